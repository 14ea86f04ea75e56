using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Storage;

namespace FamilyEstimates.Cli;

/// <summary>A roster that has been recoded and gathered, and whose regions have been matched to those that have totals.</summary>
internal sealed record GatheredSurvey(int? Year, SurveySample Sample, RecodeSummary Summary, Func<string, string> RegionOf)
{
    /// <summary>A study of the whole country takes a survey of any regions.</summary>
    public static GatheredSurvey Gather(int? year, RosterRecode recode, RegionNames regions, DistributionOptions options, ReplicateFile? replicates, Raking? raking = null)
    {
        var (file, findings) = (recode.Roster.File.Name, recode.Roster.Findings);
        var (sample, summary) = recode.ToSample(() => new(options, file, findings, allUnits: true, raking?.Measures() ?? []), replicates);
        var known = sample.Regions.Keys.ToDictionary(name => name, name => regions.IsNational ? regions.All.First() : name == "" ? null : regions.Find(name));
        foreach (var (name, _) in known.Where(region => region.Value is null or Regions.Total && regions.All.Count > 0))
            findings.Refuse(new(file, sample.Regions[name]), "region", Fault.Quote(name), regions.Expected(name, "the totals"));
        return new(year, sample, summary, name => known[name]!);
    }

    public SurveyResult Tabulate(IReadOnlyDictionary<string, double> totals, ReleasePolicy policy, Raking? raking = null)
    {
        foreach (var (name, line) in Sample.Regions.Where(region => RegionOf(region.Key) is { } known && !totals.ContainsKey(known)))
            Sample.Findings.Refuse(new(Sample.File, line), "region", Fault.Quote(name), "a region that has a total");
        if (Sample.Regions.Keys.Any(name => RegionOf(name) is not { } known || !totals.ContainsKey(known))) Sample.Findings.ThrowIfFaulty();
        return SurveyResult.Of(Year, Sample, Summary, totals, RegionOf, policy, raking);
    }
}
