using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Distribution;

/// <summary>A survey, gathered household by household, from which tables can then be drawn.</summary>
public sealed class SurveySample
{
    private readonly Units<CensusFamily> families;
    private readonly Units<EconomicFamily>? economicFamilies;
    private readonly Units<RecodedHousehold>? households;
    private readonly List<string> absentColumns;
    private ExactSum familyWeight;
    private ExactSum familyWeightInReview;

    /// <summary>An empty sample. The file names the roster in faults.</summary>
    public SurveySample(DistributionOptions options, string file = "roster")
        : this(options, file, new(), allUnits: false) { }

    internal SurveySample(
        DistributionOptions options,
        string file,
        Findings findings,
        bool allUnits,
        params IEnumerable<Measure<CensusFamily>> margins
    )
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(file);
        Options = options;
        File = file;
        Findings = findings;
        Count = new(options.Weight);
        ReplicateReading = new(options.Replicates.Values);
        absentColumns = [.. options.ExtraColumns];
        families = UnitsOf(Characteristics.OfFamilies(options), family => family.Head, margins);
        if (!allUnits)
            return;
        economicFamilies = UnitsOf(Characteristics.OfEconomicFamilies(options), family => family.Head);
        households = UnitsOf(Characteristics.OfHouseholds(options), household => household.Head);
    }

    /// <summary>The share of the families' weight that is in households still awaiting review.</summary>
    public double WeightShareInReview => familyWeightInReview.Value / familyWeight.Value;

    internal DistributionOptions Options { get; }

    internal string File { get; }

    internal Findings Findings { get; }

    internal Borrowing Borrowing { get; set; } = new([]);

    internal WeightedCount Count { get; }

    internal SampleDesign Design { get; } = new();

    internal ReplicateReading ReplicateReading { get; }

    /// <summary>The design of the replicates, with what their cells were found to hold.</summary>
    internal ReplicateDesign ReplicateDesign =>
        Options.Replicates with
        {
            Values = ReplicateReading.AreFactors ? ReplicateValues.Factors : ReplicateValues.Weights,
        };

    /// <summary>The columns to tabulate by that no person added through the public method has had.</summary>
    internal IReadOnlyList<string> AbsentColumns => absentColumns;

    internal HouseholdKinds Kinds { get; } = new();

    internal UnitSample Families => families.Sample;

    internal UnitSample? EconomicFamilies => economicFamilies?.Sample;

    internal UnitSample? Households => households?.Sample;

    /// <summary>Adds a household. One that awaits review counts with its best guess.</summary>
    public void Add(RecodedHousehold household)
    {
        ArgumentNullException.ThrowIfNull(household);
        if (absentColumns.Count > 0)
            NoteColumns(household.Household.Persons);
        Add(new UnitWeights(household, Options.Weight, households is not null));
    }

    internal void Add(UnitWeights weights)
    {
        var household = weights.Recoded;
        var region = household.Household.Region;
        var cluster = Design.Enter(household.Household);
        Count.Add(household);
        Kinds.StartHousehold();
        for (var i = 0; i < household.CensusFamilies.Count; i++)
        {
            ReplicateReading.Add(weights.Families[i]);
            families.Add(household.CensusFamilies[i], region, cluster, weights.Families[i]);
            familyWeight.Add(weights.Families[i].Value ?? 0);
            if (household.Status == RecodeStatus.Review)
                familyWeightInReview.Add(weights.Families[i].Value ?? 0);
        }

        if (households is null)
            return;
        households.Add(household, region, cluster, weights.Household);
        for (var i = 0; i < household.EconomicFamilies.Count; i++)
            economicFamilies!.Add(household.EconomicFamilies[i], region, cluster, weights.EconomicFamilies[i]);
    }

    private void NoteColumns(IReadOnlyList<Person> persons) =>
        absentColumns.RemoveAll(column => persons.Any(person => person.Columns?.ContainsKey(column) == true));

    private Units<TUnit> UnitsOf<TUnit>(
        List<Measure<TUnit>> builtIn,
        Func<TUnit, Person> head,
        params IEnumerable<Measure<TUnit>> margins
    ) => new([.. builtIn, .. Characteristics.OfColumns(Options, head), .. margins], this);

    private sealed class Units<TUnit>(List<Measure<TUnit>> measures, SurveySample survey)
    {
        private readonly string[] key = new string[measures.Count + 1];

        public UnitSample Sample { get; } =
            new(measures.ConvertAll(measure => measure.Characteristic), survey.Design, survey.ReplicateReading);

        public void Add(TUnit unit, string region, int cluster, UnitWeight weight)
        {
            if (weight.Value is null)
                survey.Findings.Refuse(UnitWeight.Missing(new(survey.File, weight.Line), weight.Column));
            if (weight.Faults is { } faults)
                faults.ForEach(survey.Findings.Refuse);
            for (var i = 0; i < measures.Count; i++)
                key[i] = measures[i].Label(unit);
            key[^1] = region;
            var profile = Sample.Add(key, cluster, weight);
            survey.Kinds.Note(Sample, profile);
            if (Sample.Overflowing is { } column)
                throw new InvalidInputException(TooManyValues(column, weight.Line));
        }

        private Fault TooManyValues(Characteristic column, long line) =>
            new(
                new(survey.File, line),
                column.Name,
                Messages.Survey.TooManyValues(UnitSample.MostCategories),
                Messages.Survey.ColumnOfCategories
            );
    }
}
