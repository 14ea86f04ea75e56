using System.Globalization;
using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Writes episodes.csv, and a life table with its curves.</summary>
internal static class BiographyFiles
{
    public const string Curves = "kaplan_meier.csv";
    public const string Incidence = "cumulative_incidence.csv";

    public static IReadOnlyList<string> TableColumns { get; } =
    [
        "age",
        "at_risk",
        "entries",
        "withdrawals",
        "events",
        "exposure",
        "rate",
        "probability",
        "density",
        "distribution",
        "survival",
        "cumulative_hazard",
        "width",
        "fraction",
        "probability_rule",
        "years_lived",
        .. Errors("rate"),
        .. Errors("survival"),
        .. Errors("cumulative_hazard"),
        "life_expectancy",
        "partial_expectancy",
    ];

    public static void Write(OutputFolder folder, BiographyEpisodes result)
    {
        using TableWriter table = new(folder.Create("episodes.csv"));
        table.Row(["id", "start", "stop", "event", .. result.Columns]);
        foreach (var (episode, values) in result.Episodes)
        {
            table.Text(episode.Id).Number(episode.Start).Number(episode.Stop).Whole(episode.Event ? 1 : 0);
            Texts(table, values).End();
        }
    }

    public static void Write(OutputFolder folder, LifeTable result)
    {
        WriteIntervals(folder, result);
        if (!result.IsFromCounts)
            WriteCurves(folder, result);
        if (result.Options.Cause is not null)
            WriteIncidence(folder, result);
    }

    private static void WriteIntervals(OutputFolder folder, LifeTable result)
    {
        using TableWriter table = new(folder.Create("life_table.csv"));
        table.Row([.. result.Options.By, .. TableColumns]);
        foreach (var (group, row) in result.Groups.SelectMany(group => group.Rows.Select(row => (group, row))))
        {
            var counts = row.Counts;
            Texts(table, group.Levels)
                .Number(counts.Age)
                .Number(counts.AtRisk)
                .Number(counts.Entries)
                .Number(counts.Withdrawals)
                .Number(counts.Events)
                .Number(counts.Exposure)
                .Number(row.Rate.Value)
                .Number(row.Probability)
                .Number(row.Density)
                .Number(row.Distribution)
                .Number(row.Survival.Value)
                .Number(row.CumulativeHazard.Value)
                .Number(counts.Width)
                .Number(counts.Fraction)
                .Text(row.Rule == ProbabilityRule.Undefined ? null : row.Rule.Code())
                .Number(row.YearsLived);
            Errors(table, row.Rate, row.Survival, row.CumulativeHazard)
                .Number(row.LifeExpectancy)
                .Number(row.PartialExpectancy)
                .End();
        }
    }

    private static void WriteCurves(OutputFolder folder, LifeTable result)
    {
        using TableWriter curves = new(folder.Create(Curves));
        curves.Row([
            .. result.Options.By,
            "age",
            "at_risk",
            "events",
            "survival",
            "cumulative_hazard",
            .. Errors("survival"),
            .. Errors("cumulative_hazard"),
        ]);
        foreach (var (group, step) in result.Groups.SelectMany(group => group.Steps.Select(step => (group, step))))
        {
            Texts(curves, group.Levels)
                .Number(step.Age)
                .Number(step.AtRisk)
                .Number(step.Events)
                .Number(step.Survival.Value)
                .Number(step.CumulativeHazard.Value);
            Errors(curves, step.Survival, step.CumulativeHazard).End();
        }
    }

    private static void WriteIncidence(OutputFolder folder, LifeTable result)
    {
        using TableWriter table = new(folder.Create(Incidence));
        table.Row([.. result.Options.By, "cause", "age", "at_risk", "events", "incidence", .. Errors("incidence")]);
        foreach (var (group, step) in result.Groups.SelectMany(group => group.Incidence.Select(step => (group, step))))
        {
            Texts(table, [.. group.Levels, step.Cause])
                .Number(step.Age)
                .Number(step.AtRisk)
                .Number(step.Events)
                .Number(step.Incidence.Value);
            Errors(table, step.Incidence).End();
        }
    }

    private static string[] Errors(string name) => [$"{name}_standard_error", $"{name}_lower", $"{name}_upper"];

    private static TableWriter Errors(TableWriter table, params ReadOnlySpan<BoundedValue> values)
    {
        foreach (var value in values)
            table.Number(value.StandardError).Number(value.Lower).Number(value.Upper);
        return table;
    }

    private static TableWriter Texts(TableWriter table, IReadOnlyList<string?> texts)
    {
        for (var i = 0; i < texts.Count; i++)
        {
            // A negative number is no formula, and must stay a number.
            var isSigned = texts[i] is ['-' or '+', ..];
            if (isSigned && double.TryParse(texts[i], NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            {
                table.Number(number);
            }
            else
            {
                table.Text(texts[i]);
            }
        }

        return table;
    }
}
