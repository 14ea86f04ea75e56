namespace FamilyEstimates.LfsRecode;

/// <summary>How far a search goes.</summary>
/// <param name="Width">The most part-readings that are carried.</param>
/// <param name="Negligible">A link with lower odds, or a part-reading this far behind the best, is dropped.</param>
/// <param name="FamilyOdds">Multiplies the odds of each link that starts a family, to find the fewest or the most.</param>
/// <param name="KeepsClues">Whether each link keeps its clues, for learning.</param>
internal sealed record SearchLimits(int Width, double Negligible, double FamilyOdds = 1, bool KeepsClues = false)
{
    public static SearchLimits Usual { get; } = new(32, 0.003);

    public static SearchLimits ForLearning { get; } = new(64, 0.0001, KeepsClues: true);
}

/// <summary>One set of links for a whole household, with the branches that chose its couples and its parents.</summary>
internal sealed record FoundLinks(Kinship Links, double Share, Branch Couples, Branch Parents);

/// <summary>
/// Finds the plausible sets of links in one household. Reported links stand, and so do those that the codes state.
/// Couples are matched next, and then each possible child chooses a parent or none.
/// </summary>
internal sealed class Search(Person[] persons, FamilyDefinition definition, RecodeOdds odds, SearchLimits limits)
{
    private const int MostChoices = 6;

    private readonly List<int[]> groups = RosterGroups.Of(persons);
    private readonly KnownLinks known = KnownLinks.Of(persons);

    public Person[] Persons => persons;

    public Listing Listing => field ??= new(persons);

    public bool KeepsClues => limits.KeepsClues;

    /// <summary>The shares add up to the part of the evidence that the search did not drop.</summary>
    public List<FoundLinks> Run()
    {
        var settled = known.ToKinship(persons);
        var couples = MatchCouples(PossibleCouples(settled));
        var matchings = couples.Branches.ConvertAll(branch => ChooseParents(settled, branch));
        if (matchings is [{ Parents.Branches: [{ Link: null } noChoice] } only])
            return [new(only.Links, couples.Coverage, only.Couples, noChoice)];
        var highest = matchings.Max(matching => matching.LogOdds);
        var total = matchings.Sum(matching => matching.OddsAgainst(highest) / matching.Parents.Coverage);
        List<(Matching Matching, Branch Parents, double Share)> found = [];
        foreach (var matching in matchings)
        {
            var share = couples.Coverage * matching.OddsAgainst(highest) / total;
            foreach (var branch in matching.Parents.Branches)
                found.Add((matching, branch, share * branch.Share));
        }

        Beam.KeepBest(found, reading => reading.Share, limits.Negligible, 2 * limits.Width);
        return found.ConvertAll(one => new FoundLinks(
            WithParents(one.Matching.Links, one.Parents),
            one.Share,
            one.Matching.Couples,
            one.Parents
        ));
    }

    private static Kinship WithParents(Kinship couples, Branch last)
    {
        var links = last.Link is null ? couples : couples.Copy();
        for (var branch = last; branch.Link is { } link; branch = branch.Earlier!)
        {
            if (link.To != KnownLinks.Nobody)
                links.Child(link.From, link.To, link.Prior.Rule);
        }

        return links;
    }

    /// <summary>Adds the couples that the codes state to the settled links, and weighs the others, best first.</summary>
    private List<Candidate> PossibleCouples(Kinship settled)
    {
        List<(int First, int Second, LinkPrior Prior)> open = [];
        foreach (var group in groups)
        {
            for (var place = 0; place < group.Length; place++)
            {
                var first = group[place];
                foreach (var second in group.AsSpan(place + 1))
                {
                    var prior = odds.Partners.Between(persons[first].Relationship, persons[second].Relationship);
                    if (prior is { IsStated: true } && IsFree(first) && IsFree(second))
                        settled.Couple(first, second, prior.Rule);
                    else if (prior is { IsStated: false })
                        open.Add((first, second, prior));
                }
            }
        }

        open.RemoveAll(pair => !IsFree(pair.First) || !IsFree(pair.Second));
        if (open.Count == 0)
            return [];
        CoupleEvidence evidence = new(this);
        foreach (var (first, second, prior) in open)
            evidence.Consider(first, second, prior);
        return Likeliest(evidence.Weigh(), MostChoices * persons.Length);

        bool IsFree(int person) => known.MayHaveAnyPartner(person) && settled.PartnerOf(person) is null;
    }

    private List<Candidate> Likeliest(List<Candidate> candidates, int most)
    {
        candidates.RemoveAll(candidate => candidate.Odds < limits.Negligible);
        return candidates.Count < 2 ? candidates : [.. candidates.OrderByDescending(link => link.Odds).Take(most)];
    }

    private Beam MatchCouples(List<Candidate> pairs)
    {
        Beam beam = new(limits.Width);
        foreach (var pair in pairs)
        {
            List<Branch> next = [.. beam.Branches];
            foreach (var branch in beam.Branches)
            {
                if (!branch.Touches(pair.From) && !branch.Touches(pair.To))
                    next.Add(new(branch, pair, branch.Share * pair.Odds * limits.FamilyOdds));
            }

            // Nothing is dropped for being behind until the end: leaving a pair apart may free both for better ones.
            beam.Advance(next, pair == pairs[^1] ? limits.Negligible / MostChoices : 0);
        }

        return beam;
    }

    private Matching ChooseParents(Kinship settled, Branch couples)
    {
        var links = settled.Copy();
        for (var branch = couples; branch.Link is { } pair; branch = branch.Earlier!)
            links.Couple(pair.From, pair.To, pair.Prior.Rule);

        Beam beam = new(limits.Width);
        foreach (var group in groups)
        {
            foreach (var child in group)
            {
                if (!known.MayHaveAnyParent(child) || !FamilyBuilder.CountsAsChild(persons[child], definition))
                    continue;
                var parents = PossibleParents(group, child, links);
                if (parents is [{ Prior.IsStated: true } only])
                    links.Child(child, only.Position, only.Prior.Rule);
                else if (parents is not null && Choices(child, parents, links) is [_, ..] choices)
                    beam.Advance(WithEachChoice(beam.Branches, choices, links), limits.Negligible);
            }
        }

        return new(links, couples, beam);
    }

    /// <summary>One for each lone adult or couple. A stated parent leaves no room for others, whatever the ages.</summary>
    private List<PossibleParent>? PossibleParents(int[] group, int child, Kinship links)
    {
        List<PossibleParent>? found = null;
        foreach (var adult in group)
        {
            var partner = links.PartnerOf(adult)?.To;
            if (Prior(adult) is not { } prior || adult == child || partner == child)
                continue;
            if (partner is { } other && Prior(other) is { } rival && Outranks(rival, prior, other < adult))
                continue;
            var parent = PossibleParent.Of(persons, child, adult, partner, prior);
            if (prior.IsStated || parent.AgeFit > 0)
                (found ??= []).Add(parent);
        }

        if (found?.Exists(parent => parent.Prior.IsStated) == true)
            found.RemoveAll(parent => !parent.Prior.IsStated);
        return found;

        LinkPrior? Prior(int adult) =>
            known.MayBeChildOf(child, persons[adult], links.PartnerOf(adult) is not null)
                ? odds.Parents.Between(persons[child].Relationship, persons[adult].Relationship)
                : null;

        static bool Outranks(LinkPrior one, LinkPrior other, bool isListedFirst) =>
            one.Assumed > other.Assumed || (one.Assumed == other.Assumed && isListedFirst);
    }

    /// <summary>Each possible parent and none; or, of several that the codes state, each by how well the ages suit.</summary>
    private List<Candidate> Choices(int child, List<PossibleParent> parents, Kinship links)
    {
        if (parents[0].Prior.IsStated)
        {
            var fits = parents.ConvertAll(parent => Math.Max(parent.AgeFit, limits.Negligible));
            var total = fits.Sum();
            return [.. parents.Zip(fits, (one, fit) => new Candidate(child, one.Position, fit / total, one.Prior))];
        }

        ParentEvidence evidence = new(this, child, links.PartnerOf(child) is not null, parents);
        List<Candidate> weighed = new(parents.Count + 1);
        foreach (var parent in parents)
            weighed.Add(evidence.Weigh(parent));
        var choices = Likeliest(weighed, MostChoices);
        choices.Add(new(child, KnownLinks.Nobody, 1, parents[0].Prior));
        return choices;
    }

    private List<Branch> WithEachChoice(List<Branch> branches, List<Candidate> choices, Kinship links)
    {
        List<Branch> next = new(branches.Count * choices.Count);
        foreach (var branch in branches)
        {
            foreach (var choice in choices)
            {
                var siblings = choice.Prior.IsStated
                    ? new(choice.Prior, 1, false)
                    : SiblingEvidence.Weigh(this, branch, choice);
                var share = branch.Share * choice.Odds * siblings.Odds * FamilyOdds(branch, choice, links);
                next.Add(new(branch, choice, share) { Clues = siblings.Clues });
            }
        }

        return next;
    }

    private double FamilyOdds(Branch branch, Candidate choice, Kinship links)
    {
        if (limits.FamilyOdds == 1 || choice.To == KnownLinks.Nobody)
            return 1;
        var startsFamily = links.PartnerOf(choice.To) is null && !branch.Touches(choice.To);
        return startsFamily ? limits.FamilyOdds : 1;
    }

    /// <summary>One way to match the couples, with the ways to give children to parents under it.</summary>
    private sealed record Matching(Kinship Links, Branch Couples, Beam Parents)
    {
        public double LogOdds { get; } = Math.Log(Couples.Share) + Parents.LogOdds;

        public double OddsAgainst(double highest) => Math.Exp(LogOdds - highest);
    }
}
