using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>What a household's roster shows as a whole: its order, its numbering, and what its statuses cover.</summary>
internal sealed class Listing
{
    public const int Orders = 3;

    /// <summary>An open band such as 65+ counts as this many years above its start.</summary>
    private const int YearsIntoOpenBand = 7;

    private readonly Person[] persons;
    private readonly int[] gapsSoFar;

    public Listing(Person[] persons)
    {
        this.persons = persons;
        Ages = Array.ConvertAll(persons, Age);
        gapsSoFar = GapsSoFar(persons);
        Head = Array.Find(persons, person => person.IsHead);
        HeadsPartner = Array.Find(persons, person => person.IsHeadsPartner);
        Order = FindOrder();
        Unions = FindUnions();
    }

    public int?[] Ages { get; }

    public Person? Head { get; }

    public Person? HeadsPartner { get; }

    public ListingOrder Order { get; }

    public UnionsShown Unions { get; }

    /// <summary>An age, or the middle of a band.</summary>
    public static int? Age(Person? person)
    {
        if (person?.Age is not { } age)
            return null;
        return age.IsOpen ? age.From + YearsIntoOpenBand : (age.From + age.To) / 2;
    }

    public static StatusClass Status(Person person) =>
        person.MaritalStatus switch
        {
            MaritalStatuses.Unknown => person.IsNeverMarried ? StatusClass.Single : StatusClass.Unknown,
            var status when status.HasFlag(MaritalStatuses.Married) => StatusClass.Married,
            var status when status.HasFlag(MaritalStatuses.CommonLaw) => StatusClass.CommonLaw,
            var status when status.HasFlag(MaritalStatuses.Single) => StatusClass.Single,
            var status when status.HasFlag(MaritalStatuses.Separated) => StatusClass.Separated,
            var status when status.HasFlag(MaritalStatuses.Divorced) => StatusClass.Divorced,
            _ => StatusClass.Widowed,
        };

    /// <summary>Some surveys skip numbers between families, or number later arrivals apart.</summary>
    public Numbering NumberingBetween(int one, int other)
    {
        if (gapsSoFar[^1] == 0)
            return Numbering.NoGaps;
        return gapsSoFar[one] == gapsSoFar[other] ? Numbering.GapElsewhere : Numbering.GapBetween;
    }

    private static int[] GapsSoFar(Person[] persons)
    {
        var gaps = new int[persons.Length];
        long? previous = null;
        for (var i = 0; i < persons.Length; i++)
        {
            var number = LastDigits(persons[i].Id);
            gaps[i] = i == 0 ? 0 : gaps[i - 1] + (number - previous > 1 ? 1 : 0);
            previous = number;
        }

        return gaps;
    }

    private static long? LastDigits(ReadOnlySpan<char> id) =>
        long.TryParse(id[(id.LastIndexOfAnyExceptInRange('0', '9') + 1)..], out var number) ? number : null;

    private ListingOrder FindOrder()
    {
        var isByAge = true;
        var isByCode = true;
        var codesPassed = Relationships.Unknown;
        Person? previous = null;
        foreach (var person in persons)
        {
            if (person.IsHead || person.IsHeadsPartner)
                continue;
            isByAge &= !(Age(person) > Age(previous));
            if (previous is not null && previous.Relationship != person.Relationship)
            {
                codesPassed |= previous.Relationship;
                isByCode &= !person.MayBe(codesPassed);
            }

            previous = person;
        }

        if (isByAge)
            return ListingOrder.ByAge;
        return isByCode ? ListingOrder.ByCode : ListingOrder.Mixed;
    }

    private UnionsShown FindUnions()
    {
        if (Array.Exists(persons, person => person.MaritalStatus == MaritalStatuses.CommonLaw))
            return UnionsShown.UnionsReported;
        return HeadsPartner is { IsInUnion: false } ? UnionsShown.LawOnly : UnionsShown.NotShown;
    }
}
