using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Distribution;

/// <summary>A sample's families, economic families and households, by the characteristics that its roster allows.</summary>
internal sealed class AllUnits
{
    /// <param name="survey">The sample that they belong to.</param>
    /// <param name="first">The first household's persons, which show what columns the roster has.</param>
    /// <param name="beyondFamilies">Whether economic families and households are gathered too.</param>
    /// <param name="margins">What the families will be raked to.</param>
    public AllUnits(
        SurveySample survey,
        IReadOnlyList<Person> first,
        bool beyondFamilies,
        IEnumerable<Measure<CensusFamily>> margins
    )
    {
        var options = survey.Options;
        var ofCouples = CoupleCharacteristics.For(options, first);
        Derived = ofCouples.ConvertAll(measure => measure.Characteristic.Name);
        var columns = options.ExtraColumns.Except(Derived).ToList();
        Families = Of([.. Characteristics.OfFamilies(options), .. ofCouples], family => family.Head, margins);
        if (!beyondFamilies)
            return;
        EconomicFamilies = Of(Characteristics.OfEconomicFamilies(options), family => family.Head, []);
        Households = Of(Characteristics.OfHouseholds(options), household => household.Head, []);

        Units<TUnit> Of<TUnit>(
            List<Measure<TUnit>> builtIn,
            Func<TUnit, Person> head,
            IEnumerable<Measure<TUnit>> last
        ) => new([.. builtIn, .. Characteristics.OfColumns(columns, head), .. last], survey);
    }

    public IReadOnlyList<string> Derived { get; }

    public Units<CensusFamily> Families { get; }

    public Units<EconomicFamily>? EconomicFamilies { get; }

    public Units<RecodedHousehold>? Households { get; }

    public void Add(UnitWeights reading, int cluster)
    {
        var household = reading.Recoded;
        var region = household.Household.Region;
        for (var i = 0; i < household.CensusFamilies.Count; i++)
            Families.Add(household.CensusFamilies[i], region, cluster, reading.Families[i]);
        if (Households is null)
            return;
        Households.Add(household, region, cluster, reading.Household);
        for (var i = 0; i < household.EconomicFamilies.Count; i++)
            EconomicFamilies!.Add(household.EconomicFamilies[i], region, cluster, reading.EconomicFamilies[i]);
    }
}

/// <summary>Labels the units of one kind, and enters them in their sample.</summary>
internal sealed class Units<TUnit>(List<Measure<TUnit>> measures, SurveySample survey)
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
