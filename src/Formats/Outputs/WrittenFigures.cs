using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>One figure of an estimate: a region's families on the reference date, or one cell of their characteristics.</summary>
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

        // The runs of version 1.0 have their totals in components.csv alone.
        foreach (
            var file in outputs.Where(file =>
                file.Name == "families.csv" || (file.Name == "components.csv" && estimates is null)
            )
        )
        {
            using var table = TableFile.Open(file, new(new(), '.'), "year", "region");
            var year = table.Required("year");
            var region = table.Required("region");
            var characteristic = table.Optional("characteristic");
            var category = table.Optional("category");
            var opening = table.Optional("opening") ?? table.Required("families");
            var closing = table.Optional("closing");
            while (table.Next())
            {
                Figure figure = new(table.Value(year, CellTypes.Year)!.Value, table.Text(region));
                figures[
                    closing is null
                        ? figure with
                        {
                            Characteristic = table.Text(characteristic),
                            Category = table.Text(category),
                        }
                        : figure
                ] = table.Number(opening, NumberKind.Any);
                if (closing is not null)
                    figures[figure with { Year = figure.Year + 1 }] = table.Number(closing, NumberKind.Any);
            }
        }

        return figures;
    }

    private static void ReadTotals(InputFile file, Dictionary<Figure, double> figures)
    {
        using var table = TableFile.Open(file, new(new(), '.'), "year", "region");
        var year = table.Required("year");
        var region = table.Required("region");
        var unit = table.Required("unit");
        var type = table.Required("family_type");
        var estimate = table.Required("estimate");
        while (table.Next())
        {
            if (table.Text(unit) != CountedUnit.Families.Code() || table.Text(type) != "all")
                continue;
            figures[new(table.Value(year, CellTypes.Year)!.Value, table.Text(region))] = table.Number(
                estimate,
                NumberKind.Any
            );
        }
    }
}
