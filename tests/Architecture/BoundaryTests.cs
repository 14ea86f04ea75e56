using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;

namespace FamilyEstimates.Tests;

/// <summary>A project sees another's internals only where that one's .csproj says why.</summary>
public class BoundaryTests
{
    private static readonly string Source = Path.Combine(Repository.Root, "src");

    public static TheoryData<string> Projects { get; } =
    [.. Directory.GetDirectories(Source).Select(folder => Path.GetFileName(folder)).Except(["Analyzers", "Cli"])];

    [Theory]
    [MemberData(nameof(Projects))]
    public void Each_project_that_sees_internals_has_a_reason_and_a_use(string project)
    {
        var friends = XDocument
            .Load(Path.Combine(Source, project, $"{project}.csproj"))
            .Descendants("InternalsVisibleTo");

        foreach (var friend in friends)
        {
            (friend.Attribute("Reason")?.Value).Should().NotBeNullOrWhiteSpace($"{friend} needs one");
            var names = friend.Attribute("Include")!.Value.Split(';', StringSplitOptions.TrimEntries);

            // The tests do not load the benchmarks.
            foreach (var name in names.Except(["FamilyEstimates.Benchmarks"]))
            {
                UsesInternals(Assembly.Load(name), DependencyTests.Load(project))
                    .Should()
                    .BeTrue($"{name} sees the internals of {project}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(DependencyTests.Methods), MemberType = typeof(DependencyTests))]
    public void A_method_names_no_flag(string project)
    {
        var sources = Directory.GetFiles(Path.Combine(Source, project), "*.cs", SearchOption.AllDirectories);

        sources
            .Should()
            .NotBeEmpty()
            .And.AllSatisfy(path => File.ReadAllText(path).Should().NotMatchRegex("[\" ]--[a-z]+[\" -]", path));
    }

    private static bool UsesInternals(Assembly user, Assembly owner)
    {
        using PEReader file = new(File.OpenRead(user.Location));
        var metadata = file.GetMetadataReader();
        var types = metadata.TypeReferences.Select(type =>
            user.ManifestModule.ResolveType(MetadataTokens.GetToken(type))
        );
        var members = metadata
            .MemberReferences.Where(member =>
                metadata.GetMemberReference(member).Parent.Kind == HandleKind.TypeReference
            )
            .Select(member => user.ManifestModule.ResolveMember(MetadataTokens.GetToken(member)));

        return types.Any(type => type.Assembly == owner && !type.IsVisible)
            || members.OfType<MethodBase>().Any(method => method.Module.Assembly == owner && method.IsAssembly);
    }
}
