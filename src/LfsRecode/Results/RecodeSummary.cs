using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>
/// Counts over the households of a roster: how they were settled, and how much the open cases could change.
/// </summary>
internal sealed class RecodeSummary
{
    private readonly long[] byStatus = new long[Enum.GetValues<RecodeStatus>().Length];
    private readonly long[] byStructure = new long[Enum.GetValues<FamilyStructure>().Length];
    private readonly long[] byCause = new long[Enum.GetValues<ReviewCause>().Length];
    private ExactSum weight;
    private ExactSum weightInReview;

    public long Persons { get; private set; }

    public long Households => byStatus.Sum();

    public long EconomicFamilies => byStructure.Sum() + EconomicFamiliesInReview;

    public long EconomicFamiliesInReview { get; private set; }

    public long CensusFamilies { get; private set; }

    /// <summary>The count of census families if every open case took its reading with the fewest.</summary>
    public long FewestFamilies { get; private set; }

    public long MostFamilies { get; private set; }

    /// <summary>The share of the households' weight that awaits review. NaN for a roster without weights.</summary>
    public double WeightShareInReview => weightInReview.Value / weight.Value;

    public double WeightInReview => weightInReview.Value;

    public long Count(RecodeStatus status) => byStatus[(int)status];

    /// <summary>Economic families of settled households.</summary>
    public long Count(FamilyStructure structure) => byStructure[(int)structure];

    /// <summary>Open cases, each under its first cause.</summary>
    public long Count(ReviewCause cause) => byCause[(int)cause];

    public void Add(RecodedHousehold household)
    {
        var families = CensusFamily.CountIn(household.Places);
        Persons += household.Places.Length;
        CensusFamilies += families;
        byStatus[(int)household.Status]++;
        var ownWeight = household.Weight ?? 0;
        weight.Add(ownWeight);
        if (household.Status == RecodeStatus.Review)
        {
            byCause[(int)household.Reasons[0].Cause]++;
            EconomicFamiliesInReview += household.EconomicFamilies.Count;
            weightInReview.Add(ownWeight);
            FewestFamilies += household.FamilyRange.Fewest;
            MostFamilies += household.FamilyRange.Most;
            return;
        }

        FewestFamilies += families;
        MostFamilies += families;
        if (household.IsSimple)
        {
            byStructure[(int)FamilyStructure.OneFamily] += families;
            return;
        }

        foreach (var family in household.Economic)
            byStructure[(int)family.Structure]++;
    }

    public void Add(RecodeSummary other)
    {
        AddCounts(byStatus, other.byStatus);
        AddCounts(byStructure, other.byStructure);
        AddCounts(byCause, other.byCause);
        weight.Add(other.weight);
        weightInReview.Add(other.weightInReview);
        Persons += other.Persons;
        EconomicFamiliesInReview += other.EconomicFamiliesInReview;
        CensusFamilies += other.CensusFamilies;
        FewestFamilies += other.FewestFamilies;
        MostFamilies += other.MostFamilies;
    }

    private static void AddCounts(long[] counts, long[] more)
    {
        for (var i = 0; i < counts.Length; i++)
            counts[i] += more[i];
    }
}
