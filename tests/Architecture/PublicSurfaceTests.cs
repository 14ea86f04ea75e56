using PublicApiGenerator;

namespace FamilyEstimates.Tests;

/// <summary>What is recorded has been released, so it may only grow. With FAMEST_UPDATE_SURFACE set, this records it anew.</summary>
public class PublicSurfaceTests
{
    [Theory]
    [MemberData(nameof(DependencyTests.Libraries), MemberType = typeof(DependencyTests))]
    public void A_library_offers_what_is_recorded(string project)
    {
        var path = Path.Combine(Repository.Root, "tests", "Architecture", "Surface", $"{project}.txt");
        var surface = DependencyTests
            .Load(project)
            .GeneratePublicApi(new() { IncludeAssemblyAttributes = false, TreatRecordsAsClasses = false })
            .ReplaceLineEndings("\n");
        if (Environment.GetEnvironmentVariable("FAMEST_UPDATE_SURFACE") is not null)
            File.WriteAllText(path, surface);

        surface.Should().Be(File.ReadAllText(path).ReplaceLineEndings("\n"));
    }
}
