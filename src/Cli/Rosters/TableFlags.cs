using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

/// <summary>The flags that say how a survey is weighted, tabulated and released.</summary>
internal sealed class TableFlags
{
    private readonly Flag<string[]> by = Flags.By();
    private readonly Flag<FamilyWeight> weight = Flags.Choice<FamilyWeight>("--weight", Messages.Help.FamilyWeight);
    private readonly Flag<Counting> count = Flags.Choice<Counting>("--count", Messages.Counting.Help);
    private readonly Flag<IReadOnlyList<int>?> ages = Flags.AgeGroups("--age-groups", Messages.Help.AdultAges);
    private readonly Flag<IReadOnlyList<int>?> childAges = Flags.AgeGroups(
        "--child-age-groups",
        Messages.Help.Youngest
    );
    private readonly Flag<double?> scale = Flags.ReplicateScale(Messages.Help.SurveyReplicateScale);
    private readonly Flag<ReplicateMethod?> design = Flags.OptionalChoice<ReplicateMethod>(
        "--replicate-design",
        Messages.Design.DesignHelp
    );
    private readonly Flag<double?> rho = Flags.Parsed(
        "--fay-rho",
        Messages.Design.RhoHelp,
        "X",
        Messages.Design.RhoForm,
        ReplicateSettings.Rho
    );
    private readonly Flag<IReadOnlyList<double>?> scales = Flags.Parsed(
        "--replicate-scales",
        Messages.Design.ScalesHelp,
        "X,Y",
        Messages.Design.ScalesForm,
        ReplicateSettings.Scales
    );
    private readonly Flag<ReplicateValues?> values = Flags.OptionalChoice<ReplicateValues>(
        "--replicate-values",
        Messages.Design.ValuesHelp
    );
    private readonly Flag<string?> replicates = Flags.File("--replicates", Messages.Help.Replicates);
    private readonly Flag<SingleClusterPolicy> singleCluster = Flags.Choice<SingleClusterPolicy>(
        "--single-cluster",
        Messages.Help.SingleCluster
    );
    private readonly Flag<string?> margins = Flags.File("--calibrate", Messages.Help.Margins);
    private readonly Flag<string?> policy = Flags.File("--policy", Messages.Help.Policy);
    private readonly Flag<int?> roundingBase = Flags.Whole("--rounding-base", Messages.Help.RoundingBase, 1, 1_000_000);

    public IFlag[] All =>
        [
            by,
            weight,
            count,
            ages,
            childAges,
            scale,
            design,
            rho,
            scales,
            values,
            replicates,
            singleCluster,
            margins,
            policy,
            roundingBase,
        ];

    public string?[] Files => [replicates.Value, margins.Value];

    public DistributionOptions Options()
    {
        DistributionOptions usual = new();
        var crossings = (by.Value ?? []).Select(Choices.Crossing);
        return new()
        {
            By = [.. crossings.Where(names => names.Count > 0)],
            Weight = weight.Value,
            Counting = count.Value,
            AgeGroups = ages.Value ?? usual.AgeGroups,
            ChildAgeGroups = childAges.Value ?? usual.ChildAgeGroups,
            ReplicateScale = scale.Value,
            GivenReplicates = new()
            {
                Method = design.Value,
                Rho = rho.Value,
                Scales = scales.Value,
                Values = values.Value,
            },
            SingleCluster = singleCluster.Value,
        };
    }

    /// <summary>Names the flags that were given and changed nothing.</summary>
    public void DoubtIdle(SurveyResult survey, Findings findings)
    {
        if (singleCluster.IsGiven && (survey.Replicates > 0 || survey.SingleClusterStrata == 0))
        {
            var why = survey.Replicates > 0 ? Messages.Roster.ErrorsFromReplicates : Messages.Roster.NoSingleCluster;
            findings.Doubt(Messages.Roster.FlagHasNoEffect(singleCluster.Name, why));
        }

        if (by.Value?.Any(names => Choices.Crossing(names).Count == 0) == true)
            findings.Doubt(Messages.Roster.FlagHasNoEffect(by.Name, Messages.Roster.NoCharacteristic));
    }

    public ReleasePolicy Policy()
    {
        var chosen = policy.Value is { } name ? PolicySettings.Find(name) : PolicySettings.Default;
        return chosen with { RoundingBase = roundingBase.Value ?? chosen.RoundingBase };
    }

    public ReplicateFile? Replicates(RosterLayout layout, ReadOptions reading) =>
        replicates.Value is { } path ? new(InputFile.At(path), layout, reading) : null;

    public Raking? Raking(RegionNames regions, IReadOnlyDictionary<string, double> totals, ReadOptions reading) =>
        margins.Value is { } path ? new(MarginsTable.Read(InputFile.At(path), regions, totals, reading)) : null;
}
