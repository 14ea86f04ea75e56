namespace FamilyEstimates.EventHistory;

/// <summary>
/// The person whose hazard the baseline is. Models are fitted on centred terms, and report the baseline with every term
/// at zero. Where zero is so far away that no number can hold that hazard, covariates of numbers stay at their means.
/// </summary>
internal sealed class BaselineOrigin
{
    private const double LargestExponent = 680;

    public BaselineOrigin(List<Term> terms, double[] effects)
    {
        var all = terms.Zip(effects, (term, effect) => (Term: term, Shift: effect * term.Mean)).ToList();
        var isZeroInReach = Math.Abs(all.Sum(part => part.Shift)) <= LargestExponent;
        AtMeans = isZeroInReach ? [] : terms.FindAll(term => !term.IsLevel);
        Ratio = Math.Exp(-all.Where(part => isZeroInReach || part.Term.IsLevel).Sum(part => part.Shift));
    }

    /// <summary>The terms that stay at their means.</summary>
    public IReadOnlyList<Term> AtMeans { get; }

    /// <summary>This person's hazard, over that of one with every term at its mean.</summary>
    public double Ratio { get; }
}
