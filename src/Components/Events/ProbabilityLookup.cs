using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>Gives each event the most specific row of a probability table that contains it.</summary>
internal sealed class ProbabilityLookup(ProbabilityTable table, Findings findings)
{
    private readonly ILookup<string?, ProbabilityRow> rowsByRegion = table
        .Rows.OrderBy(row => row.Persons.SortKey)
        .ToLookup(row => row.Region);
    private readonly Dictionary<(string?, PersonGroup), ProbabilityRow?> known = [];

    /// <summary>The event's probability. Where there is none it is NaN, and a fault has been recorded.</summary>
    public double Probability(EventCount events) => Row(events)?.Probability ?? double.NaN;

    public ProbabilityRow? Row(EventCount events)
    {
        var region = rowsByRegion.Contains(events.Region) ? events.Region : null;
        if (!known.TryGetValue((region, events.Persons), out var row))
            known[(region, events.Persons)] = row = Search(events, region);
        return row;
    }

    private ProbabilityRow? Search(EventCount events, string? region)
    {
        var persons = events.Persons;

        // Only adults have a marital history, so "under 25" and "15-24" are the same married persons.
        if (persons.Age.Overlaps(AgeGroup.Adults) && persons.Status != MaritalStatuses.All)
            persons = persons with { Age = persons.Age.Intersect(AgeGroup.Adults) };

        var containing = rowsByRegion[region].Where(row => row.Scope.Contains(persons)).ToList();
        if (containing.Count == 0)
            containing = [.. rowsByRegion[null].Where(row => row.Scope.Contains(persons))];
        var cutting = rowsByRegion[region]
            .Union(rowsByRegion[null])
            .Where(row => row.Scope.Overlaps(persons) && !row.Scope.Contains(persons))
            .ToList();
        if (containing.Count == 0)
            return RefuseUncovered(events, persons, cutting);

        var narrowest = containing
            .Where(row => !containing.Exists(other => other.Scope != row.Scope && row.Scope.Contains(other.Scope)))
            .ToList();
        var chosen = narrowest[0];
        if (narrowest.Find(row => !row.Probability.Equals(chosen.Probability)) is { } rival)
        {
            findings.Refuse(
                events.Source,
                null,
                $"({events.Persons}), which lines {chosen.Source.Line} and {rival.Source.Line} of {table.File} fit equally well",
                $"one most specific row; add a row for this group to {table.File}"
            );
            return null;
        }

        if (cutting.Exists(row => !persons.Age.Contains(row.Persons.Age) && !row.Persons.Age.Contains(persons.Age)))
        {
            findings.Doubt(
                $"{events.Source.File}: ages {persons.Age} straddle the age groups of {table.File}, so they take its wider row ({chosen.Persons}).",
                $"{events.Source.File} : les âges {persons.Age} chevauchent les groupes de {table.File} et prennent sa ligne plus large ({chosen.Persons})."
            );
        }

        if (
            persons.Status != MaritalStatuses.All
            && chosen.Persons.Status == MaritalStatuses.All
            && cutting.Exists(row => !row.Scope.Status.HasFlag(persons.Status))
        )
        {
            findings.Doubt(
                $"{events.Source.File}: {persons.Status.Code()} straddles the statuses of {table.File}, so it takes its wider row ({chosen.Persons}).",
                $"{events.Source.File} : {persons.Status.Code()} chevauche les états de {table.File} et prend sa ligne plus large ({chosen.Persons})."
            );
        }

        return chosen;
    }

    private ProbabilityRow? RefuseUncovered(EventCount events, PersonGroup persons, List<ProbabilityRow> cutting)
    {
        if (cutting.Count == 0)
        {
            findings.Refuse(
                events.Source,
                null,
                $"({events.Persons}) in {events.Region}, which no row of {table.File} contains",
                $"a row of {table.File} for this sex, age_group and marital_status"
            );
            return null;
        }

        var (column, value, label) =
            cutting.TrueForAll(row => !row.Scope.Age.Contains(persons.Age))
                ? ("age_group", events.Persons.Age.ToString(), Label(row => row.Age.ToString()))
            : cutting.TrueForAll(row => !row.Scope.Sex.HasFlag(persons.Sex))
                ? ("sex", persons.Sex.Code(), Label(row => row.Sex.Code()))
            : ("marital_status", persons.Status.Code(), Label(row => row.Status.Code()));
        findings.Refuse(
            events.Source,
            column,
            $"\"{value}\", which straddles rows of {table.File} ({label})",
            value == "all"
                ? $"a {column} for each count, shares for it in splits.csv, or a row of {table.File} that says all"
                : $"a group that lies within one row, or a wider row in {table.File} that holds it"
        );
        return null;

        string Label(Func<PersonGroup, string> part) =>
            string.Join(", ", cutting.Select(row => part(row.Persons)).Distinct().Take(8));
    }
}
