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
        if (Symbols.IsError(code))
            return (null, true);
        var text = source.LacksValue(code) ? source.Translate("") ?? "" : source.Translate(code);
        if (text is null)
            return (null, true);
        var value = type.Parse(text);
        return (value, value is null && !Symbols.IsMissing(text));
    }

    private Fault Fault() =>
        field.Fault(
            field.IsError() ? Messages.Roster.NotAnError
            : field.Source.Translate(field.Text) is { } text ? type.Expected(text)
            : Messages.Roster.ListedCode(string.Join(", ", field.Source.Codes.Keys.Take(20)))
        );
}
