using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>All the evidence that the full rules weigh. <see cref="ClueWords"/> says what each name means.</summary>
internal static class Clues
{
    private static readonly List<Evidence> Known = [];
    private static readonly string[] Statuses = Names<StatusClass>();
    private static readonly string[] Orders = Names<ListingOrder>();
    private static readonly string[] Parents = Names<ParentsClass>();
    private static readonly string[] Places = Names<ChildsPlace>();
    private static readonly string[] ForWhom = ["for_neither", "for_one", "for_both"];
    private static readonly string[] Follows = ["child_elsewhere", "child_follows"];

    public static IReadOnlyList<Evidence> All => Known;

    public static int Count => Known[^1].FirstClue + Known[^1].Levels.Count;

    public static Evidence BothStatuses { get; } = OfCouple("statuses", StatusPairs());

    public static Evidence InUnion { get; } = OfCouple("in_union", ["neither", "one", "both"], Names<UnionsShown>());

    public static Evidence SameStatus { get; } = OfCouple("same_status", ["no", "yes"]);

    public static Evidence InLawsStatus { get; } = OfCouple("in_law_status", Statuses);

    public static Evidence Sexes { get; } = OfCouple("sexes", Names<CoupleSexes>());

    public static Evidence AgeGap { get; } = Classes(LinkKind.Partner, "age_gap", -9, -4, -1, 2, 5, 8, 12, 18);

    public static Evidence YoungerAge { get; } = Classes(LinkKind.Partner, "younger_age", 16, 18, 20, 25, 35, 50, 65);

    public static Evidence Distance { get; } = Classes(LinkKind.Partner, "rows_apart", 2, 3, 4, 6);

    public static Evidence Adjacent { get; } = OfCouple("listing", Names<PartnersPlace>(), Orders);

    public static Evidence Between { get; } = OfCouple("listed_between", Names<ListedBetween>());

    public static Evidence CoupleNumbers { get; } = OfCouple("numbering", Names<Numbering>());

    public static Evidence CoupleRivals { get; } = Classes(LinkKind.Partner, "rivals", 1, 2);

    public static Evidence ClosestInAge { get; } = OfCouple("best_age", ForWhom);

    public static Evidence NearestListed { get; } = OfCouple("nearest", ForWhom, Orders);

    public static Evidence SameRank { get; } = OfCouple("same_rank", ["no", "yes"], Orders);

    public static Evidence WhoseChild { get; } = OfParent("parents", Parents);

    public static Evidence LoneParent { get; } = OfParent("lone_parent", ["woman", "man"], Statuses);

    public static Evidence MothersAge { get; } =
        Classes(LinkKind.Parent, "mother_at_birth", 15, 17, 19, 22, 26, 31, 36, 41);

    public static Evidence FathersAge { get; } =
        Classes(LinkKind.Parent, "father_at_birth", 17, 20, 23, 27, 33, 40, 48);

    public static Evidence ChildsAge { get; } = Classes(LinkKind.Parent, "child_age", 1, 3, 6, 10, 15, 18, 22, 30);

    public static Evidence ChildsAgeWith { get; } = OfParent("child_with", Parents, ["under_6", "6_to_14", "older"]);

    public static Evidence ParentsAge { get; } = Classes(LinkKind.Parent, "parent_age", 18, 21, 25, 30, 40, 50, 65);

    public static Evidence ChildsStatus { get; } = OfParent("child_status", ["single", "ever_married", "in_couple"]);

    public static Evidence Place { get; } = OfParent("place", Places);

    public static Evidence PlaceInOrder { get; } = OfParent("listing", Places, Orders);

    public static Evidence ListResumes { get; } = OfParent("list_resumes", Follows);

    public static Evidence OutOfOrder { get; } = OfParent("parent_out_of_order", Follows);

    public static Evidence ParentNumbers { get; } = OfParent("numbering", Names<Numbering>());

    public static Evidence ParentRivals { get; } = Classes(LinkKind.Parent, "rivals", 1, 2);

    public static Evidence ChiefRival { get; } = OfParent("against", Parents, [.. Parents, "nobody"]);

    public static Evidence AgeRank { get; } = OfParent("age_rank", ["eldest", "between", "youngest"]);

    public static Evidence Peers { get; } = Classes(LinkKind.Parent, "children_with_code", 2, 3, 5);

    public static Evidence Heads { get; } = OfParent("head", ["couple", "woman", "man"]);

    public static Evidence HeadsAge { get; } = Classes(LinkKind.Parent, "head_age", 35, 45, 55, 65, 75);

    public static Evidence PreviousChild { get; } = OfParent("previous_child", Names<Succession>(), Names<AgeStep>());

    public static Evidence SiblingsSoFar { get; } = Classes(LinkKind.Parent, "siblings_so_far", 1, 2, 3);

    public static Evidence SiblingGap { get; } = Classes(LinkKind.Parent, "sibling_gap", 1, 2, 4, 7, 11);

    /// <summary>The level of <see cref="BothStatuses"/>, whichever of the two comes first.</summary>
    public static int PairOf(StatusClass one, StatusClass other)
    {
        var lower = Math.Min((int)one, (int)other);
        var higher = Math.Max((int)one, (int)other);
        return (higher * (higher + 1) / 2) + lower;
    }

    public static Evidence? Named(string link, string name) =>
        Known.Find(evidence => evidence.Name == name && evidence.Kind.Code() == link);

    /// <summary>Null for a parameter that is no clue's.</summary>
    public static int? NumberOf(OddsKey key) =>
        Named(key.Link, key.Evidence) is { } evidence
        && evidence.Levels.ToList().IndexOf(key.Level) is >= 0 and var level
            ? evidence.FirstClue + level
            : null;

    private static string[] StatusPairs() =>
        [.. Statuses.SelectMany((higher, place) => Statuses.Take(place + 1).Select(lower => $"{lower}+{higher}"))];

    private static string[] Names<T>()
        where T : struct, Enum => Array.ConvertAll(Enum.GetValues<T>(), value => value.Code());

    private static Evidence OfCouple(string name, string[] levels) => Add(new(LinkKind.Partner, name, levels));

    private static Evidence OfCouple(string name, string[] rows, string[] columns) =>
        Add(Evidence.Crossing(LinkKind.Partner, name, rows, columns));

    private static Evidence OfParent(string name, string[] levels) => Add(new(LinkKind.Parent, name, levels));

    private static Evidence OfParent(string name, string[] rows, string[] columns) =>
        Add(Evidence.Crossing(LinkKind.Parent, name, rows, columns));

    private static Evidence Classes(LinkKind kind, string name, params int[] cuts) =>
        Add(Evidence.InClasses(kind, name, cuts));

    private static Evidence Add(Evidence evidence)
    {
        evidence.FirstClue = Known.Count == 0 ? 0 : Count;
        Known.Add(evidence);
        return evidence;
    }
}
