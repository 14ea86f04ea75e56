using System.Globalization;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Benchmarks;

/// <summary>Fits the built-in odds of the recode to real surveys, and scores them on what each fit left out.</summary>
internal sealed class RecodeExperiment(IEnumerable<string> folders)
{
    private readonly List<RealSurvey> surveys = [.. folders.Select((folder, number) => new RealSurvey(folder, number))];

    /// <summary>Prints <c>reference-data/recode/odds.csv</c>.</summary>
    public void Fit()
    {
        var odds = FitTo(surveys);
        Console.WriteLine("link,rule,evidence,level,odds");
        foreach (var (key, value) in odds.InOrder())
        {
            Console.WriteLine(
                $"{key.Link},{key.Rule},{key.Evidence},{key.Level},{value.ToString(CultureInfo.InvariantCulture)}"
            );
        }
    }

    public void Score()
    {
        Console.WriteLine(
            "| Survey | Rules | Right | To review | Wrong and not sent | Truth offered |\n|---|---|---|---|---|---|"
        );
        foreach (var survey in surveys)
        {
            var others = FitTo([.. surveys.Except([survey])]);
            Row(survey, "1979", RecodeScore.Of(survey.Known, new(new(Rules: RuleSet.Paper1979))));
            Row(survey, "Built in", RecodeScore.Of(survey.Known, new(new())));
            Row(survey, "Fitted to the other surveys", RecodeScore.Of(survey.Known, new(new(), others)));
            var learnt = LearntOnHalves(survey, others);
            Row(survey, "Those, then learnt on half", learnt);
            if (survey.Relisted.Count == 0)
                continue;
            Bands(learnt);
            Row(survey, "Built in, on a copy listed by family", RecodeScore.Of(survey.Relisted, new(new())));
        }
    }

    private static RecodeOdds FitTo(List<RealSurvey> fitted)
    {
        var odds = new OddsFit(
            [.. fitted.SelectMany(survey => survey.Fitted.Concat(survey.HalfRelisted))],
            RecodeOdds.Assumed
        ).Odds;
        foreach (var rules in Enum.GetValues<RuleSet>())
        {
            odds = RecodeScore
                .Of(fitted.SelectMany(survey => survey.Known), new(new(Rules: rules), odds))
                .Calibrate(odds);
        }
        return odds;
    }

    /// <summary>Each half is scored by what was learnt on the other.</summary>
    private static RecodeScore LearntOnHalves(RealSurvey survey, RecodeOdds start)
    {
        var known = survey.Fitted.Where(one => one.Definition == FamilyDefinition.Census1976);
        List<Outcome> outcomes = [];
        for (var half = 0; half < 2; half++)
        {
            var taught = known.Where(one => one.Lot % 2 == half).Select(one => one with { Weight = 1 });
            var odds = LearntRecode.From([.. taught], FamilyDefinition.Census1976, start).Odds;
            outcomes.AddRange(
                RecodeScore.Of(survey.Known.Where(one => one.Lot % 2 != half), new(new(), odds)).Outcomes
            );
        }

        return new(outcomes);
    }

    private static void Row(RealSurvey survey, string rules, RecodeScore score) =>
        Console.WriteLine(
            $"| {survey.Name} | {rules} | {100 * score.Right:0.00} | {100 * score.Sent:0.00} "
                + $"| {100 * score.WrongAndNotSent:0.00} | {100 * score.Offered:0} |"
        );

    private static void Bands(RecodeScore score)
    {
        foreach (var (from, to, households, expected, right) in score.Bands)
        {
            Console.WriteLine(
                $"|| Probability {from} to {to}: {households} households, {expected:0.0%} expected, {right:0.0%} right |"
            );
        }
    }
}
