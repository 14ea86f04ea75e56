using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>A change to one person that would remove a conflict, with its weight among the rival changes.</summary>
internal sealed record RosterFix(int Position, Func<Person, Person> Change, Phrase Words, double Weight = 1);

/// <summary>Something that cannot be true of a roster, with the smallest fixes, best first.</summary>
internal sealed record RosterConflict(ReviewCause Cause, Phrase Detail, params RosterFix[] Fixes);

/// <summary>The errors that a roster can hold. Each check sees the persons as the checks before it have mended them.</summary>
internal static class RosterConflicts
{
    /// <summary>A second fix needs the same one change as the first but fits the other facts less well.</summary>
    private const double Rival = 0.3;

    public delegate IEnumerable<RosterConflict> Check(IReadOnlyList<Person> persons, int[] group);

    public static IReadOnlyList<Check> All(RecodeOptions options) =>
        [
            NoHead,
            TwoHeads,
            TwoSpouses,
            TooYoung,
            (persons, group) => SpouseNotMarried(persons, group, options.Rules),
            ChildNotYounger,
            ParentNotOlder,
            .. options.Definition == FamilyDefinition.Census1976 ? [SameSexCouple] : Array.Empty<Check>(),
        ];

    /// <summary>Many surveys code any partner as spouse, so only one spouse being married and the other not is a conflict.</summary>
    public static bool StatusesDisagree(Person head, Person partner) =>
        partner.Relationship == Relationships.Spouse
        && (
            (head.MaritalStatus == MaritalStatuses.Married && IsFree(partner))
            || (partner.MaritalStatus == MaritalStatuses.Married && IsFree(head))
        );

    private static bool IsFree(Person person) =>
        person.MaritalStatus is MaritalStatuses.Single or MaritalStatuses.Widowed or MaritalStatuses.Divorced;

    private static IEnumerable<RosterConflict> NoHead(IReadOnlyList<Person> persons, int[] group)
    {
        var unattached =
            RosterGroups.AreDeclared(persons)
            && persons.Count > group.Length
            && Array.TrueForAll(group, i => persons[i].MayBe(Relationships.Unrelated));
        if (unattached || Array.Exists(group, i => persons[i].IsHead))
            yield break;

        var children = Array.FindAll(group, i => persons[i].Relationship == Relationships.Child);
        var fixes = group
            .Where(i =>
                !persons[i].IsUnderAge && children.All(child => child == i || persons[i].CanBeParentOf(persons[child]))
            )
            .OrderBy(i => !persons[i].MayBe(Relationships.Head))
            .ThenBy(i => !persons[i].IsHeadsPartner)
            .Take(1)
            .Select(i => Recode(persons, i, Relationships.Head));
        RosterFix addRow = new(
            group[0],
            person => person,
            new($"Add the head's row.", $"Ajouter la ligne du chef."),
            Rival
        );
        yield return new(ReviewCause.NoHead, new($"No one is the head.", $"Personne n'est chef."), [.. fixes, addRow]);
    }

    private static IEnumerable<RosterConflict> TwoHeads(IReadOnlyList<Person> persons, int[] group)
    {
        var heads = Array.FindAll(group, i => persons[i].IsHead);
        var hasPartner = Array.Exists(group, i => persons[i].IsHeadsPartner);
        foreach (var extra in heads.Skip(1))
        {
            var head = persons[heads[0]];
            var other = persons[extra];
            var couple = !hasPartner && !other.IsUnderAge && !head.HasSameSexAs(other);
            var descendant = head.CanBeParentOf(other) && other.IsNeverMarried;
            Relationships[] likely =
            [
                .. When(
                    couple && !descendant,
                    head.IsInUnion && other.IsInUnion ? Relationships.Spouse : Relationships.Partner
                ),
                .. When(descendant, Relationships.Child),
                .. When(other.CanBeParentOf(head), Relationships.Parent),
                Relationships.Unrelated,
            ];
            hasPartner |= couple && !descendant;
            yield return new(
                ReviewCause.TwoHeads,
                new(
                    $"Persons {head.Id} and {other.Id} are both the head.",
                    $"Les personnes {head.Id} et {other.Id} sont toutes deux chef."
                ),
                [
                    .. likely
                        .Take(2)
                        .Select((code, rank) => Recode(persons, extra, code) with { Weight = rank == 0 ? 1 : Rival }),
                ]
            );
        }
    }

    private static IEnumerable<RosterConflict> TwoSpouses(IReadOnlyList<Person> persons, int[] group)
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
            var first = persons[partners[0]].Id;
            var second = persons[extra].Id;
            yield return new(
                ReviewCause.TwoSpouses,
                new(
                    $"Persons {first} and {second} are both the head's partner.",
                    $"Les personnes {first} et {second} sont toutes deux conjoint du chef."
                ),
                partners.Count == 2 ? [Demote(extra), Demote(partners[0]) with { Weight = Rival }] : [Demote(extra)]
            );
        }

        RosterFix Demote(int i) =>
            Recode(
                persons,
                i,
                head.CanBeParentOf(persons[i]) && persons[i].IsNeverMarried
                    ? Relationships.Child
                    : Relationships.OtherRelative
            );
    }

    private static IEnumerable<RosterConflict> TooYoung(IReadOnlyList<Person> persons, int[] group)
    {
        foreach (var i in group.Where(i => persons[i].IsUnderAge))
        {
            var person = persons[i];
            var everMarried = !person.IsNeverMarried;
            if (person.IsHeadsPartner || person.IsHead)
            {
                yield return new(
                    ReviewCause.AgeConflict,
                    new(
                        $"Person {person.Id} is a head or spouse at age {person.Age}.",
                        $"La personne {person.Id} est chef ou conjoint à {person.Age} ans."
                    ),
                    everMarried || person.IsHead
                        ? [Age(persons, i)]
                        : [Recode(persons, i, Relationships.Child), Age(persons, i) with { Weight = Rival }]
                );
            }
            else if (everMarried)
            {
                yield return new(
                    ReviewCause.MaritalStatusConflict,
                    new(
                        $"Person {person.Id} is {person.MaritalStatus.Code()} at age {person.Age}.",
                        $"La personne {person.Id} est {person.MaritalStatus.Code()} à {person.Age} ans."
                    ),
                    Status(persons, i, MaritalStatuses.Single),
                    Age(persons, i) with
                    {
                        Weight = Rival,
                    }
                );
            }
        }
    }

    private static IEnumerable<RosterConflict> SpouseNotMarried(
        IReadOnlyList<Person> persons,
        int[] group,
        RuleSet rules
    )
    {
        if (Couple(persons, group) is not var (head, spouse) || !StatusesDisagree(persons[head], persons[spouse]))
            yield break;
        var (free, married) = IsFree(persons[head]) ? (head, spouse) : (spouse, head);
        var one = persons[married].Id;
        var other = persons[free].Id;
        var status = persons[free].MaritalStatus.Code();
        var child =
            free == spouse
            && persons[spouse].IsNeverMarried
            && persons[head].Age?.From - persons[spouse].Age?.To >= RecodeParameters.Generation;

        // A partner may be legally single while the other is still married to someone else. Unless that partner is young enough
        // to be a child, no reviewer could make anything of it but a couple.
        if (rules == RuleSet.Full && persons[free].IsNeverMarried && !child)
            yield break;
        yield return new(
            ReviewCause.MaritalStatusConflict,
            new(
                $"Person {one} is married, but the spouse, person {other}, is {status}.",
                $"La personne {one} est mariée, mais son conjoint, la personne {other}, est {status}."
            ),
            [
                Status(persons, free, MaritalStatuses.Married),
                .. When(child, Recode(persons, spouse, Relationships.Child) with { Weight = Rival }),
            ]
        );
    }

    /// <summary>A stepchild may be close in age to the head, so it is enough that the head or the partner can be the parent.</summary>
    private static IEnumerable<RosterConflict> ChildNotYounger(IReadOnlyList<Person> persons, int[] group)
    {
        if (Head(persons, group) is not { } head)
            yield break;
        var parents = group.Select(i => persons[i]).Where(person => person.IsHead || person.IsHeadsPartner).ToList();
        foreach (
            var i in group.Where(i =>
                persons[i].Relationship == Relationships.Child
                && !parents.Exists(parent => parent.CanBeParentOf(persons[i]))
            )
        )
        {
            yield return new(
                ReviewCause.AgeConflict,
                TooClose(head, persons[i]),
                Age(persons, i),
                Recode(
                    persons,
                    i,
                    persons[i].CanBeParentOf(head) ? Relationships.Parent : Relationships.OtherRelative
                ) with
                {
                    Weight = Rival,
                }
            );
        }
    }

    private static IEnumerable<RosterConflict> ParentNotOlder(IReadOnlyList<Person> persons, int[] group)
    {
        var parents = Array.FindAll(group, i => persons[i].Relationship == Relationships.Parent);
        if (
            Head(persons, group) is not { } head
            || parents.Length == 0
            || Array.Exists(parents, i => persons[i].CanBeParentOf(head))
        )
        {
            yield break;
        }

        var parent = persons[parents[0]];
        RosterFix[] fixes = head.CanBeParentOf(parent)
            ? [Recode(persons, parents[0], Relationships.Child), Age(persons, parents[0])]
            : [Age(persons, parents[0]), Recode(persons, parents[0], Relationships.OtherRelative)];
        yield return new(ReviewCause.AgeConflict, TooClose(parent, head), fixes[0], fixes[1] with { Weight = Rival });
    }

    private static IEnumerable<RosterConflict> SameSexCouple(IReadOnlyList<Person> persons, int[] group)
    {
        if (Couple(persons, group) is not var (head, partner) || !persons[head].HasSameSexAs(persons[partner]))
            yield break;
        var one = persons[head].Id;
        var other = persons[partner].Id;
        yield return new(
            ReviewCause.SexConflict,
            new(
                $"Persons {one} and {other} are a couple of the same sex, which the 1976 definition does not have.",
                $"Les personnes {one} et {other} forment un couple de même sexe, que la définition de 1976 ne prévoit pas."
            ),
            new(
                partner,
                person => person,
                new(
                    $"Correct the sex of person {one} or {other}, or use the 2021 definition.",
                    $"Corriger le sexe de la personne {one} ou {other}, ou prendre la définition de 2021."
                )
            ),
            Recode(persons, partner, Relationships.Unrelated) with
            {
                Weight = Rival,
            }
        );
    }

    private static Person? Head(IReadOnlyList<Person> persons, int[] group) =>
        group.Select(i => persons[i]).FirstOrDefault(person => person.IsHead);

    private static (int Head, int Partner)? Couple(IReadOnlyList<Person> persons, int[] group) =>
        (Array.FindAll(group, i => persons[i].IsHead), Array.FindAll(group, i => persons[i].IsHeadsPartner))
            is ([var head], [var partner])
            ? (head, partner)
            : null;

    private static T[] When<T>(bool condition, T item) => condition ? [item] : [];

    private static Phrase TooClose(Person parent, Person child) =>
        new(
            $"Person {child.Id}, aged {child.Age}, is too old to be the child of person {parent.Id}, aged {parent.Age}.",
            $"La personne {child.Id} ({child.Age} ans) est trop âgée pour être l'enfant de la personne {parent.Id} ({parent.Age} ans)."
        );

    private static RosterFix Recode(IReadOnlyList<Person> persons, int i, Relationships code) =>
        new(
            i,
            person => person with { Relationship = code },
            new(
                $"Change the relationship of person {persons[i].Id} to {code.Code()}.",
                $"Remplacer le lien de la personne {persons[i].Id} par {code.Code()}."
            )
        );

    private static RosterFix Status(IReadOnlyList<Person> persons, int i, MaritalStatuses status) =>
        new(
            i,
            person => person with { MaritalStatus = status },
            new(
                $"Change the marital status of person {persons[i].Id} to {status.Code()}.",
                $"Remplacer l'état matrimonial de la personne {persons[i].Id} par {status.Code()}."
            )
        );

    private static RosterFix Age(IReadOnlyList<Person> persons, int i) =>
        new(
            i,
            person => person with { Age = null },
            new($"Correct the age of person {persons[i].Id}.", $"Corriger l'âge de la personne {persons[i].Id}.")
        );
}
