using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// One figure of an estimate: a region's families on the reference date, or one cell of their characteristics.
/// </summary>
internal readonly record struct Figure(
    int Year,
    string Region,
    string Characteristic = Regions.Total,
    string Category = Regions.Total
);

/// <summary>Reads back the figures of a stored run from the tables that it wrote.</summary>
internal static class WrittenFigures
{
    public static Dictionary<Figure, double> Read(IReadOnlyList<InputFile> outputs)
    {
        Dictionary<Figure, double> figures = [];
        var estimates = outputs.FirstOrDefault(file => file.Name == "estimates.csv");
        if (estimates is not null)
            ReadTotals(estimates, figures);

        foreach (var file in outputs)
        {
            // The runs of version 1.0 have their totals in components.csv alone.
            if (file.Name == "components.csv" && estimates is null)
                ReadAccounts(file, figures);
            else if (file.Name == "families.csv")
                ReadCharacteristics(file, figures);
        }

        return figures;
    }

    /// <summary>The families of each type in all regions in a year. There are none if the run has no types.</summary>
    public static Dictionary<FamilyType, double> ByType(IReadOnlyList<InputFile> outputs, int year)
    {
        if (outputs.FirstOrDefault(file => file.Name == "estimates.csv") is not { } estimates)
            return [];
        var ofYear = Estimates(estimates)
            .Where(row => row.Figure == new Figure(year, Regions.Total) && row.Type != "all");
        return ofYear.ToDictionary(row => CellTypes.FamilyType.Parse(row.Type)!.Value, row => row.Families);
    }

    private static TableReader Open(InputFile file) => TableFile.Open(file, new(new(), '.'), "year", "region");

    private static void ReadAccounts(InputFile file, Dictionary<Figure, double> figures)
    {
        using var table = Open(file);
        var year = table.Required("year");
        var region = table.Required("region");
        var opening = table.Required("opening");
        var closing = table.Required("closing");
        while (table.Next())
        {
            Figure figure = new(table.Value(year, CellTypes.Year)!.Value, table.Text(region));
            figures[figure] = table.Number(opening, NumberKind.Any);
            figures[figure with { Year = figure.Year + 1 }] = table.Number(closing, NumberKind.Any);
        }
    }

    private static void ReadCharacteristics(InputFile file, Dictionary<Figure, double> figures)
    {
        using var table = Open(file);
        var year = table.Required("year");
        var region = table.Required("region");
        var characteristic = table.Required("characteristic");
        var category = table.Required("category");
        var families = table.Required("families");
        while (table.Next())
        {
            var surveyYear = table.Value(year, CellTypes.Year)!.Value;
            Figure figure = new(surveyYear, table.Text(region), table.Text(characteristic), table.Text(category));
            figures[figure] = table.Number(families, NumberKind.Any);
        }
    }

    private static void ReadTotals(InputFile file, Dictionary<Figure, double> figures)
    {
        foreach (var (figure, _, families) in Estimates(file).Where(row => row.Type == "all"))
            figures[figure] = families;
    }

    private static IEnumerable<(Figure Figure, string Type, double Families)> Estimates(InputFile file)
    {
        using var table = Open(file);
        var year = table.Required("year");
        var region = table.Required("region");
        var unit = table.Required("unit");
        var type = table.Required("family_type");
        var estimate = table.Required("estimate");
        while (table.Next())
        {
            if (table.Text(unit) != CountedUnit.Families.Code())
                continue;
            Figure figure = new(table.Value(year, CellTypes.Year)!.Value, table.Text(region));
            yield return (figure, table.Text(type), table.Number(estimate, NumberKind.Any));
        }
    }
}
