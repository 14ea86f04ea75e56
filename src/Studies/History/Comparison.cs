using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Reports;

namespace FamilyEstimates.Studies;

/// <summary>One cause's part of the difference between two runs.</summary>
/// <param name="Name">An input file, a setting or the decisions.</param>
/// <param name="Families">What it added to the total of families.</param>
/// <param name="LargestMove">The most that it moved any one figure.</param>
public sealed record Cause(Phrase Name, double Families, double LargestMove);

/// <summary>What changed between two saved estimates, and because of which input.</summary>
public sealed class Comparison
{
    private readonly Study study;
    private readonly StoredRun first;
    private readonly StoredRun second;
    private readonly RunDifference difference;
    private readonly ComparedRuns headline;

    internal Comparison(Study study, StoredRun first, StoredRun second)
    {
        this.study = study;
        this.first = first;
        this.second = second;
        RequireEstimate(first);
        RequireEstimate(second);
        difference = new(study.Store, first, second);
        headline = difference.Headline();
    }

    /// <summary>The last year that both runs have.</summary>
    public int Year => Total.Year;

    /// <summary>The first run's families in that year.</summary>
    public double Before => Total.Before;

    /// <summary>The second run's families in that year.</summary>
    public double After => Total.After;

    /// <summary>The causes, whose parts add up to the difference.</summary>
    public IReadOnlyList<Cause> Causes =>
        [
            .. difference.Parts.Zip(Total.Parts, (part, families) =>
                new Cause(part.Cause, families, part.Values.MaxBy(Math.Abs))
            ),
        ];

    /// <summary>The cell that heads the report's list. Null if none moved.</summary>
    internal ComparedFigure? MovedMost => headline.Cells is [var first, ..] ? first : null;

    private ComparedFigure Total => headline.Totals[^1];

    /// <summary>Writes compare.csv and the report. The default language is English.</summary>
    public void WriteTo(string folder, Language? language = null)
    {
        using var output = study.Output(folder);
        language ??= Language.English;
        var causes = difference.Parts.ConvertAll(part => language[part.Cause]);
        ComparisonFile.Write(output, difference.Figures, difference.Before, difference.After, difference.Parts);
        output.Write("report.html", ComparisonReport.Html(first.Number, second.Number, causes, headline, language));
        output.Commit();
    }

    private static bool IsEstimate(StoredRun run) => run.Command == "estimate";

    private void RequireEstimate(StoredRun run)
    {
        if (IsEstimate(run))
            return;
        var found = Messages.History.RunOfOtherCommand(run.Number, run.Command);
        var estimates = study.Runs().Where(IsEstimate).Select(estimate => $"{estimate.Number}").ToList();
        var expected =
            estimates.Count == 0
                ? Messages.History.RunOfEstimate
                : Messages.History.RunOfEstimateAmong(Names.Few(estimates));
        throw new InvalidInputException(new Fault(new(study.StorePath), null, found, expected));
    }
}
