using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Formats;

/// <summary>Turns probabilities into the rates that the linear formula turns back into them.</summary>
internal static class Probabilities
{
    /// <summary>Assumed: how fast the odds m/(1 − m) of the death rate grow with each year of old age.</summary>
    private const double Ageing = 0.13;

    /// <summary>Probabilities that were rounded may add up to a little more than 1.</summary>
    private const double Rounding = 1e-9;

    public static PublishedTable AsRates(PublishedTable table, Findings findings)
    {
        if (table.Unit != RateUnit.Probability || table.Rows.Count == 0)
            return table;
        if (table.Rows.Find(row => row.Width > 1 && !row.IsOpen) is { } group)
            findings.Doubt(Messages.PublishedRates.ProbabilityOfWholeGroup(table.File, group.Ages));
        if (table.Kind == RateKind.Transitions)
            RefuseUnevenRivals(table, findings);

        var rivals = table.Rows.GroupBy(row => (row.Year, row.Status, row.Parity, row.FirstAge, row.LastAge));
        List<PublishedRate> rates = [.. rivals.SelectMany(rows => Competing([.. rows], table.Column, findings))];
        if (table.Kind == RateKind.Mortality)
            CloseOpenAge(table, rates, findings);
        return table with { Rows = rates };
    }

    /// <summary>The ways out of one state share the rate of leaving it, as they share the probability.</summary>
    private static List<PublishedRate> Competing(List<PublishedRate> rivals, string column, Findings findings)
    {
        var first = rivals[0];
        var leaving = rivals.Sum(row => row.Value);
        var isImpossible = leaving > 1 + Rounding || (first.FirstAge < 0 && leaving >= 1);
        if (isImpossible)
        {
            var found = Messages.PublishedRates.ProbabilitiesAddUpTo(first.Ages, leaving);
            findings.Refuse(first.Source, column, found, Messages.PublishedRates.AtMostOneInAll);
        }

        if (isImpossible || leaving == 0)
            return rivals;
        var rate = RateOfLeaving(Math.Min(leaving, 1), first);
        return rivals.ConvertAll(row => row with { Value = rate * row.Value / leaving });
    }

    private static double RateOfLeaving(double probability, PublishedRate ages)
    {
        // Those born during the year live half of it, and 1/(1 + m/2) of them stay.
        if (ages.FirstAge < 0)
            return 2 * probability / (1 - probability);
        var yearly = ages.IsOpen || ages.Width == 1 ? probability : 1 - Math.Pow(1 - probability, 1.0 / ages.Width);
        return yearly / (1 - (yearly / 2));
    }

    private static void RefuseUnevenRivals(PublishedTable table, Findings findings)
    {
        foreach (var rows in table.Rows.Where(row => row.Value > 0).GroupBy(row => (row.Year, row.Status)))
        {
            foreach (var row in rows)
            {
                if (
                    rows.FirstOrDefault(other => other.Source.Line < row.Source.Line && AreUneven(row, other))
                    is not { } rival
                )
                {
                    continue;
                }
                var found = Messages.PublishedRates.UnevenRivals(row.Ages, rival.Source.Line);
                findings.Refuse(row.Source, "age", found, Messages.PublishedRates.SameGroupsForRivals);
            }
        }

        static bool AreUneven(PublishedRate one, PublishedRate other)
        {
            var shareWomen = one.SharesAgesWith(other) && (one.Parity ?? other.Parity) == (other.Parity ?? one.Parity);
            var isSameGroup = (one.FirstAge, one.LastAge, one.Parity) == (other.FirstAge, other.LastAge, other.Parity);
            return one.To != other.To && shareWomen && !isSameGroup;
        }
    }

    /// <summary>
    /// A probability of 1 at the last age says that all die, and not how soon. The rate before it is carried on.
    /// </summary>
    private static void CloseOpenAge(PublishedTable table, List<PublishedRate> rates, Findings findings)
    {
        var lastAge = table.Rows.Max(row => row.FirstAge);
        foreach (var certain in table.Rows.Where(row => row.Value == 1))
        {
            var before = rates.Find(row => row.LastAge == certain.FirstAge - 1 && row.Curve == certain.Curve);
            if (certain.FirstAge < lastAge || before is not { Value: > 0 })
            {
                var found = Messages.PublishedRates.ValueAtAge(1.0, certain.Ages);
                findings.Refuse(certain.Source, table.Column, found, Messages.PublishedRates.CertainOnlyAtEnd);
                continue;
            }

            var yearsLeft = YearsLeftAfter(before);
            var open = certain with { LastAge = AgeGroup.Oldest, Value = 1 / yearsLeft };
            rates[rates.FindIndex(row => row.Source == certain.Source)] = open;
            findings.Doubt(Messages.PublishedRates.OpenAgeAssumed(table.File, lastAge));
        }
    }

    /// <summary>Life expectancy past a group, if its death rate goes on rising along a logistic curve.</summary>
    private static double YearsLeftAfter(PublishedRate group)
    {
        const double Extinct = 1e-9;
        if (group.Value >= 1)
            return 1 / group.Value;
        var odds = group.Value / (1 - group.Value) * Math.Exp(Ageing * (group.Width + 1) / 2);
        var years = 0.0;
        for (var alive = 1.0; alive > Extinct; odds *= Math.Exp(Ageing))
        {
            var rate = odds / (1 + odds);
            var lived = alive / (1 + (rate / 2));
            years += lived;
            alive -= rate * lived;
        }

        return years;
    }
}
