using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// A roster field with a fixed set of values. A blank is missing; anything else that is not understood is a fault.
/// </summary>
internal sealed class CodedField<T>(RosterField field, CellType<T> type)
    where T : struct
{
    private readonly CellCache<(T? Value, bool IsBad)> cache = new(code => Parse(code, field.Source, type));

    public T? Read(List<Fault> unreadable)
    {
        var (value, isBad) = cache[field.Bytes];
        if (isBad)
            unreadable.Add(Fault());
        return value;
    }

    private static (T? Value, bool IsBad) Parse(string code, FieldSource source, CellType<T> type)
    {
        var text = source.Translate(code) ?? (IsMissing(code) ? "" : null);
        if (text is null)
            return (null, true);
        var value = type.Parse(text);
        return (value, value is null && !IsMissing(text));
    }

    private static bool IsMissing(string text) => text is "" or "NA" or ".";

    private Fault Fault() =>
        field.Fault(
            field.Source.Translate(field.Text) is { } text
                ? type.Expected(text)
                : Messages.Roster.ListedCode(string.Join(", ", field.Source.Codes.Keys.Take(20)))
        );
}
