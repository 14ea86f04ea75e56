namespace FamilyEstimates.LfsRecode;

/// <summary>
/// Weighs each possible couple: the odds of the two codes, times what statuses, ages, order and rivals say.
/// </summary>
internal sealed class CoupleEvidence(Search search)
{
    private const int UnionLevels = 3;
    private const int AgeOfMajority = 18;

    /// <summary>A pair whose ages suit a couple less than this is no one's rival.</summary>
    private const double RivalsAgeFit = 0.02;

    private const Relationships Blood =
        Relationships.Head
        | Relationships.Child
        | Relationships.Stepchild
        | Relationships.Grandchild
        | Relationships.Parent
        | Relationships.Sibling
        | Relationships.NephewOrNiece;

    private static readonly AgeCurve CoupleGap = RecodeParameters.Curve("couple");
    private static readonly AgeCurve PartnersAge = RecodeParameters.Curve("partner_age");

    private readonly Person[] persons = search.Persons;
    private readonly List<Pair> pairs = [];

    // For each person, the pairs that would make a likely couple, in the order of the other's row.
    private List<Pair>?[] suitors = [];

    /// <summary>How well two persons' ages suit a couple, or 0 unless their ages, sexes and statuses make one likely.</summary>
    public static double FitOfLikelyCouple(Person[] persons, int first, int second)
    {
        var ageFit = AgeFit(persons, Math.Min(first, second), Math.Max(first, second));
        return IsLikely(persons[first], persons[second], ageFit) ? ageFit : 0;
    }

    public void Consider(int first, int second, LinkPrior prior)
    {
        if (OldEnough(persons[first], persons[second]) > 0)
            pairs.Add(new(first, second, prior, AgeFit(persons, first, second)));
    }

    /// <summary>The pairs that were considered, each with its odds.</summary>
    public List<Candidate> Weigh()
    {
        suitors = pairs.Count == 0 ? [] : new List<Pair>?[persons.Length];
        foreach (var pair in pairs.Where(IsLikely))
        {
            (suitors[pair.First] ??= []).Add(pair);
            (suitors[pair.Second] ??= []).Add(pair);
        }

        return pairs.ConvertAll(Weigh);
    }

    private static double OldEnough(Person one, Person other) =>
        Math.Min(PartnersAge.At(one.Age), PartnersAge.At(other.Age));

    private static double AgeFit(Person[] persons, int first, int second)
    {
        var (man, woman) = ManAndWoman(persons, first, second);
        return OldEnough(man, woman) * CoupleGap.Between(man.Age, woman.Age);
    }

    private static bool IsLikely(Person one, Person other, double ageFit) =>
        ageFit >= RivalsAgeFit && !one.HasSameSexAs(other) && one.IsInUnion == other.IsInUnion;

    private static (Person Man, Person Woman) ManAndWoman(Person[] persons, int first, int second) =>
        FamilyBuilder.HeadOfCouple(persons, first, second) == first
            ? (persons[first], persons[second])
            : (persons[second], persons[first]);

    private bool IsLikely(Pair pair) => IsLikely(persons[pair.First], persons[pair.Second], pair.AgeFit);

    private Candidate Weigh(Pair pair)
    {
        var ofFirst = RivalsOf(pair.First, pair);
        var ofSecond = RivalsOf(pair.Second, pair);
        var rivals = Math.Max(ofFirst.Count, ofSecond.Count);

        // The more lodgers there are, the less likely it is that any given two of them are a couple.
        var crowd = Math.Max(rivals - 1, 1);
        var start = pair.Prior.Assumed * pair.Prior.Fitted * pair.AgeFit / crowd;
        Weighing weighing = new(pair.Prior, start, search.KeepsClues);
        NoteStatuses(ref weighing, persons[pair.First], persons[pair.Second]);
        NoteAgesAndSexes(ref weighing, pair);
        NoteListing(ref weighing, pair, ofFirst.HasOneBetween || ofSecond.HasOneBetween);
        weighing.NoteClass(Clues.CoupleRivals, rivals);
        if (rivals > 0)
            NoteRivals(ref weighing, ofFirst, ofSecond);
        return new(pair.First, pair.Second, weighing.Odds, pair.Prior) { Clues = weighing.Clues };
    }

    private void NoteStatuses(ref Weighing weighing, Person one, Person other)
    {
        weighing.Note(Clues.BothStatuses, Clues.PairOf(Listing.Status(one), Listing.Status(other)));
        weighing.Note(Clues.InUnion, HowMany(one.IsInUnion, other.IsInUnion), (int)search.Listing.Unions, UnionLevels);
        weighing.Note(Clues.SameStatus, one.MaritalStatus == other.MaritalStatus);
        if (one.IsOnly(Blood) != other.IsOnly(Blood))
            weighing.Note(Clues.InLawsStatus, (int)Listing.Status(one.IsOnly(Blood) ? other : one));
    }

    private void NoteAgesAndSexes(ref Weighing weighing, Pair pair)
    {
        var (man, woman) = ManAndWoman(persons, pair.First, pair.Second);
        var gap = Listing.Age(man) - Listing.Age(woman);
        weighing.NoteClass(Clues.AgeGap, gap);
        weighing.NoteClass(Clues.YoungerAge, Listing.Age(gap < 0 ? man : woman));
        var sexes = (man.IsOnly(Blood), woman.IsOnly(Blood)) switch
        {
            _ when man.HasSameSexAs(woman) => CoupleSexes.Same,
            (true, false) => CoupleSexes.RelativeIsMan,
            (false, true) => CoupleSexes.RelativeIsWoman,
            _ => CoupleSexes.Other,
        };
        weighing.Note(Clues.Sexes, (int)sexes);
    }

    private void NoteListing(ref Weighing weighing, Pair pair, bool hasRivalBetween)
    {
        var between = persons.AsSpan((pair.First + 1)..pair.Second);
        var relativeIsSecond = persons[pair.Second].IsOnly(Blood) && !persons[pair.First].IsOnly(Blood);
        var adjacent = relativeIsSecond ? PartnersPlace.JustBeforeRelative : PartnersPlace.JustAfterRelative;
        var place = between.IsEmpty ? adjacent : PartnersPlace.Apart;
        weighing.NoteClass(Clues.Distance, pair.Second - pair.First);
        weighing.Note(Clues.Adjacent, (int)place, (int)search.Listing.Order, Listing.Orders);
        weighing.Note(Clues.Between, (int)(hasRivalBetween ? ListedBetween.Rival : WhoIs(between)));
        weighing.Note(Clues.CoupleNumbers, (int)search.Listing.NumberingBetween(pair.First, pair.Second));
    }

    private void NoteRivals(ref Weighing weighing, Rivals ofFirst, Rivals ofSecond)
    {
        var order = (int)search.Listing.Order;
        weighing.Note(Clues.ClosestInAge, HowMany(!ofFirst.HasBetterAge, !ofSecond.HasBetterAge));
        weighing.Note(Clues.NearestListed, HowMany(!ofFirst.HasNearer, !ofSecond.HasNearer), order, Listing.Orders);
        weighing.Note(Clues.SameRank, ofFirst.Earlier == ofSecond.Earlier ? 1 : 0, order, Listing.Orders);
    }

    private Rivals RivalsOf(int person, Pair pair)
    {
        Rivals found = default;
        var partner = pair.Beside(person);
        foreach (var rival in suitors[person] ?? [])
        {
            var other = rival.Beside(person);
            if (other == partner)
                continue;
            found = new(
                found.Count + 1,
                found.Earlier + (other < partner ? 1 : 0),
                found.HasBetterAge || rival.AgeFit > pair.AgeFit,
                found.HasNearer || Math.Abs(other - person) < Math.Abs(partner - person),
                found.HasOneBetween || (other > pair.First && other < pair.Second)
            );
        }

        return found;
    }

    private static ListedBetween WhoIs(ReadOnlySpan<Person> between)
    {
        foreach (var person in between)
        {
            if (!(Listing.Age(person) < AgeOfMajority))
                return ListedBetween.Adults;
        }

        return between.IsEmpty ? ListedBetween.Nobody : ListedBetween.Minors;
    }

    private static int HowMany(bool one, bool other) => (one ? 1 : 0) + (other ? 1 : 0);

    private sealed record Pair(int First, int Second, LinkPrior Prior, double AgeFit)
    {
        public int Beside(int person) => person == First ? Second : First;
    }

    /// <summary>A person's other likely partners, and how they compare with the one being weighed.</summary>
    private readonly record struct Rivals(
        int Count,
        int Earlier,
        bool HasBetterAge,
        bool HasNearer,
        bool HasOneBetween
    );
}
