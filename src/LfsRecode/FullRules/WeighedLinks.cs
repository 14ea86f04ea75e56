namespace FamilyEstimates.LfsRecode;

/// <summary>
/// The full rules. Couples are matched first, and then each possible child chooses a parent or none. Only the best few
/// part-readings are carried from step to step, so that a large household costs little more than its pairs of persons.
/// </summary>
internal sealed class WeighedLinks(FamilyDefinition definition) : ILinkRules
{
    private const int Beam = 32;
    private const int MostChoices = 4;

    /// <summary>A part-reading this far behind the best one cannot change the outcome.</summary>
    private const double Negligible = 0.005;

    private static readonly double SameParent = RecodeParameters.Factor("same_parent");

    public IEnumerable<(Kinship Links, double Share)> Link(IReadOnlyList<Person> persons, List<ReviewReason> reasons)
    {
        var groups = RosterGroups.Of(persons).FindAll(group => group.Length > 1);
        List<(Kinship Links, double Share)> couples = [(new(persons.Count), 1)];
        foreach (var group in groups)
            couples = MatchCouples(couples, PossibleCouples(persons, group));

        List<(Kinship Links, double Share)> readings = [];
        foreach (var matching in couples)
        {
            foreach (var (links, share) in ChooseParents(persons, groups, matching.Links))
                readings.Add((links, share * matching.Share));
        }

        return Best(readings);
    }

    private static List<Candidate> PossibleCouples(IReadOnlyList<Person> persons, int[] group)
    {
        List<Candidate> pairs = [];
        for (var first = 0; first < group.Length; first++)
        {
            for (var second = first + 1; second < group.Length; second++)
            {
                if (LinkEvidence.AsPartners(persons, group[first], group[second]) is not { } pair)
                    continue;
                if (pair.Prior.IsStated || pair.Odds >= Negligible)
                    pairs.Add(pair);
            }
        }

        if (pairs.Count < 2)
            return pairs;
        var ranked = AmongRivals(pairs, persons.Count)
            .OrderByDescending(pair => pair.Prior.IsStated)
            .ThenByDescending(pair => pair.Odds);
        return [.. ranked.Take(MostChoices * group.Length)];
    }

    /// <summary>The more lodgers there are, the less likely it is that any given two of them are a couple.</summary>
    private static IEnumerable<Candidate> AmongRivals(List<Candidate> pairs, int persons)
    {
        var rivals = new int[persons];
        foreach (var pair in pairs.Where(pair => pair.Odds < 1))
        {
            rivals[pair.From]++;
            rivals[pair.To]++;
        }

        return pairs.Select(pair => pair.Odds < 1 ? Discounted(pair) : pair);

        Candidate Discounted(Candidate pair) =>
            pair with
            {
                Odds = pair.Odds / Math.Max(rivals[pair.From], rivals[pair.To]),
            };
    }

    private static List<(Kinship Links, double Share)> MatchCouples(
        List<(Kinship Links, double Share)> readings,
        List<Candidate> pairs
    )
    {
        foreach (var pair in pairs)
        {
            List<(Kinship, double)> next = [];
            foreach (var (links, share) in readings)
            {
                var free = links.PartnerOf(pair.From) is null && links.PartnerOf(pair.To) is null;
                if (!free || !pair.Prior.IsStated)
                    next.Add((links, share));
                if (!free)
                    continue;
                var linked = links.Copy();
                linked.Couple(pair.From, pair.To, pair.Prior.Rule);
                next.Add((linked, pair.Prior.IsStated ? share : share * pair.Odds));
            }

            // Nothing is dropped for being behind yet: leaving this pair apart may free both for two better ones.
            readings = Best(next, cutoff: 0);
        }

        return Best(readings);
    }

    private List<(Kinship Links, double Share)> ChooseParents(
        IReadOnlyList<Person> persons,
        List<int[]> groups,
        Kinship couples
    )
    {
        List<(Kinship Links, double Share)> readings = [(couples, 1)];
        foreach (var group in groups)
        {
            foreach (var child in group)
            {
                if (couples.PartnerOf(child) is not null || !FamilyBuilder.CountsAsChild(persons[child], definition))
                    continue;
                var parents = PossibleParents(persons, group, child, couples);
                if (parents.Count > 0)
                    readings = Best(WithEachParent(readings, parents, persons, group));
            }
        }

        return readings;
    }

    /// <summary>Each reading with one child given to each possible parent, and to none unless one is stated.</summary>
    private static List<(Kinship Links, double Share)> WithEachParent(
        List<(Kinship Links, double Share)> readings,
        List<Candidate> parents,
        IReadOnlyList<Person> persons,
        int[] group
    )
    {
        List<(Kinship, double)> next = [];
        foreach (var (links, share) in readings)
        {
            if (!parents[0].Prior.IsStated)
                next.Add((links, share));
            foreach (var parent in parents)
            {
                var linked = links.Copy();
                linked.Child(parent.From, parent.To, parent.Prior.Rule);
                var siblingOdds = HasSibling(persons, group, links, parent) ? SameParent : 1;
                next.Add((linked, share * parent.Odds * siblingOdds));
            }
        }

        return next;
    }

    private static bool HasSibling(IReadOnlyList<Person> persons, int[] group, Kinship links, Candidate link)
    {
        foreach (var other in group)
        {
            if (links.ParentOf(other)?.To == link.To && persons[other].Relationship == persons[link.From].Relationship)
                return true;
        }

        return false;
    }

    /// <summary>
    /// One candidate for each lone adult or couple. A stated parent leaves no room for others, whatever the ages.
    /// </summary>
    private static List<Candidate> PossibleParents(
        IReadOnlyList<Person> persons,
        int[] group,
        int child,
        Kinship couples
    )
    {
        List<Candidate> candidates = [];
        foreach (var parent in group)
        {
            if (LinkEvidence.AsParent(persons, child, parent, couples.PartnerOf(parent)?.To) is { } candidate)
                candidates.Add(candidate);
        }

        if (candidates is [] or [{ Odds: >= Negligible }])
            return candidates;

        var stated = candidates.Exists(candidate => candidate.Prior.IsStated);
        var ranked = candidates
            .Where(candidate => stated ? candidate.Prior.IsStated : candidate.Odds >= Negligible)
            .Select(candidate => candidate with { Odds = Math.Max(candidate.Odds, Negligible) })
            .OrderByDescending(candidate => candidate.Odds);
        var oneForEachCouple = ranked.DistinctBy(candidate => couples.FirstOfCouple(candidate.To));
        return [.. oneForEachCouple.Take(MostChoices)];
    }

    private static List<(Kinship Links, double Share)> Best(
        List<(Kinship Links, double Share)> readings,
        double cutoff = Negligible
    )
    {
        if (readings is [var only])
            return only.Share == 1 ? readings : [(only.Links, 1)];
        var least = cutoff * readings.Max(reading => reading.Share);
        var kept = readings
            .Where(reading => reading.Share >= least)
            .OrderByDescending(reading => reading.Share)
            .Take(Beam)
            .ToList();
        var total = kept.Sum(reading => reading.Share);
        return kept.ConvertAll(reading => (reading.Links, reading.Share / total));
    }
}
