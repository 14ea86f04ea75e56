namespace FamilyEstimates.Tests;

/// <summary>The checkout, and the folder of real data that may lie beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = Find(new(AppContext.BaseDirectory));

    public static string? SharedIsMissing =>
        Directory.Exists(Shared("surveys"))
            ? null
            : "Needs the real data in ../shared, which may not be copied into the project.";

    public static string Shared(string name) => Path.GetFullPath(Path.Combine(Root, "..", "shared", name));

    public static string ReferenceData(string name) => Path.Combine(Root, "reference-data", name);

    private static string Find(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "FamilyEstimates.sln")) ? folder.FullName : Find(folder.Parent!);
}

public sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Repository.SharedIsMissing;
}

public sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Repository.SharedIsMissing;
}
