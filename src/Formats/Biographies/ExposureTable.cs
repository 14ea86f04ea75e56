using FamilyEstimates.Domain;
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
        IdleColumns.OfExposures(table, wanted);
        var modelled = wanted.Covariates.SelectMany(table.Header.Named).ToHashSet();
        var lines = table.CountLines();
        var next = 0;
        var columns = wanted.Covariates.Except(["age", "events"]).Select(name => wanted.Gather(name, lines)).ToList();
        var readers = columns.ConvertAll(column => column.ReaderOf(table));
        var rows = table.Rows(() =>
        {
            readers.ForEach(read => read(next));
            next++;
            var count = table.Number(events, NumberKind.Weight);
            var time = table.Number(exposure, NumberKind.Weight);
            if (count > 0 && time == 0)
                table.Refuse(exposure, Messages.Hazard.ExposureForEvents);
            var ages = TotalLabels.IsTotal(age, table.Text(age)) ? AgeGroup.All : CellTypes.Age.Parse(table.Text(age));
            var ageLabel = ages == AgeGroup.All ? null : ages?.ToString() ?? table.Text(age);
            return new Row(
                ages?.From ?? Times.Rounded(table.Number(age, NumberKind.Any)),
                count,
                time,
                weight is null ? 1 : table.Number(weight, NumberKind.Weight),
                (int)table.Line,
                new([ageLabel, .. labels.Select(Label)], ages, count, table.Source)
            );
        });
        int[] filled = [.. Enumerable.Range(0, rows.Count)];
        var covariates = columns.ConvertAll(column =>
            column.ToCovariate(filled, row => new(file.Name, rows[row].Line), options.Findings)
        );
        var unmodelled = labels.Index().Where(label => !modelled.Contains(label.Item));
        ExposureCells cells = new(rows.ConvertAll(row => row.Cell), unmodelled.Select(label => 1 + label.Index));
        cells.Check(options.Findings);
        options.Findings.ThrowIfFaulty();
        AgeScale.DoubtAges([.. rows.Select(row => row.Age)], file.Name, options.Findings);
        ExposureCells.DoubtUnits(
            file.Name,
            rows.Sum(row => row.Events),
            rows.Sum(row => row.Exposure),
            options.Findings
        );

        var spells = AsSpells(rows, covariates) with
        {
            File = file.Name,
            Weights = weight is null ? null : [.. rows.Select(row => row.Weight)],
        };
        return spells.Without(Messages.Hazard.TotalOfOtherRows, i => cells.IsTotal(rows[i].Cell));

        string? Label(Column column) => TotalLabels.IsTotal(column, table.Text(column)) ? null : table.Text(column);
    }

    private static EpisodeSet AsSpells(List<Row> rows, List<Covariate> covariates)
    {
        var ages = Covariate.Numeric("age", rows.Select(row => row.Age));
        var events = Covariate.Numeric("events", rows.Select(row => row.Events));
        return new(
            start: new double[rows.Count],
            stop: [.. rows.Select(row => row.Exposure)],
            events: [.. rows.Select(row => row.Events > 0)],
            ids: Covariate.Numeric("id", rows.Select(row => (double)row.Line)),
            lines: [.. rows.Select(row => row.Line)]
        )
        {
            Covariates = [.. covariates, ages, events],
        };
    }

    private sealed record Row(double Age, double Events, double Exposure, double Weight, int Line, ExposureCell Cell);
}
