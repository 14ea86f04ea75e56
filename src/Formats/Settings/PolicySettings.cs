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

    public static ReleasePolicy Default { get; } = Read(ReferenceData.Find("policy/release.toml")!, new(0, 0, 0, 0, 1));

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
        ReleasePolicy policy = new(
            file.Whole("release.confidential_below", 0, Most) ?? fallback.ConfidentialBelow,
            file.Whole("release.unreliable_below", 0, Most) ?? fallback.UnreliableBelow,
            Variation("release.caution_cv") ?? fallback.CautionAbove,
            Variation("release.unreliable_cv") ?? fallback.UnreliableAbove,
            file.Whole("release.rounding_base", 1, Most) ?? fallback.RoundingBase
        );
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
}
