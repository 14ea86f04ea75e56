using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Distribution;

/// <summary>A survey, gathered household by household, from which tables can then be drawn.</summary>
public sealed class SurveySample
{
    private readonly bool allUnits;
    private readonly IEnumerable<Measure<CensusFamily>> margins;
    private readonly List<string> absentColumns;
    private AllUnits? units;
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
        Count = new(options.Weight, options.Counting);
        ReplicateReading = new(options.Replicates.Values);
        this.allUnits = allUnits;
        this.margins = margins;
        absentColumns = [.. options.ExtraColumns.Except(CoupleCharacteristics.Names)];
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

    internal UnitSample Families => Gathered.Families.Sample;

    internal UnitSample? EconomicFamilies => Gathered.EconomicFamilies?.Sample;

    internal UnitSample? Households => Gathered.Households?.Sample;

    /// <summary>The characteristics of couples that are derived, and not read from a column.</summary>
    internal IReadOnlyList<string> Derived => Gathered.Derived;

    private AllUnits Gathered => units ?? UnitsFor([]);

    /// <summary>Adds a household. One that awaits review counts with its best guess.</summary>
    public void Add(RecodedHousehold household)
    {
        ArgumentNullException.ThrowIfNull(household);
        if (absentColumns.Count > 0)
            NoteColumns(household.Household.Persons);
        Add(new WeighedHousehold(household, Options, allUnits));
    }

    /// <summary>All the readings of a household go to its one cluster, so it stays one sampling unit.</summary>
    internal void Add(WeighedHousehold weighed)
    {
        var household = weighed.Recoded;
        units ??= UnitsFor(household.Household.Persons);
        var cluster = Design.Enter(household.Household);
        Count.Add(household);
        foreach (var weight in weighed.Readings[0].Families)
        {
            ReplicateReading.Add(weight);
            familyWeight.Add(weight.Value ?? 0);
            if (household.Status == RecodeStatus.Review)
                familyWeightInReview.Add(weight.Value ?? 0);
        }

        foreach (var reading in weighed.Readings)
        {
            units.Add(reading, cluster);
            Kinds.EndHousehold(isRival: reading != weighed.Readings[0]);
        }
    }

    private void NoteColumns(IReadOnlyList<Person> persons) =>
        absentColumns.RemoveAll(column => persons.Any(person => person.Columns?.ContainsKey(column) == true));

    private AllUnits UnitsFor(IReadOnlyList<Person> first) => new(this, first, allUnits, margins);
}
