using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>A column of figures that a table leaves out when no row has one.</summary>
internal sealed record Column<T>(Phrase Header, Func<T, double> Value, string Format = "N0", bool IsChange = false)
{
    public bool HasFigures(IEnumerable<T> rows) => rows.Any(row => double.IsFinite(Value(row)));

    public string Show(T row, Language language) =>
        IsChange ? language.Change(Value(row), Format) : language.Number(Value(row), Format);
}
