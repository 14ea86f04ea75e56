using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Distribution;

/// <summary>A stratum, with its number of clusters and the first line of the roster that names it.</summary>
internal readonly record struct SampledStratum(string Name, int Clusters, long Line);

/// <summary>
/// The strata and clusters of a survey. Every household is entered, so one with no family still counts in its stratum.
/// </summary>
internal sealed class SampleDesign
{
    private readonly Dictionary<string, int> strata = [];
    private readonly Dictionary<(int Stratum, string Cluster), int> clusters = [];
    private readonly List<int> strataOfClusters = [];
    private readonly List<SampledStratum> summaries = [];

    /// <summary>
    /// Whether the roster names strata or clusters. If not, it is taken as a simple random sample of households.
    /// </summary>
    public bool IsDeclared { get; private set; }

    public IReadOnlyList<SampledStratum> Strata => summaries;

    public int Clusters => strataOfClusters.Count;

    public int StratumOf(int cluster) => strataOfClusters[cluster];

    /// <summary>
    /// The number of the household's cluster. Clusters are named within strata; with none named, it is its own.
    /// </summary>
    public int Enter(Household household)
    {
        IsDeclared |= (household.Stratum ?? household.Cluster) is not null;
        var name = household.Stratum ?? "";
        if (!strata.TryGetValue(name, out var stratum))
        {
            stratum = summaries.Count;
            strata[name] = stratum;
            summaries.Add(new(name, 0, household.Persons[0].Line));
        }

        if (household.Cluster is { } label && !clusters.TryAdd((stratum, label), Clusters))
            return clusters[(stratum, label)];
        summaries[stratum] = summaries[stratum] with { Clusters = summaries[stratum].Clusters + 1 };
        strataOfClusters.Add(stratum);
        return Clusters - 1;
    }
}
