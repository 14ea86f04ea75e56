using FamilyEstimates.Domain;

namespace FamilyEstimates.Formats;

/// <summary>Keeps, of a download's totals, subtotals and parts, the finest rows that count everyone once.</summary>
internal sealed class Partition(string file, Findings findings)
{
    public List<ImportedRow> Of(ImportedTable table)
    {
        var rows = table.Rows.GroupBy(row => (row.Year, row.Region, row.Detail)).SelectMany(Finest).ToList();
        if (rows.Exists(row => row.Value < 0) && rows.Exists(row => row.Persons.Age != AgeGroup.All))
        {
            findings.Doubt(
                $"Some ages have a negative net count, which a study cannot take, so ages are added up.",
                $"Certains âges ont un solde négatif, qu'une étude n'accepte pas : les âges sont additionnés."
            );
            rows =
            [
                .. rows.GroupBy(row => (row.Year, row.Region, row.Detail, row.Persons.Sex, row.Persons.Status))
                    .Select(ages => Sum([.. ages], AgeGroup.All)),
            ];
        }

        if (rows.Find(row => row.Value < 0) is { } negative)
        {
            var line = negative.Line;
            var region = negative.Region;
            var year = negative.Year;
            findings.Doubt(
                $"{file}, line {line}: {region} is negative in {year}, which the component method refuses.",
                $"{file}, ligne {line} : {region} est négatif en {year}, ce que refuse la méthode des composantes."
            );
        }

        var isNation = rows.ToLookup(row => row.Region == "Canada" || row.Detail == "Canada");
        if (!isNation[false].Any())
            return rows;
        var regional = isNation[false].ToLookup(row => (row.Year, row.Detail));
        foreach (
            var nation in isNation[true].Where(row => row.Region == "Canada").GroupBy(row => (row.Year, row.Detail))
        )
        {
            Check(Sum([.. nation], AgeGroup.All), regional[nation.Key].Where(row => !double.IsNaN(row.Value)));
        }

        return [.. isNation[false]];
    }

    private static ImportedRow Sum(List<ImportedRow> rows, AgeGroup age) =>
        rows[0] with
        {
            Persons = rows[0].Persons with { Age = age },
            Value = ExactSum.Of(rows, row => row.Value),
            Symbol = (rows.Find(row => double.IsNaN(row.Value)) ?? rows[0]).Symbol,
        };

    private List<ImportedRow> Finest(IEnumerable<ImportedRow> cell)
    {
        var isNewborn = cell.ToLookup(row => row.IsNewborn);
        List<ImportedRow> parts = [];
        foreach (
            var row in isNewborn[false]
                .OrderBy(row =>
                    (
                        int.PopCount((int)row.Persons.Sex),
                        int.PopCount((int)row.Persons.Status),
                        row.Persons.Age.To,
                        -row.Persons.Age.From
                    )
                )
        )
        {
            if (parts.Find(part => part.Persons == row.Persons) is { } twin)
            {
                findings.Refuse(
                    new(file, row.Line),
                    null,
                    $"a second cell for what line {twin.Line} counts",
                    "one; keep one unit or member with --where"
                );
            }

            if (!parts.Exists(part => part.Persons.Overlaps(row.Persons)))
                parts.Add(row);
        }

        foreach (var newborn in isNewborn[true])
        {
            if (
                parts.FindIndex(part =>
                    part.Persons.Age is { From: 0, IsOpen: false }
                    && part.Persons with { Age = newborn.Persons.Age } == newborn.Persons
                )
                is >= 0
                    and var i
            )
            {
                parts[i] = Sum([parts[i], newborn], parts[i].Persons.Age);
            }
        }

        foreach (var total in isNewborn[false].Where(row => row.Persons.Age == AgeGroup.All && !parts.Contains(row)))
            Check(total, parts.Where(part => total.Persons.Contains(part.Persons)));
        return parts;
    }

    private void Check(ImportedRow total, IEnumerable<ImportedRow> parts)
    {
        var sum = ExactSum.Of(parts, part => part.Value);
        if (!StatedTotal.Disagree(total.Value, sum))
            return;
        findings.Doubt(
            $"{file}, line {total.Line}: the total for {total.Region} in {total.Year} is {total.Value:N0}, but its parts add up to {sum:N0}. Only the parts are kept, so see that the download has them all.",
            $"{file}, ligne {total.Line} : le total de {total.Region} en {total.Year} est de {total.Value:N0}, mais ses parties font {sum:N0}. Seules les parties sont gardées : vérifiez que le fichier les contient toutes."
        );
    }
}
