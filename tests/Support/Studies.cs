using FamilyEstimates.Simulation;

namespace FamilyEstimates.Tests;

/// <summary>Studies that tests share.</summary>
internal static class Studies
{
    public const string RosterHeader = "household,person,region,relationship,age,sex,marital_status,weight";

    private static readonly Lazy<Dictionary<string, string>> Simulated = new(() =>
        SyntheticStudy
            .Generate(SimulationSettings.Demo with { Persons = 30_000, SampleHouseholds = 900 })
            .ToDictionary(file => file.Path, file => file.Text)
    );

    /// <summary>A smaller population than the demo's, with the same files.</summary>
    public static Dictionary<string, string> Synthetic => new(Simulated.Value);

    /// <summary>The case that docs/components.md works by hand.</summary>
    public static Dictionary<string, string> TwoProvinces =>
        Directory
            .GetFiles(Repository.ReferenceData("examples/two-provinces"), "*.*", SearchOption.AllDirectories)
            .ToDictionary(
                path =>
                    Path.GetRelativePath(Repository.ReferenceData("examples/two-provinces"), path).Replace('\\', '/'),
                File.ReadAllText
            );

    public static Row Account(this Sandbox box, string region, int year = 1976) =>
        box.Table("s/out/components.csv").Single(row => row["region"] == region && row.Number("year") == year);
}
