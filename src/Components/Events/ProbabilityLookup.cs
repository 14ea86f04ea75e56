using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>Gives each event the most specific row of a probability table that contains it.</summary>
internal sealed class ProbabilityLookup(ProbabilityTable table, Findings findings)
{
    private const int MostRowsNamed = 8;

    private readonly ILookup<string?, ProbabilityRow> rowsByRegion = table
        .Rows.OrderBy(row => row.Persons.SortKey)
        .ToLookup(row => row.Region);
    private readonly Dictionary<(string?, PersonGroup), ProbabilityRow?> known = [];

    /// <summary>The event's probability. Where it is null, a fault has been recorded.</summary>
    public Probability? ProbabilityOf(EventCount events) =>
        Row(events) is { } row && Probability.Allows(row.Probability) ? new(row.Probability) : null;

    public ProbabilityRow? Row(EventCount events)
    {
        var region = rowsByRegion.Contains(events.Region) ? events.Region : null;
        if (known.TryGetValue((region, events.Persons), out var row))
            return row;
        row = Search(events, region);
        known[(region, events.Persons)] = row;
        return row;
    }

    /// <summary>Only adults have a marital history, so "under 25" and "15-24" are the same married persons.</summary>
    private static PersonGroup AtRisk(PersonGroup persons) =>
        persons.Age.Overlaps(AgeGroup.Adults) && persons.Status != MaritalStatuses.All
            ? persons with
            {
                Age = persons.Age.Intersect(AgeGroup.Adults),
            }
            : persons;

    /// <summary>The column in which no row holds the persons, and the way to read a group's code in it.</summary>
    private static (string Column, Func<PersonGroup, string> CodeOf) Straddled(
        PersonGroup persons,
        List<ProbabilityRow> cutting
    )
    {
        if (cutting.TrueForAll(row => !row.Scope.Age.Contains(persons.Age)))
            return ("age_group", group => group.Age.ToString());
        if (cutting.TrueForAll(row => !row.Scope.Sex.HasFlag(persons.Sex)))
            return ("sex", group => group.Sex.Code());
        return ("marital_status", group => group.Status.Code());
    }

    private ProbabilityRow? Search(EventCount events, string? region)
    {
        var persons = AtRisk(events.Persons);
        var containing = rowsByRegion[region].Where(row => row.Scope.Contains(persons)).ToList();
        if (containing.Count == 0)
            containing = [.. rowsByRegion[null].Where(row => row.Scope.Contains(persons))];
        var cutting = rowsByRegion[region]
            .Union(rowsByRegion[null])
            .Where(row => row.Scope.Overlaps(persons) && !row.Scope.Contains(persons))
            .ToList();
        if (containing.Count == 0)
        {
            RefuseUncovered(events, persons, cutting);
            return null;
        }

        var chosen = Narrowest(events, containing);
        if (chosen is not null)
            DoubtWiderRow(events.Source.File, persons, chosen, cutting);
        return chosen;
    }

    /// <summary>Null, with a fault, if two rows fit equally well and disagree.</summary>
    private ProbabilityRow? Narrowest(EventCount events, List<ProbabilityRow> containing)
    {
        var narrowest = containing.FindAll(row =>
            !containing.Exists(other => other.Scope != row.Scope && row.Scope.Contains(other.Scope))
        );
        var chosen = narrowest[0];
        if (narrowest.Find(row => !row.Probability.Equals(chosen.Probability)) is not { } rival)
            return chosen;

        var found = Messages.Events.RowsFitEqually(events.Persons, chosen.Source.Line, rival.Source.Line, table.File);
        findings.Refuse(events.Source, null, found, Messages.Events.OneMostSpecificRow(table.File));
        return null;
    }

    private void DoubtWiderRow(string file, PersonGroup persons, ProbabilityRow chosen, List<ProbabilityRow> cutting)
    {
        if (cutting.Exists(row => !persons.Age.Contains(row.Persons.Age) && !row.Persons.Age.Contains(persons.Age)))
            findings.Doubt(Messages.Events.AgesTakeWiderRow(file, persons.Age, table.File, chosen.Persons));

        var losesStatus = persons.Status != MaritalStatuses.All && chosen.Persons.Status == MaritalStatuses.All;
        if (losesStatus && cutting.Exists(row => !row.Scope.Status.HasFlag(persons.Status)))
        {
            findings.Doubt(
                Messages.Events.StatusTakesWiderRow(file, persons.Status.Code(), table.File, chosen.Persons)
            );
        }
    }

    private void RefuseUncovered(EventCount events, PersonGroup persons, List<ProbabilityRow> cutting)
    {
        if (cutting.Count == 0)
        {
            var found = Messages.Events.NoRowContains(events.Persons, events.Region, table.File);
            findings.Refuse(events.Source, null, found, Messages.Events.RowForGroup(table.File));
            return;
        }

        var (column, codeOf) = Straddled(persons, cutting);
        var code = codeOf(events.Persons);
        var rows = string.Join(", ", cutting.Select(row => codeOf(row.Persons)).Distinct().Take(MostRowsNamed));
        var expected =
            code == "all"
                ? Messages.Events.DetailOrRowForAll(column, table.File)
                : Messages.Events.GroupWithinOneRow(table.File);
        findings.Refuse(events.Source, column, Messages.Events.StraddlesRows(code, table.File, rows), expected);
    }
}
