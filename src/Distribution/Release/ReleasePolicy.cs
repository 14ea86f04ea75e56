namespace FamilyEstimates.Distribution;

/// <summary>An office's thresholds for marking and hiding cells, and its rounding base.</summary>
/// <param name="ConfidentialBelow">A cell with fewer sampled units, but some, is hidden as x.</param>
/// <param name="UnreliableBelow">A cell with fewer sampled units is hidden as F.</param>
/// <param name="CautionAbove">A cell whose coefficient of variation is higher is marked E.</param>
/// <param name="UnreliableAbove">A cell whose coefficient of variation is higher is hidden as F.</param>
/// <param name="RoundingBase">Published figures are multiples of this.</param>
internal sealed record ReleasePolicy(
    int ConfidentialBelow,
    int UnreliableBelow,
    double CautionAbove,
    double UnreliableAbove,
    int RoundingBase
)
{
    public Quality Judge(SurveyCell cell)
    {
        if (!cell.IsModelled && cell.SampleSize > 0 && cell.SampleSize < ConfidentialBelow)
            return Quality.Confidential;
        var variation = cell.CoefficientOfVariation;
        var isTooFew = !cell.IsModelled && cell.SampleSize < UnreliableBelow;
        if (isTooFew || double.IsNaN(variation) || variation > UnreliableAbove)
            return Quality.Unreliable;
        return variation > CautionAbove ? Quality.Caution : Quality.Acceptable;
    }
}

internal enum Quality
{
    Acceptable,
    Caution,
    Unreliable,
    Confidential,
}
