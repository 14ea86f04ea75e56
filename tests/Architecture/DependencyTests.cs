using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace FamilyEstimates.Tests;

public class DependencyTests
{
    private const string AllMethods = "Domain Components LfsRecode Distribution LifeTables EventHistory";

    public static TheoryData<string> Methods { get; } = [.. AllMethods.Split(' ')];

    public static TheoryData<string> Libraries { get; } = [.. AllMethods.Split(' '), "Studies"];

    [Theory]
    [InlineData("Domain", "")]
    [InlineData("Components", "Domain")]
    [InlineData("LfsRecode", "Domain")]
    [InlineData("Distribution", "Domain LfsRecode")]
    [InlineData("LifeTables", "Domain")]
    [InlineData("EventHistory", "Domain")]
    [InlineData("Simulation", "")]
    [InlineData("Tables", "Domain")]
    [InlineData("Formats", AllMethods + " Tables")]
    [InlineData("Store", "Domain LfsRecode")]
    [InlineData("Reports", AllMethods)]
    [InlineData("Studies", "Domain Components LfsRecode Distribution Tables Formats Store Reports")]
    [InlineData("Review", "Domain LfsRecode Tables Formats Store Reports Studies")]
    public void A_project_uses_only_those_below_it(string project, string allowed) =>
        Load(project)
            .GetReferencedAssemblies()
            .Select(assembly => assembly.Name!.Split('.'))
            .Where(name => name[0] == "FamilyEstimates")
            .Select(name => name[1])
            .Except(allowed.Split(' '))
            .Should()
            .BeEmpty();

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_method_uses_no_file_console_or_clock(string project)
    {
        using PEReader file = new(File.OpenRead(Load(project).Location));
        var metadata = file.GetMetadataReader();

        metadata
            .TypeReferences.Select(type => metadata.GetString(metadata.GetTypeReference(type).Name))
            .Should()
            .NotBeEmpty()
            .And.NotIntersectWith([
                "File",
                "FileStream",
                "Directory",
                "Console",
                "DateTime",
                "DateTimeOffset",
                "TimeProvider",
                "Stopwatch",
            ]);
    }

    internal static Assembly Load(string project) => Assembly.Load($"FamilyEstimates.{project}");
}
