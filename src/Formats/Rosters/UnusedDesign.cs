using System.Text.RegularExpressions;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Names the columns of a roster that look like a part of the survey's design, and that a job does not use.</summary>
internal sealed partial class UnusedDesign(TableReader table, RosterLayout layout)
{
    private Findings Findings => table.Options.Findings;

    public void Doubt(RosterNeeds needs, bool hasReplicatesElsewhere)
    {
        DoubtLookalikes("economic_family", EconomicFamilyName());
        if (needs.UsesWeights)
            DoubtLookalikes("weight", WeightName());
        if (needs.Tabulation is not { } tabulation)
            return;

        DoubtLookalikes("household_weight", HouseholdWeightName());
        if (hasReplicatesElsewhere)
            return;
        var used = tabulation.ReplicatesIn(table, layout);
        DoubtReplicates(used);
        if (used is not null || tabulation.Replicates is not null)
            return;
        DoubtLookalikes("stratum", StratumName());
        DoubtLookalikes("cluster", ClusterName());
    }

    [GeneratedRegex("^(econ(omic)?fam|efam|ef(id|no|num)$)")]
    private static partial Regex EconomicFamilyName();

    [GeneratedRegex("(wt|wgt|wght|weights?)[a-z]?$|^(wt|wgt|weight|poids|pond|factor|pw$|w$)")]
    private static partial Regex WeightName();

    [GeneratedRegex("^(h|hh|hhld|hhold|household)(wt|wgt|weight)$|^wgtp$|^(wt|wgt|weight)(hh|hhld|household)$")]
    private static partial Regex HouseholdWeightName();

    [GeneratedRegex("(?<!regi|admini)strat|^(sdmvstra|varstr|vestr|str)$")]
    private static partial Regex StratumName();

    [GeneratedRegex("psu|clust|grappe|conglom|samplingunit|uniteprimaire|^(upe|upm|secu|varunit|verep)$")]
    private static partial Regex ClusterName();

    private void DoubtLookalikes(string field, Regex usualName)
    {
        if (layout.Finds(field))
            return;
        var names = layout.Unmapped(table.Header).Select(column => column.Name);
        var alike = names.Where(name => usualName.IsMatch(Spelling.Fold(name))).ToList();
        if (alike.Count > 0)
            Findings.Doubt(Messages.Roster.LooksLikeField(table.FileName, Names.Few(alike), field));
    }

    private void DoubtReplicates(ReplicateRun? used)
    {
        if (used is not null && ReplicateRun.Declared(table, layout.ReplicatePrefix) is null)
            Findings.Doubt(used.TakenFrom(table.FileName));
        var unused = layout.Unmapped(table.Header).Except(used?.Columns ?? []).ToHashSet();
        foreach (var run in ReplicateRun.WeightLike(table.Header).Where(run => run.Columns.All(unused.Contains)))
            Findings.Doubt(Messages.Roster.ReplicatesNotUsed(table.FileName, run.First, run.Last, run.Prefix));
    }
}
