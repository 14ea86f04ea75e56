using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Formats;

/// <summary>Keeps a rate for all women from being taken for a rate of those at risk.</summary>
internal static class DenominatorChecks
{
    /// <summary>Fewer ages than this do not show the shape of fertility.</summary>
    private const int FertileAges = 20;

    /// <summary>First births per woman stay near 1 even in a baby boom.</summary>
    private const double MostFirstBirths = 1.1;

    public static void Run(PublishedTable table, List<List<PublishedRate>> curves, Findings findings)
    {
        if (table.Rows.Exists(row => row.Denominator == Denominator.AllWomen))
        {
            CheckStated(table, findings);
        }
        else if (
            table.Kind == RateKind.Fertility
            && table.Rows.TrueForAll(row => row.Denominator == Denominator.Unstated)
        )
        {
            CheckUnstated(table, curves, findings);
        }
    }

    private static void CheckStated(PublishedTable table, Findings findings)
    {
        var ofSomeWomen = table.Rows.FindAll(row => row.Status is not null || row.Parity is not null);
        var canConvert = table.Unit != RateUnit.Probability && table.Kind is RateKind.Fertility or RateKind.Transitions;
        if (!canConvert && ofSomeWomen.Find(IsOfAllWomen) is { } first)
            Refuse(first, Messages.PublishedRates.AllWomenOnlyForRates);

        foreach (var ofEvent in ofSomeWomen.GroupBy(row => row.To is null ? default : (row.Status, row.To)))
        {
            if (ofEvent.Any(IsOfAllWomen) && !ofEvent.All(IsOfAllWomen))
                Refuse(ofEvent.First(IsOfAllWomen), Messages.PublishedRates.OneDenominator);
        }

        void Refuse(PublishedRate row, Phrase expected) =>
            findings.Refuse(row.Source, "denominator", Messages.PublishedRates.OfAllWomenAt(row.Ages), expected);

        static bool IsOfAllWomen(PublishedRate row) => row.Denominator == Denominator.AllWomen;
    }

    /// <summary>Rates by status in a column named rate have always been of those at risk, and are only doubted.</summary>
    private static void CheckUnstated(PublishedTable table, List<List<PublishedRate>> curves, Findings findings)
    {
        if (table.Rows.Count == 0)
            return;
        var first = table.Rows[0];
        var ofFirstYear = curves.FindAll(curve => curve[0].Year == first.Year);
        if (SignOfBirthOrders(table, ofFirstYear) is not { } sign)
            return;
        if (table.Unit == RateUnit.Rate && first.Status is not null)
            findings.Doubt(Messages.PublishedRates.MayBeBirthOrders(table.File, sign));
        else
            findings.Refuse(new(table.File), "parity", sign, Messages.PublishedRates.StatedDenominator);
    }

    private static Phrase? SignOfBirthOrders(PublishedTable table, List<List<PublishedRate>> curves)
    {
        if (table.Rows.TrueForAll(row => row.Parity > 0) && table.Rows.Exists(row => row.Value > 0))
            return Messages.PublishedRates.NoParityZero;
        var isWholeCurve = curves.Exists(curve => curve.Sum(row => row.Width) >= FertileAges);
        if (!isWholeCurve || table.Unit == RateUnit.Probability)
            return null;

        // Among those at risk second births come faster than first ones. Among all women they are fewer.
        var firstBirths = BirthsAt(0);
        var secondBirths = BirthsAt(1);
        var isLikeAllWomen = firstBirths <= MostFirstBirths && secondBirths > 0 && secondBirths < firstBirths;
        return isLikeAllWomen ? Messages.PublishedRates.LikeAllWomen(firstBirths, secondBirths) : null;

        double BirthsAt(int parity) =>
            curves.Where(curve => curve[0].Parity == parity).Sum(curve => curve.Sum(row => row.Width * row.Value));
    }
}
