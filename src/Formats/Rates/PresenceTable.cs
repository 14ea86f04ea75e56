using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>The chance that a child of each age is alive and with its mother.</summary>
internal static class PresenceTable
{
    /// <summary>The built-in schedule, for a folder that has none. The user is told that it is assumed.</summary>
    public static List<ChildPresence> Assumed(Findings findings)
    {
        var presence = Read(ReferenceData.Find("rates/child_presence.csv")!, new(new Findings()));
        var last = presence[^1];
        findings.Doubt(Messages.PublishedRates.PresenceAssumed(presence[0].Probability, last.Probability, last.Age));
        return presence;
    }

    public static List<ChildPresence> Read(InputFile file, ReadOptions options)
    {
        using var table = TableFile.Open(file, options, "age", "probability");
        var year = table.Optional("year");
        var age = table.Required("age");
        var probability = table.Required("probability");
        UniqueRows<(int? Year, int Age)> unique = new(table, Messages.Rates.YearAndAge, canAdd: false);
        var rows = unique.Read(() =>
        {
            var when = table.IsBlank(year) ? null : table.Value(year!, CellTypes.FlowYear);
            var ages = table.Value(age, CellTypes.Age);
            var chance = table.Number(probability, NumberKind.Probability);
            if (ages is not { } group)
                return;
            for (var singleAge = group.From; singleAge <= group.To; singleAge++)
                unique.Add((when, singleAge), chance);
        });
        var presence = rows.ConvertAll(row => new ChildPresence(row.Key.Year, row.Key.Age, row.Value));
        RefuseGaps(presence, file, options.Findings);
        return presence;
    }

    private static void RefuseGaps(List<ChildPresence> presence, InputFile file, Findings findings)
    {
        foreach (var ages in presence.GroupBy(row => row.Year, row => row.Age))
        {
            var missing = Enumerable.Range(0, ages.Max()).Except(ages).ToList();
            if (missing.Count > 0)
            {
                findings.Refuse(new(file.Name), "age", Messages.Rates.NoRowForAge(missing[0]), Messages.Rates.EveryAge);
            }
        }
    }
}
