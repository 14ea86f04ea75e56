using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads a rates folder for a projection, which also needs the women of the base year and the immigrants.</summary>
internal sealed class ProjectionTables(RatesFolder folder, ReadOptions options)
{
    public ProjectionInputs Inputs()
    {
        var rates = folder.ReadRates(forProjection: true);
        var population = folder.Table("population", "the women of the base year", file => Women(file, isStock: true))
            ?? [];
        if (population.Exists(row => row.Parity > 0 && row.Women > 0) && folder.Find("child_presence") is null)
        {
            options.Findings.Refuse(
                new("child_presence.csv"),
                null,
                "no such file",
                "the chance that a child of each age is with its mother"
            );
        }

        if (rates.Mortality.All(rate => rate.Age >= 0))
        {
            options.Findings.Doubt(
                $"mortality.csv has no age -1, so the cohort born during a year takes the rates of age 0.",
                $"mortality.csv n'a pas d'âge -1 : la génération née dans l'année prend les taux de l'âge 0."
            );
            rates = rates with
            {
                Mortality =
                [
                    .. rates.Mortality,
                    .. rates.Mortality.Where(rate => rate.Age == 0).Select(rate => rate with { Age = -1 }),
                ],
            };
        }

        return new(rates, population)
        {
            Immigration = folder.Table("immigration", null, file => Women(file, isStock: false)) ?? [],
            Fathers = new FatherTables(folder, options).Read(),
        };
    }

    private List<WomenCount> Women(InputFile file, bool isStock)
    {
        using var table = TableFile.Open(
            file,
            options,
            [.. isStock ? ["year"] : Array.Empty<string>(), "age", "status", "parity", "women"]
        );
        var year = table.Optional("year");
        var age = table.Required("age");
        var status = table.Required("status");
        var parity = table.Required("parity");
        var women = table.Required("women");
        var children = table.Optional("children_ages");
        UniqueRows<(int?, int, string, int, string)> unique = new(
            table,
            "year, age, status, parity and children_ages",
            canAdd: false
        );
        return table.Rows(() =>
        {
            var when = year is null ? null : table.Value(year, CellTypes.FlowYear);
            var cells = (
                table.Value(age, RatesFolder.Ages),
                RatesFolder.Status(table, status),
                table.Value(parity, RatesFolder.Parity),
                table.Number(women, NumberKind.Count)
            );
            if (cells is not (var (from, to), { } name, { } order, var count) || (year is not null && when is null))
                return null;
            if ((to > from && (to < AgeGroup.Oldest || from == 0)) || (isStock && from < 0))
                table.Refuse(age, $"a single age from {(isStock ? 0 : -1)}, or an open last one");
            unique.Add((when, from, name, order, table.Text(children)), count);
            return new WomenCount(when, from, name, order, count)
            {
                ChildrenAges = table.IsBlank(children) ? null : ChildrenAges(table, children!, order),
                Source = table.Source,
            };
        });
    }

    /// <summary>Ages with spaces between, or "none". A blank is not known, which is another thing.</summary>
    private static List<int> ChildrenAges(TableReader table, Column column, int parity)
    {
        var words = table.Text(column) is "none" or "aucun"
            ? []
            : table.Text(column).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var ages = words
            .Select(word => CellTypes.Age.Parse(word) is { } age && age.From == age.To ? age.From : -1)
            .ToList();
        if (ages.Contains(-1) || ages.Count > parity)
            table.Refuse(column, $"the ages of at most {parity} children, with spaces between, or \"none\"");
        return ages;
    }
}
