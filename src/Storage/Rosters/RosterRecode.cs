using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Storage;

/// <summary>Streams a roster through the recode, with the reviewers' decisions replayed, into files or a sample.</summary>
internal sealed class RosterRecode(Roster roster, Recoder recoder, IReadOnlyDictionary<string, Decision> decisions)
{
    public Roster Roster => roster;

    public Recoder Recoder => recoder;

    /// <summary>The households that have a decision, as last read.</summary>
    public Dictionary<string, Household> Decided { get; } = [];

    public RecodeSummary ToFiles(OutputFolder folder, Language language) => Read(roster.Needs, households =>
    {
        RecodeFiles files = new(folder);
        foreach (var rows in InOrder.Map(households, batch => files.Format(batch.Select(Recode), language))) files.Append(rows);
        return files.Summary;
    });

    public (SurveySample Sample, RecodeSummary Summary) ToSample(DistributionOptions options, ReplicateFile? replicates, IEnumerable<Measure<CensusFamily>> margins) =>
        Read(Weighted(options.Weight) with { Tabulation = new(options.ExtraColumns, replicates) }, households =>
        {
            var (sample, summary) = (new SurveySample(options, roster.File.Name, roster.Findings, allUnits: true, margins), new RecodeSummary());
            foreach (var (household, weights) in Recoded(households, household => (household, sample.Weigh(household))))
            {
                sample.Add(household, weights);
                summary.Add(household);
            }

            return (sample, summary);
        });

    public WeightedCount ToCount(FamilyWeight weight) => To(Weighted(weight), households =>
    {
        WeightedCount count = new(weight);
        foreach (var household in households) count.Add(household);
        if (count.FirstUnweighted is { } line) roster.Findings.RefuseMissingWeight(new(roster.File.Name, line), "weight");
        return count;
    });

    /// <summary>Runs a job over the recoded households.</summary>
    public T To<T>(RosterNeeds needs, Func<IEnumerable<RecodedHousehold>, T> job) => Read(needs, households => job(Recoded(households, household => household)));

    private RosterNeeds Weighted(FamilyWeight weight) =>
        roster.Needs with { UsesWeights = true, MoreFields = weight == FamilyWeight.Household ? ["region", "weight", "household_weight"] : ["region", "weight"] };

    private T Read<T>(RosterNeeds needs, Func<IEnumerable<Household>, T> job)
    {
        var result = roster.Read(needs, households => job(decisions.Count == 0 ? households : households.Select(household =>
            decisions.ContainsKey(household.Id) ? Decided[household.Id] = household : household)));
        if (decisions.Keys.Except(Decided.Keys).ToList() is [var first, ..] gone)
        {
            roster.Findings.Doubt(
                $"{roster.File.Name} lacks {gone.Count:N0} decided household(s), such as {first}. Their decisions have no effect.",
                $"{roster.File.Name} ne contient pas {gone.Count:N0} ménage(s) décidé(s), dont {first}. Leurs décisions restent sans effet.");
        }

        if (Decided.Values.Where(household => decisions[household.Id].Place(household, recoder.Options.Definition) is null).ToList() is [var one, ..] changed)
        {
            roster.Findings.Doubt(
                $"{roster.File.Name}: {changed.Count:N0} decided household(s), such as {one.Id}, no longer match their decisions and are back in review.",
                $"{roster.File.Name} : {changed.Count:N0} ménage(s) décidé(s), dont {one.Id}, ne correspondent plus à leur décision et sont de nouveau à réviser.");
        }

        return result;
    }

    private IEnumerable<T> Recoded<T>(IEnumerable<Household> households, Func<RecodedHousehold, T> then) =>
        InOrder.Map(households, batch => Array.ConvertAll(batch, household => then(Recode(household)))).SelectMany(batch => batch);

    private RecodedHousehold Recode(Household household) =>
        decisions.Count > 0 && decisions.TryGetValue(household.Id, out var decision) ? recoder.Recode(household, decision) : recoder.Recode(household);
}
