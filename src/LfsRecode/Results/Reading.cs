using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>One way to group a household, with one placement for each person and its share of the evidence.</summary>
public sealed record Reading(IReadOnlyList<Placement> Placements, double Plausibility)
{
    /// <summary>One placement for each person, in the same order.</summary>
    public IReadOnlyList<Placement> Placements
    {
        get;
        init => field = Require.Given(value);
    } = Require.Given(Placements);

    /// <summary>Its share of the evidence, from 0 to 1.</summary>
    public double Plausibility
    {
        get;
        init => field = new Probability(value).Value;
    } = new Probability(Plausibility).Value;

    /// <summary>The correction of the roster that this reading supposes, if any.</summary>
    public Phrase? Supposes { get; init; }

    /// <summary>The number of census families.</summary>
    public int CensusFamilies => CensusFamily.CountIn(Places);

    /// <summary>Equal for readings that form the same families with the same roles.</summary>
    internal string Key => string.Create(Placements.Count, Places, (letters, places) =>
        {
            for (var i = 0; i < letters.Length; i++)
                letters[i] = (char)((places[i].CensusFamily * 4) + (int)places[i].Role);
        });

    private Placement[] Places => Placements as Placement[] ?? [.. Placements];
}
