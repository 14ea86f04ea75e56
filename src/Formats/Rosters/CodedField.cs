using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>A roster field with a fixed set of values. A blank is missing; anything else that is not understood is a fault.</summary>
internal sealed class CodedField<T>(RosterField field, CellType<T> type)
    where T : struct
{
    private readonly CellCache<(T? Value, bool IsBad)> cache = new(code =>
        (field.Source.Translate(code) ?? (IsMissing(code) ? "" : null)) is not { } text ? (null, true)
        : type.Parse(text) is { } value ? (value, false)
        : (null, !IsMissing(text))
    );

    public T? Read(List<Fault> unreadable)
    {
        var (value, isBad) = cache[field.Bytes];
        if (isBad)
            unreadable.Add(Fault());
        return value;
    }

    private static bool IsMissing(string text) => text is "" or "NA" or ".";

    private Fault Fault() =>
        field.Fault(
            field.Source.Translate(field.Text) is { } text
                ? type.Expected(text)
                : $"a code that the layout lists: {string.Join(", ", field.Source.Codes.Keys.Take(20))}"
        );
}
