using System.CommandLine;
using FamilyEstimates.Distribution;
using FamilyEstimates.Formats;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

/// <summary>The flags that say how a survey is weighted, tabulated and released.</summary>
internal sealed class TableFlags
{
    private readonly Option<string[]> by = Flags.By();
    private readonly Option<FamilyWeight> weight = Flags.Choice(
        "--weight",
        "Whose weight a family carries.",
        Choices.Of<FamilyWeight>(),
        "head"
    );
    private readonly Option<IReadOnlyList<int>?> ages = Flags.Parsed(
        "--age-groups",
        "Age groups of heads and spouses. Default: 15,25,35,45,55,65.",
        "AGES",
        Choices.AgeGroupsForm,
        Choices.AgeGroups
    );
    private readonly Option<IReadOnlyList<int>?> childAges = Flags.Parsed(
        "--child-age-groups",
        "Age groups of the youngest child. Default: 0,5,10,15,20,25.",
        "AGES",
        Choices.AgeGroupsForm,
        Choices.AgeGroups
    );
    private readonly Option<double?> scale = Flags.ReplicateScale();
    private readonly Option<string?> replicates = Flags.File(
        "--replicates",
        "Replicate weights in their own file, by household or by household and person."
    );
    private readonly Option<SingleClusterPolicy> singleCluster = Flags.Choice(
        "--single-cluster",
        "What to assume of a stratum with one cluster.",
        Choices.Of<SingleClusterPolicy>(),
        "refuse"
    );
    private readonly Option<string?> margins = Flags.File(
        "--calibrate",
        "Rake to known totals: a table of region, characteristic, category, families."
    );
    private readonly Option<string?> policy = Flags.File(
        "--policy",
        "The office's thresholds for quality marks and suppression."
    );
    private readonly Option<int?> roundingBase = Flags.Whole(
        "--rounding-base",
        "Published figures are multiples of this. Default: the policy's.",
        1,
        1_000_000
    );

    public TableFlags(Command command)
    {
        foreach (
            var option in new Option[]
            {
                by,
                weight,
                ages,
                childAges,
                scale,
                replicates,
                singleCluster,
                margins,
                policy,
                roundingBase,
            }
        )
        {
            command.Add(option);
        }
    }

    public string?[] Files(ParseResult parsed) => [parsed.GetValue(replicates), parsed.GetValue(margins)];

    public DistributionOptions Options(ParseResult parsed)
    {
        DistributionOptions usual = new();
        return new()
        {
            By = [.. (parsed.GetValue(by) ?? []).Select(Choices.Crossing).Where(names => names.Count > 0)],
            Weight = parsed.GetValue(weight),
            AgeGroups = parsed.GetValue(ages) ?? usual.AgeGroups,
            ChildAgeGroups = parsed.GetValue(childAges) ?? usual.ChildAgeGroups,
            ReplicateScale = parsed.GetValue(scale),
            SingleCluster = parsed.GetValue(singleCluster),
        };
    }

    public ReleasePolicy Policy(ParseResult parsed)
    {
        var chosen = parsed.GetValue(policy) is { } path
            ? PolicySettings.Read(InputFile.At(path), PolicySettings.Default)
            : PolicySettings.Default;
        return chosen with { RoundingBase = parsed.GetValue(roundingBase) ?? chosen.RoundingBase };
    }

    public ReplicateFile? Replicates(ParseResult parsed, RosterLayout layout, ReadOptions options) =>
        parsed.GetValue(replicates) is { } path ? new(InputFile.At(path), layout, options) : null;

    public Raking? Raking(
        ParseResult parsed,
        RegionNames regions,
        IReadOnlyDictionary<string, double> totals,
        ReadOptions options
    ) =>
        parsed.GetValue(margins) is { } path
            ? new(MarginsTable.Read(InputFile.At(path), regions, totals, options))
            : null;
}
