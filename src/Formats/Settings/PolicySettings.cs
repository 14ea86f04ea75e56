using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Reads a release policy: the built-in one of <c>reference-data/policy</c>, with whatever an office sets over it.
/// </summary>
internal static class PolicySettings
{
    private const int Most = 1_000_000;

    private const string ByRegion = "release.minimum_size_by_region";

    /// <summary>The policies that an office can choose by name.</summary>
    private static readonly string[] BuiltIn = ["lfs"];

    public static ReleasePolicy Default { get; } = Read(ReferenceData.Find("policy/release.toml")!, new(0, 0, 0, 0, 1));

    /// <summary>A policy from a file, or one that ships with famest by its name.</summary>
    public static ReleasePolicy Find(string nameOrPath) =>
        (File.Exists(nameOrPath) ? null : Named(nameOrPath)) ?? Read(InputFile.At(nameOrPath), Default);

    public static ReleasePolicy Read(InputFile input, ReleasePolicy fallback)
    {
        Findings findings = new();
        SettingsFile file = new(input.Name, TomlSettings.Parse(input), findings);
        var policy = Read(file, fallback);
        file.CheckForUnknown(strict: true);
        findings.ThrowIfFaulty();
        return policy;
    }

    public static ReleasePolicy Read(SettingsFile file, ReleasePolicy fallback)
    {
        fallback = file.Parsed("release.policy", Phrase.OneOf(BuiltIn), Named) ?? fallback;
        ReleasePolicy policy = new(
            file.Whole("release.confidential_below", 0, Most) ?? fallback.ConfidentialBelow,
            file.Whole("release.unreliable_below", 0, Most) ?? fallback.UnreliableBelow,
            Variation("release.caution_cv") ?? fallback.CautionAbove,
            Variation("release.unreliable_cv") ?? fallback.UnreliableAbove,
            file.Whole("release.rounding_base", 1, Most) ?? fallback.RoundingBase
        )
        {
            Name = fallback.Name,
            MinimumSize = file.Whole("release.minimum_size", 0, Most) ?? fallback.MinimumSize,
            MinimumByRegion = ReadMinimums(file, fallback),
        };
        if (policy.CautionAbove > policy.UnreliableAbove)
        {
            file.Refuse(
                file.Has("release.caution_cv") ? "release.caution_cv" : "release.unreliable_cv",
                Messages.Choice.CautionBelowUnreliable
            );
        }

        return policy;

        double? Variation(string key) => file.Number(key, Messages.Choice.Variation, cv => cv is >= 0 and <= 1);
    }

    private static ReleasePolicy? Named(string name)
    {
        if (!BuiltIn.Contains(name, StringComparer.OrdinalIgnoreCase))
            return null;
        var code = name.ToLowerInvariant();
        return Read(ReferenceData.Find($"policy/{code}.toml")!, Default) with { Name = code };
    }

    private static Dictionary<string, int> ReadMinimums(SettingsFile file, ReleasePolicy fallback)
    {
        Dictionary<string, int> minimums = new(RegionNames.SameRegion);
        foreach (var region in file.Section(ByRegion).Keys)
        {
            var key = $"{ByRegion}.{region}";
            if (file.Whole(key, 0, Most) is { } minimum && !minimums.TryAdd(region, minimum))
                file.Refuse(key, Messages.Design.OneMinimum);
        }

        foreach (var (region, minimum) in fallback.MinimumByRegion)
            minimums.TryAdd(region, minimum);
        return minimums;
    }
}
