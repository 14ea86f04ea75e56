using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Formats;

/// <summary>Finds a table whose figures are not in the unit that its column names.</summary>
internal sealed class UnitChecks(PublishedTable table, List<List<PublishedRate>> curves, Findings findings)
{
    /// <summary>No population has had more than about 11 births a woman.</summary>
    private const double MostBirthsOfAllWomen = 12;

    /// <summary>Rates by status or parity add up to more, since no woman stays in the most fertile state.</summary>
    private const double MostBirthsAtRisk = 25;
    private const int LastFertileAge = 54;

    /// <summary>At this rate a status lasts about a year. None does so over many ages.</summary>
    private const double FleetingRate = 0.9;
    private const double DoubtfulRate = 0.5;
    private const int ManyAges = 15;
    private const int ManyRows = 3;

    /// <summary>Gives one fault for the table, since the cause is one.</summary>
    public void Run()
    {
        if (table.Rows.Count == 0)
            return;
        var fault = table.Unit switch
        {
            RateUnit.Probability => AboveOne(),
            RateUnit.PerThousand => AlreadyDivided() ?? AbsurdFertility(),
            _ => MostlyTooHigh() ?? AbsurdFertility() ?? FleetingStatus(),
        };
        if (fault is not null)
            throw new InvalidInputException(fault);
    }

    private Fault? AboveOne() =>
        table.Rows.Find(row => row.Value > 1) is { } row ? At(row, Messages.PublishedRates.ProbabilityAtMostOne) : null;

    private Fault? AlreadyDivided()
    {
        var highest = table.Rows.MaxBy(row => row.Value)!;
        if (highest.Value is 0 or >= 0.001 || table.Kind == RateKind.Emigration)
            return null;
        var found = Messages.PublishedRates.HighestValue(1000 * highest.Value, highest.Ages);
        if (table.Kind != RateKind.Transitions)
            return new(highest.Source, table.Column, found, Messages.PublishedRates.PerThousandAsNamed);
        findings.Doubt(Messages.PublishedRates.MayBeDivided(highest.Source, found));
        return null;
    }

    /// <summary>A few rates that are too high are left to the table, which names their state.</summary>
    private Fault? MostlyTooHigh()
    {
        var tooHigh = table.Rows.FindAll(row => row.Value > RateSchedule.HighestExits && !row.IsOpen);
        var isCommon = tooHigh.Count >= ManyRows && 5 * tooHigh.Count > table.Rows.Count(row => row.Value > 0);
        return isCommon ? At(tooHigh[0], Messages.PublishedRates.RateOfOneWoman) : null;
    }

    private Fault? AbsurdFertility()
    {
        if (table.Kind != RateKind.Fertility)
            return null;
        foreach (var ofYear in curves.GroupBy(curve => curve[0].Year ?? 0))
        {
            var births = ofYear.Average(curve => curve.Sum(BirthsOver));
            var isOfAllWomen = ofYear.All(curve =>
                curve[0] is { Status: null or RateSchedule.Newborn, Parity: null or 0 }
            );
            if (births <= (isOfAllWomen ? MostBirthsOfAllWomen : MostBirthsAtRisk))
                continue;
            var peak = ofYear.SelectMany(curve => curve).MaxBy(row => row.Value)!;
            var expected =
                table.Unit == RateUnit.Rate
                    ? Messages.PublishedRates.RateOfOneWoman
                    : Messages.PublishedRates.YearlyPerThousand;
            return new(peak.Source, table.Column, Messages.PublishedRates.TotalFertility(births, peak.Ages), expected);
        }

        return null;

        static double BirthsOver(PublishedRate row) =>
            row.Value * Math.Max(0, Math.Min(row.LastAge, LastFertileAge) - row.FirstAge + 1);
    }

    private Fault? FleetingStatus()
    {
        if (table.Kind != RateKind.Transitions)
            return null;
        if (OftenAbove(DoubtfulRate) is not { } doubtful)
            return null;
        if (OftenAbove(FleetingRate) is { } fleeting)
            return At(fleeting, Messages.PublishedRates.RateOfOneWoman);
        findings.Doubt(Messages.PublishedRates.MayBePercent(doubtful.Source, doubtful.Value, doubtful.Ages));
        return null;
    }

    private PublishedRate? OftenAbove(double rate)
    {
        foreach (var curve in curves)
        {
            var high = curve.FindAll(row => row.Value > rate && !row.IsOpen);
            if (high.Count >= ManyRows && high.Sum(row => row.Width) >= ManyAges)
                return high[0];
        }

        return null;
    }

    private Fault At(PublishedRate row, Phrase expected) =>
        new(row.Source, table.Column, Messages.PublishedRates.ValueAtAge(row.Value, row.Ages), expected);
}
