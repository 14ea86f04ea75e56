using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>The women of some ages in an official projection.</summary>
internal sealed record OfficialWomen(int Year, AgeGroup Ages, double Women, SourceRow Source);

/// <summary>One year of an official projection, whose groups follow each other from age 0.</summary>
internal sealed class OfficialYear
{
    // Assumed bounds of the ratio of official to projected women. No population drifts past the wider ones.
    private const double DoubtfulRatio = 1.25;
    private const double ImpossibleRatio = 1.4;
    private const double FastestYearlyDrift = 1.03;

    private readonly List<OfficialWomen> groups;

    /// <summary>The groups that reach the projection's open last age are gathered.</summary>
    public OfficialYear(IEnumerable<OfficialWomen> rows, int lastAge)
    {
        var reachesLastAge = rows.OrderBy(row => row.Ages.From).ToLookup(row => row.Ages.To >= lastAge);
        groups = [.. reachesLastAge[false]];
        if (reachesLastAge[true].FirstOrDefault() is { } first)
        {
            var women = reachesLastAge[true].Sum(row => row.Women);
            groups.Add(first with { Ages = new(first.Ages.From, lastAge), Women = women });
        }
    }

    public int Year => groups[0].Year;

    public int OldestAge => groups[^1].Ages.To;

    /// <summary>For each age, the official women of its group over the projected. It is 1 past the last group.</summary>
    public double[] Ratios(Cohort[] projected)
    {
        var ratios = Array.ConvertAll(projected, _ => 1.0);
        foreach (var group in groups)
        {
            var women = Sum(projected, group.Ages);
            if (women == 0 && group.Women > 0)
            {
                var found = Messages.Official.NoneProjected(group.Ages, Year);
                throw new InvalidInputException(new Fault(group.Source, "age", found, Messages.Official.AgesOfBase));
            }

            if (women > 0)
                Array.Fill(ratios, group.Women / women, group.Ages.From, group.Ages.To - group.Ages.From + 1);
        }

        return ratios;
    }

    /// <summary>Finds figures of both sexes, in thousands or of another place.</summary>
    /// <param name="projected">The women that the rates give.</param>
    /// <param name="years">How long it is since they were last counted or held.</param>
    /// <param name="findings">Where a doubt goes.</param>
    public void CheckScale(Cohort[] projected, int years, Findings findings)
    {
        var official = groups.Sum(group => group.Women);
        var own = Sum(projected, new(0, OldestAge));
        var gap = Math.Max(official / own, own / official);
        var found = Messages.Official.OutOfScale(official, Year, own);
        var source = groups[0].Source;
        if (gap > ImpossibleRatio * Math.Pow(FastestYearlyDrift, years))
            throw new InvalidInputException(new Fault(source, "women", found, Messages.Official.WomenAlone));
        if (gap > DoubtfulRatio)
            findings.Doubt(Messages.Official.FarFromRates(source.File, found));
    }

    private static double Sum(Cohort[] women, AgeGroup ages) => women[ages.From..(ages.To + 1)].Sum(age => age.Total);
}
