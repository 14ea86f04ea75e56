using System.Globalization;
using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads the design of replicates, which has the same keys in a layout and in a study.</summary>
internal static class ReplicateSettings
{
    public static ReplicateDesign Read(SettingsFile file, string section = "") =>
        new()
        {
            Method = file.Choice(section + "replicate_design", Choices.Of<ReplicateMethod>()),
            Rho = file.Number(section + "fay_rho", Messages.Design.RhoForm, ReplicateDesign.IsRho),
            Scale = (double?)
                file.Parsed<object>(section + "replicate_scale", Choices.ScaleForm, text => Choices.Scale(text)),
            Scales = file.Parsed(section + "replicate_scales", Messages.Design.ScalesForm, Scales),
            Values = file.Choice(section + "replicate_values", Choices.Of<ReplicateValues>()),
        };

    public static double? Rho(string text) => Number(text) is { } rho && ReplicateDesign.IsRho(rho) ? rho : null;

    /// <summary>Scales joined by commas. That of a stratum taken whole is 0, but not all can be.</summary>
    public static IReadOnlyList<double>? Scales(string text)
    {
        var scales = Array.ConvertAll(text.Split(','), part => Number(part) == 0 ? 0 : Choices.Scale(part));
        var areSound = !scales.Contains(null) && scales.Any(scale => scale > 0);
        return areSound ? Array.ConvertAll(scales, scale => scale!.Value) : null;
    }

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
}
