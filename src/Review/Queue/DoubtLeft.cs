using FamilyEstimates.Domain;
using FamilyEstimates.Studies;

namespace FamilyEstimates.Review;

/// <summary>How much the open cases could still do to the published figures.</summary>
internal sealed class DoubtLeft(StudyCases tables, IReadOnlyList<ReviewCase> cases)
{
    /// <summary>The open cases' share of the expected effect of all cases.</summary>
    public double Share
    {
        get
        {
            var atFirst = cases.Sum(Effect);
            return atFirst > 0 ? Points / atFirst : 0;
        }
    }

    public double Points => cases.Where(reviewCase => reviewCase.IsOpen).Sum(Effect);

    /// <summary>Whether more review is worth while, and then what that leaves out.</summary>
    public Phrase Verdict()
    {
        if (!cases.Any(reviewCase => reviewCase.IsOpen))
            return Messages.Review.NoDoubt;
        if (tables.LacksWeights)
            return Messages.Review.DoubtWithoutWeights;
        if (!tables.HasTables)
            return Messages.Review.DoubtWithoutTotals;
        var limits = Limits().ToList();
        var verdict = (IsSettled(), limits.Count) switch
        {
            (false, _) => Messages.Review.FiguresMayChange(tables.RoundingBase),
            (true, 0) => Messages.Review.FiguresAreSettled(tables.RoundingBase),
            (true, _) => Messages.Review.DirectFiguresAreSettled(tables.RoundingBase),
        };
        return Phrase.Join(" ", [verdict, .. limits]);
    }

    private bool IsSettled() =>
        cases
            .GroupBy(reviewCase => reviewCase.Year, reviewCase => reviewCase.Recoded)
            .All(year => tables.IsSettled(year.Key, year));

    private IEnumerable<Phrase> Limits()
    {
        if (tables.IsComposite)
            yield return Messages.Review.CompositeNotCovered;
        if (tables.CountsExpected)
            yield return Messages.Review.ExpectedNotCovered;
        if (tables.IsRaked)
            yield return Messages.Review.RakingNotCovered;
        if (tables.TotalsRestOnSurvey)
            yield return Messages.Review.TotalsNotCovered;
    }

    private double Effect(ReviewCase reviewCase) => tables.Effect(reviewCase.Year, reviewCase.Household.Id);
}
