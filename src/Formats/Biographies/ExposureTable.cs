using FamilyEstimates.EventHistory;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads a table of age, events and exposure for a hazard model.</summary>
internal static class ExposureTable
{
    public static bool Is(InputFile file) =>
        !TableFile.HasColumns(file, "stop", "event") && TableFile.HasColumns(file, "events", "exposure");

    /// <summary>Each row becomes a spell from 0 to its exposure, with its age and events as columns.</summary>
    public static EpisodeSet Read(InputFile file, EpisodeColumns wanted, ReadOptions options)
    {
        using var table = TableFile.Open(file, options, "age", "events", "exposure");
        var age = table.Required("age");
        var events = table.Required("events");
        var exposure = table.Required("exposure");
        var weight = wanted.Weight is null ? null : table.Required(wanted.Weight);
        var labels = table.OtherColumns;
        var lines = table.CountLines();
        var next = 0;
        var columns = wanted
            .Covariates.Except(["age", "events"])
            .Select(name => new CovariateColumn(name, lines))
            .ToList();
        var readers = columns.ConvertAll(column => column.ReaderOf(table));
        var rows = table.Rows(() =>
        {
            readers.ForEach(read => read(next));
            next++;
            var count = table.Number(events, NumberKind.Weight);
            var time = table.Number(exposure, NumberKind.Weight);
            if (count > 0 && time == 0)
                table.Refuse(exposure, "some exposure, since the row has events");
            return new Row(
                CellTypes.Age.Parse(table.Text(age))?.From ?? table.Number(age, NumberKind.Any),
                count,
                time,
                weight is null ? 1 : table.Number(weight, NumberKind.Weight),
                (int)table.Line,
                [.. labels.Select(label => Vocabulary.IsTotal(table.Text(label)))]
            );
        });
        List<Covariate> covariates =
        [
            .. columns.Select(column =>
                column.ToCovariate(
                    [.. Enumerable.Range(0, rows.Count)],
                    row => new(file.Name, rows[row].Line),
                    options.Findings
                )
            ),
            Covariate.Numeric("age", rows.Select(row => row.Age)),
            Covariate.Numeric("events", rows.Select(row => row.Events)),
        ];
        options.Findings.ThrowIfFaulty();

        EpisodeSet spells = new(
            new double[rows.Count],
            [.. rows.Select(row => row.Exposure)],
            [.. rows.Select(row => row.Events > 0)],
            Covariate.Numeric("id", rows.Select(row => (double)row.Line)),
            [.. rows.Select(row => row.Line)]
        )
        {
            File = file.Name,
            Covariates = covariates,
            Weights = weight is null ? null : [.. rows.Select(row => row.Weight)],
        };
        var detailed = Enumerable
            .Range(0, labels.Count)
            .Where(label => rows.Exists(row => !row.IsTotal[label]))
            .ToList();
        return spells.Without(new($"a total of other rows", $"un total d'autres lignes"), i =>
            detailed.Exists(label => rows[i].IsTotal[label])
        );
    }

    private sealed record Row(double Age, double Events, double Exposure, double Weight, int Line, bool[] IsTotal);
}
