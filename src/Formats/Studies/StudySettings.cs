using System.Text;
using FamilyEstimates.Components;
using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>What <c>study.toml</c> says.</summary>
internal sealed record StudySettings
{
    /// <summary>No census is further than this from the estimates made from it.</summary>
    private const int LongestPeriod = 200;

    private static readonly string[] Omittable =
    [
        "marriages",
        "divorces",
        "deaths",
        "immigration",
        "emigration",
        "interprovincial",
    ];

    public required string Title { get; init; }

    /// <summary>Null when the file gives no sound period, in which case a fault has been recorded.</summary>
    public required CensusYears? Period { get; init; }

    public CensusYears Years => Period!.Value;

    public required Method Method { get; init; }

    /// <summary>Whether the study depends on the tables of the component method.</summary>
    public bool NeedsComponents => Method is Method.Components or Method.ComponentsCorrected;

    public required IReadOnlyList<string> Omitted { get; init; }

    public required RecodeOptions Recode { get; init; }

    public required DistributionOptions Distribution { get; init; }

    public required ReleasePolicy Release { get; init; }

    public double SplitCustodyShare { get; init; }

    public bool Correct { get; init; }

    public bool Calibrate { get; init; }

    public int Seed { get; init; }

    /// <summary>The regions that have totals and that the survey does not cover, as they were typed.</summary>
    public IReadOnlyList<string> Unsurveyed { get; init; } = [];

    public string? Layout { get; init; }

    public char? DecimalMark { get; init; }

    public Encoding? Encoding { get; init; }

    public static StudySettings Read(StudyFiles files, Findings findings)
    {
        SettingsFile file = new(StudyFiles.SettingsName, files.Settings, findings);
        var method = file.Choice("method", Choices.Of<Method>()) ?? Method.Components;
        StudySettings settings = new()
        {
            Title = file.Text("title") ?? "Families",
            Period = ReadPeriod(file),
            Method = method,
            Omitted = ReadOmitted(file),
            Recode = new(
                file.Choice("definition", Choices.Definitions) ?? FamilyDefinition.Census1976,
                file.Choice("survey.rules", Choices.Rules) ?? RuleSet.Full
            ),
            Distribution = ReadDistribution(file),
            Release = PolicySettings.Read(file, PolicySettings.Default),
            SplitCustodyShare = file.Number("split_custody", Messages.Field.Share, share => share is >= 0 and <= 1)
                ?? 0,
            Correct = file.Truth("correction") == true || method == Method.ComponentsCorrected,
            Calibrate = file.Truth("survey.calibrate") ?? false,
            Seed = file.Whole("seed", 0, int.MaxValue) ?? 1,
            Unsurveyed = file.List("survey.leaves_out") ?? [],
            Layout = file.Text("survey.layout"),
            DecimalMark = file.Choice("decimal_mark", Choices.DecimalMarks),
            Encoding = file.Parsed("encoding", Messages.Text.AnEncoding, CodePages.Named),
        };
        file.CheckForUnknown();
        return settings;
    }

    private static CensusYears? ReadPeriod(SettingsFile file)
    {
        var census = file.Whole("census_year", Limits.FirstYear, Limits.LastYear);
        var last = file.Whole("last_year", Limits.FirstYear, Limits.LastYear);
        var date = file.Parsed("reference_date", Messages.Study.ReferenceDate, ReferenceDate.Parse);
        if (!file.Has("census_year"))
            file.Refuse("census_year", Messages.Study.CensusYear);
        if (!file.Has("last_year"))
            file.Refuse("last_year", Messages.Study.LastYear);
        if (census is not { } first || last is not { } end)
            return null;
        if (end >= first && end - first <= LongestPeriod)
            return new(first, end) { Date = date ?? ReferenceDate.FirstOfJune };
        file.Refuse("last_year", Messages.Study.LastYearBetween(first, first + LongestPeriod));
        return null;
    }

    private static DistributionOptions ReadDistribution(SettingsFile file)
    {
        DistributionOptions usual = new();
        var replicates = ReplicateSettings.Read(file, "survey.");
        return new()
        {
            Weight = file.Choice("survey.weight", Choices.Of<FamilyWeight>()) ?? usual.Weight,
            Estimator = file.Choice("survey.estimator", Choices.Of<ShareEstimator>()) ?? usual.Estimator,
            Counting = file.Choice("survey.count", Choices.Of<Counting>()) ?? usual.Counting,
            By = ReadCrossings(file),
            AgeGroups = file.Parsed("survey.age_groups", Choices.AgeGroupsForm, Choices.AgeGroups) ?? usual.AgeGroups,
            ChildAgeGroups = file.Parsed("survey.child_age_groups", Choices.AgeGroupsForm, Choices.AgeGroups)
                ?? usual.ChildAgeGroups,
            ReplicateScale = replicates.Scale,
            GivenReplicates = replicates with { Scale = null },
            SingleCluster = file.Choice("survey.single_cluster", Choices.Of<SingleClusterPolicy>())
                ?? usual.SingleCluster,
        };
    }

    private static List<IReadOnlyList<string>> ReadCrossings(SettingsFile file)
    {
        var tables = file.List("survey.by") ?? [];
        var bare = tables.Select(table => table.Replace("\"", "", StringComparison.Ordinal).Trim('[', ']'));
        return [.. bare.Select(Choices.Crossing).Where(names => names.Count > 0)];
    }

    private static string[] ComponentsNamed(string name) =>
        name is "international" or "international_migration" ? ["immigration", "emigration"] : [name];

    private static List<string> ReadOmitted(SettingsFile file)
    {
        var written = file.List("omit") ?? [];
        var named = written.SelectMany(name => ComponentsNamed(name.Trim().ToLowerInvariant())).ToList();
        foreach (var unknown in named.Except(Omittable))
            file.Refuse("omit", Spelling.OneOf(unknown, Omittable));
        return [.. Omittable.Intersect(named)];
    }
}
