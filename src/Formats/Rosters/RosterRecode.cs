using System.Collections.Concurrent;
using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Streams a roster through the recode, with the reviewers' decisions replayed, into files or a sample.
/// </summary>
internal sealed class RosterRecode(Roster roster, Recoder recoder, IReadOnlyDictionary<string, Decision> decisions)
{
    private readonly ConcurrentDictionary<string, Household> decided = [];
    private readonly bool hasDecisions = decisions.Count > 0;

    public Roster Roster => roster;

    public Recoder Recoder => recoder;

    /// <summary>The households that have a decision, as last read.</summary>
    public IReadOnlyDictionary<string, Household> Decided => decided;

    public RecodeSummary ToFiles(OutputFolder folder, RecodeOutputs outputs, Language language)
    {
        RecodeFiles files = new(folder, outputs, language);
        return Read(new() { KeepsGroupQuarters = true }, files.Format, files.Write);
    }

    public (SurveySample Sample, RecodeSummary Summary) ToSample(
        DistributionOptions options,
        ReplicateFile? replicates,
        IEnumerable<Measure<CensusFamily>> margins
    )
    {
        options = options with { LayoutReplicates = roster.Layout.Replicates };
        TabulationNeeds tabulation = new(options.ExtraColumns, replicates)
        {
            HasReplicateScale = options.Replicates.StatesScale,
        };
        var needs = Weighted(options.Weight) with { Tabulation = tabulation };
        return Read(needs, Weigh, Gather);

        List<WeighedHousehold> Weigh(IEnumerable<RecodedHousehold> households) =>
            [.. households.Select(household => new WeighedHousehold(household, options, allUnits: true))];

        (SurveySample, RecodeSummary) Gather(IEnumerable<List<WeighedHousehold>> batches)
        {
            SurveySample sample = new(options, roster.File.Name, roster.Findings, allUnits: true, margins);
            RecodeSummary summary = new();
            foreach (var weights in batches.SelectMany(batch => batch))
            {
                sample.Add(weights);
                summary.Add(weights.Recoded);
            }

            return (sample, summary);
        }
    }

    public WeightedCount ToCount(DistributionOptions options) =>
        To(Weighted(options.Weight), households => Count(households, options));

    /// <summary>Runs a job over the recoded households. It may be started more than once.</summary>
    public T To<T>(RosterNeeds needs, Func<IEnumerable<RecodedHousehold>, T> job) =>
        Read(needs, households => households.ToList(), batches => job(batches.SelectMany(batch => batch)));

    private static RosterNeeds Weighted(FamilyWeight weight) =>
        new()
        {
            UsesWeights = true,
            MoreFields =
                weight == FamilyWeight.Household ? ["region", "weight", "household_weight"] : ["region", "weight"],
        };

    private static RecodedHousehold InNoFamily(Household residents)
    {
        Placement nowhere = new(0, 0, FamilyRole.None, RosterLayout.GroupQuarters);
        return new(residents, [.. residents.Persons.Select(_ => nowhere)], RecodeStatus.Auto);
    }

    private T Read<TPart, T>(
        RosterNeeds needs,
        Func<IEnumerable<RecodedHousehold>, TPart> work,
        Func<IEnumerable<TPart>, T> gather
    )
    {
        needs = needs with { UsesLinks = recoder.Options.Rules == RuleSet.Full };
        var result = roster.Read(needs, households => work(households.Select(Recode)), gather);
        DoubtUnusedDecisions();
        return result;
    }

    private WeightedCount Count(IEnumerable<RecodedHousehold> households, DistributionOptions options)
    {
        WeightedCount count = new(options.Weight, options.Counting);
        foreach (var household in households)
            count.Add(household);
        if (count.FirstUnweighted is { } line)
            roster.Findings.Refuse(UnitWeight.Missing(new(roster.File.Name, line)));
        return count;
    }

    private void DoubtUnusedDecisions()
    {
        var gone = decisions.Keys.Except(decided.Keys).ToList();
        if (gone.Count > 0)
            roster.Findings.Doubt(Messages.Roster.DecidedAreGone(roster.File.Name, gone.Count, gone[0]));

        var changed = decided.Values.Where(HasChanged).ToList();
        if (changed.MinBy(household => household.Persons[0].Line) is { } first)
            roster.Findings.Doubt(Messages.Roster.DecidedHaveChanged(roster.File.Name, changed.Count, first.Id));
    }

    private bool HasChanged(Household household) =>
        decisions[household.Id].Place(household, recoder.Options.Definition) is null;

    private RecodedHousehold Recode(Household household)
    {
        if (household.IsGroupQuarters)
            return InNoFamily(household);
        if (!hasDecisions || !decisions.TryGetValue(household.Id, out var decision))
            return recoder.Recode(household);
        decided[household.Id] = household;
        return recoder.Recode(household, decision);
    }
}
