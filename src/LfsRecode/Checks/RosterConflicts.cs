using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>Something that cannot be true of a roster, with the smallest fixes, best first.</summary>
internal sealed record RosterConflict(ReviewCause Cause, Phrase Detail, params RosterFix[] Fixes);

/// <summary>
/// The errors that a roster can hold. Each check sees the persons as the checks before it have mended them.
/// </summary>
internal static class RosterConflicts
{
    public delegate IEnumerable<RosterConflict> Check(Person[] persons, int[] group);

    public static IReadOnlyList<Check> All(RecodeOptions options)
    {
        List<Check> checks =
        [
            (persons, group) => NoHead(persons, group, options.Rules),
            TwoHeads,
            TwoSpouses,
            TooYoung,
            (persons, group) => SpouseNotMarried(persons, group, options.Rules),
            ChildNotYounger,
            ParentNotOlder,
        ];
        if (options.Definition == FamilyDefinition.Census1976)
            checks.Add(SameSexCouple);
        if (options.Rules == RuleSet.Full)
            checks.AddRange(LinkConflicts.All(options.Definition));
        if (options is { Rules: RuleSet.Full, Definition: FamilyDefinition.Census2021 })
            checks.Add(GrandparentWithoutCode);
        return checks;
    }

    /// <summary>
    /// Many surveys code any partner as spouse, so only one spouse being married and the other not is a conflict.
    /// </summary>
    public static bool StatusesDisagree(Person head, Person partner) =>
        partner.Relationship == Relationships.Spouse
        && (OnlyFirstIsMarried(head, partner) || OnlyFirstIsMarried(partner, head))
        && partner.Links?.Partner.Names(head) != true;

    private static bool OnlyFirstIsMarried(Person first, Person second) =>
        first.MaritalStatus == MaritalStatuses.Married && IsFree(second);

    private static bool IsFree(Person person) =>
        person.IsOnly(MaritalStatuses.Single | MaritalStatuses.WidowedOrDivorced);

    private static IEnumerable<RosterConflict> NoHead(Person[] persons, int[] group, RuleSet rules)
    {
        var unattached =
            RosterGroups.AreDeclared(persons)
            && persons.Length > group.Length
            && Array.TrueForAll(group, i => persons[i].MayBe(Relationships.Unrelated));
        if (unattached || Array.Exists(group, i => persons[i].IsHead))
            yield break;

        yield return new(ReviewCause.NoHead, Messages.Recode.NoHead, new MissingHead(persons, group).Fixes(rules));
    }

    private static IEnumerable<RosterConflict> TwoHeads(Person[] persons, int[] group)
    {
        var heads = Array.FindAll(group, i => persons[i].IsHead);
        var hasPartner = Array.Exists(group, i => persons[i].IsHeadsPartner);
        foreach (var extra in heads.Skip(1))
        {
            var head = persons[heads[0]];
            var likely = LikelyRelationships(head, persons[extra], hasPartner).Take(2).ToList();
            hasPartner |= likely[0] is Relationships.Spouse or Relationships.Partner;
            var fixes = likely.ConvertAll(code => RosterFix.Relationship(persons, extra, code));
            var rivals = fixes.Skip(1).Select(fix => fix.AsRival());
            var detail = Messages.Recode.TwoHeads(head.Id, persons[extra].Id);
            yield return new(ReviewCause.TwoHeads, detail, [fixes[0], .. rivals]);
        }
    }

    /// <summary>What a second head may be to the first, likeliest first.</summary>
    private static IEnumerable<Relationships> LikelyRelationships(Person head, Person other, bool hasPartner)
    {
        if (head.CanBeParentOf(other) && other.IsNeverMarried)
            yield return Relationships.Child;
        else if (!hasPartner && !other.IsUnderAge && !head.HasSameSexAs(other))
            yield return head.IsInUnion && other.IsInUnion ? Relationships.Spouse : Relationships.Partner;
        if (other.CanBeParentOf(head))
            yield return Relationships.Parent;
        yield return Relationships.Unrelated;
    }

    private static IEnumerable<RosterConflict> TwoSpouses(Person[] persons, int[] group)
    {
        if (Head(persons, group) is not { } head)
            yield break;
        var partners = group
            .Where(i => persons[i].IsHeadsPartner)
            .OrderBy(i => persons[i].HasSameSexAs(head))
            .ThenBy(i => persons[i].MaritalStatus != head.MaritalStatus)
            .ThenBy(i => Math.Abs(persons[i].Age?.From - head.Age?.From ?? 0))
            .ToList();
        foreach (var extra in partners.Skip(1))
        {
            var likeliest = partners[0];
            var detail = Messages.Recode.TwoSpouses(persons[likeliest].Id, persons[extra].Id);
            RosterFix[] fixes = partners.Count == 2 ? [Demote(extra), Demote(likeliest).AsRival()] : [Demote(extra)];
            yield return new(ReviewCause.TwoSpouses, detail, fixes);
        }

        RosterFix Demote(int i)
        {
            var couldBeChild = head.CanBeParentOf(persons[i]) && persons[i].IsNeverMarried;
            return RosterFix.Relationship(persons, i, couldBeChild ? Relationships.Child : Relationships.OtherRelative);
        }
    }

    private static IEnumerable<RosterConflict> TooYoung(Person[] persons, int[] group)
    {
        foreach (var i in group.Where(i => persons[i].IsUnderAge))
        {
            if (persons[i].IsHeadsPartner || persons[i].IsHead)
                yield return TooYoungToHead(persons, i);
            else if (!persons[i].IsNeverMarried)
                yield return TooYoungToMarry(persons, i);
        }
    }

    private static RosterConflict TooYoungToHead(Person[] persons, int position)
    {
        var person = persons[position];
        var detail = Messages.Recode.HeadOrSpouseTooYoung(person.Id, person.Age);
        var correctAge = RosterFix.Age(persons, position);
        if (person.IsHead || !person.IsNeverMarried)
            return new(ReviewCause.AgeConflict, detail, correctAge);
        var makeChild = RosterFix.Relationship(persons, position, Relationships.Child);
        return new(ReviewCause.AgeConflict, detail, makeChild, correctAge.AsRival());
    }

    private static RosterConflict TooYoungToMarry(Person[] persons, int position)
    {
        var person = persons[position];
        return new(
            ReviewCause.MaritalStatusConflict,
            Messages.Recode.StatusAtAge(person.Id, person.MaritalStatus.Code(), person.Age),
            RosterFix.Status(persons, position, MaritalStatuses.Single),
            RosterFix.Age(persons, position).AsRival()
        );
    }

    private static IEnumerable<RosterConflict> SpouseNotMarried(Person[] persons, int[] group, RuleSet rules)
    {
        if (Couple(persons, group) is not var (head, spouse) || !StatusesDisagree(persons[head], persons[spouse]))
            yield break;
        var (free, married) = IsFree(persons[head]) ? (head, spouse) : (spouse, head);
        var generationApart = persons[head].Age?.From - persons[spouse].Age?.To >= RecodeParameters.Generation;
        var couldBeChild = free == spouse && persons[spouse].IsNeverMarried && generationApart;

        // A partner may be legally single while the other is still married to someone else. Unless that partner is
        // young enough to be a child, no reviewer could make anything of it but a couple.
        if (rules == RuleSet.Full && persons[free].IsNeverMarried && !couldBeChild)
            yield break;
        List<RosterFix> fixes = [RosterFix.Status(persons, free, MaritalStatuses.Married)];
        if (couldBeChild)
            fixes.Add(RosterFix.Relationship(persons, spouse, Relationships.Child).AsRival());
        var status = persons[free].MaritalStatus.Code();
        var detail = Messages.Recode.SpouseNotMarried(persons[married].Id, persons[free].Id, status);
        yield return new(ReviewCause.MaritalStatusConflict, detail, [.. fixes]);
    }

    /// <summary>
    /// A stepchild may be close in age to the head, so it is enough that the head or the partner can be the parent.
    /// </summary>
    private static IEnumerable<RosterConflict> ChildNotYounger(Person[] persons, int[] group)
    {
        if (Head(persons, group) is not { } head)
            yield break;
        var parents = group.Select(i => persons[i]).Where(person => person.IsHead || person.IsHeadsPartner).ToList();
        foreach (var i in group.Where(i => persons[i].IsHeadsChild))
        {
            var child = persons[i];
            if (parents.Exists(parent => parent.CanBeParentOf(child)))
                continue;
            var code = child.CanBeParentOf(head) ? Relationships.Parent : Relationships.OtherRelative;
            var recode = RosterFix.Relationship(persons, i, code).AsRival();
            yield return new(ReviewCause.AgeConflict, TooClose(head, child), RosterFix.Age(persons, i), recode);
        }
    }

    private static IEnumerable<RosterConflict> ParentNotOlder(Person[] persons, int[] group)
    {
        var parents = Array.FindAll(group, i => persons[i].Relationship == Relationships.Parent);
        if (parents is not [var first, ..] || Head(persons, group) is not { } head)
            yield break;
        if (Array.Exists(parents, i => persons[i].CanBeParentOf(head)))
            yield break;
        var correctAge = RosterFix.Age(persons, first);
        var (best, next) = head.CanBeParentOf(persons[first])
            ? (RosterFix.Relationship(persons, first, Relationships.Child), correctAge)
            : (correctAge, RosterFix.Relationship(persons, first, Relationships.OtherRelative));
        yield return new(ReviewCause.AgeConflict, TooClose(persons[first], head), best, next.AsRival());
    }

    private static IEnumerable<RosterConflict> SameSexCouple(Person[] persons, int[] group)
    {
        if (Couple(persons, group) is not var (head, partner) || !persons[head].HasSameSexAs(persons[partner]))
            yield break;
        yield return new(
            ReviewCause.SexConflict,
            Messages.Recode.SameSexCouple(persons[head].Id, persons[partner].Id),
            RosterFix.Advice(partner, Messages.Recode.CorrectSex(persons[head].Id, persons[partner].Id)),
            RosterFix.Relationship(persons, partner, Relationships.Unrelated).AsRival()
        );
    }

    /// <summary>
    /// A head with no partner, child or parent is a grandparent's child under the 2021 definition. Many surveys can
    /// code that grandparent only as another relative, like a great-aunt.
    /// </summary>
    private static IEnumerable<RosterConflict> GrandparentWithoutCode(Person[] persons, int[] group)
    {
        const Relationships CloserKin = Relationships.Parent | Relationships.Grandparent | Relationships.Grandchild;
        var hasCloserKin = Array.Exists(group, i =>
            persons[i].IsHeadsPartner || persons[i].IsHeadsChild || persons[i].MayBe(CloserKin)
        );
        if (hasCloserKin || Head(persons, group) is not { } head)
            yield break;
        var elders = group.Where(i =>
            persons[i].MayBe(Relationships.OtherRelative)
            && persons[i].Age?.From - head.Age?.From >= 2 * RecodeParameters.Generation
        );
        foreach (var elder in elders.Take(1))
        {
            var asCoded = RosterFix.Advice(elder, Messages.Recode.NoGrandparent(persons[elder].Id));
            yield return new(
                ReviewCause.CloseCall,
                Messages.Recode.MayBeGrandparent(persons[elder].Id, head.Id),
                RosterFix.Relationship(persons, elder, Relationships.Grandparent),
                asCoded.AsRival()
            );
        }
    }

    private static Person? Head(Person[] persons, int[] group) =>
        group.Select(i => persons[i]).FirstOrDefault(person => person.IsHead);

    private static (int Head, int Partner)? Couple(Person[] persons, int[] group)
    {
        var heads = Array.FindAll(group, i => persons[i].IsHead);
        var partners = Array.FindAll(group, i => persons[i].IsHeadsPartner);
        return heads.Length == 1 && partners.Length == 1 ? (heads[0], partners[0]) : null;
    }

    private static Phrase TooClose(Person parent, Person child) =>
        Messages.Recode.TooOldForParent(child.Id, child.Age, parent.Id, parent.Age);
}
