using System.Globalization;
using System.Text.RegularExpressions;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tests;

public sealed partial class CatalogueTests
{
    public static TheoryData<string> Languages { get; } = [.. Catalogue.Languages];

    [Fact]
    public void English_and_French_are_there() => Catalogue.Languages.Should().Contain(["en", "fr"]);

    [Theory]
    [MemberData(nameof(Languages))]
    public void A_language_has_every_message_with_the_same_arguments(string language)
    {
        var own = Entries(language).Select(Signature).ToList();
        var english = Entries("en").Select(Signature).ToList();

        english.Except(own).Should().BeEmpty($"{language} must word every message");
        own.Except(english).Should().BeEmpty($"{language} must have no other");
    }

    [Theory]
    [MemberData(nameof(Languages))]
    public void A_message_uses_each_of_its_arguments_and_no_other(string language)
    {
        foreach (var (name, entry) in Entries(language))
        {
            var used = Placeholder().Matches(entry.Words.Replace("{{", "")).Select(match => match.Groups[1].Value);
            used.Distinct().Should().BeEquivalentTo(entry.Arguments, $"{name} in {language} must use them");

            var figures = entry.Arguments.Select(_ => (object)1).ToArray();
            string.Format(CultureInfo.InvariantCulture, entry.Format, figures).Should().NotBeEmpty(name);
        }
    }

    [Fact]
    public void Every_message_is_used()
    {
        var sources = Directory.GetFiles(Path.Combine(Repository.Root, "src"), "*.cs", SearchOption.AllDirectories);
        var used = sources
            .SelectMany(path => Use().Matches(File.ReadAllText(path)))
            .Select(use => $"{use.Groups[1]}.{use.Groups[2]}");

        Entries("en").Select(message => message.Name).Except(used).Should().BeEmpty();
    }

    [Fact]
    public void A_fault_is_worded_in_the_language_of_its_reader()
    {
        Fault fault = new(new("deaths.csv", 3), "count", Fault.Quote(""), Messages.Cell.Count);

        fault
            .ToString()
            .Should()
            .Be("deaths.csv, line 3, column count: found an empty cell; expected a count of 0 or more.");
        fault.In(Language.French).Should().ContainAll("ligne 3", "une cellule vide", "un effectif de 0 ou plus");
    }

    [Fact]
    public void A_fault_stays_a_value_of_its_four_texts()
    {
        Fault fault = new(new("deaths.csv", 3), "count", Fault.Quote(""), Messages.Cell.Count);

        fault.Should().Be(new Fault(fault.Source, fault.Column, fault.Found, fault.Expected));
        (fault with { Found = "7" }).In(Language.French).Should().Contain(": 7;");
    }

    private static IEnumerable<(string Name, CatalogueEntry Entry)> Entries(string language) =>
        from file in Catalogue.Files
        where file.Language == language
        from entry in Catalogue.Topic(language, file.Topic).Values
        select ($"{file.Topic}.{entry.Key}", entry);

    private static string Signature((string Name, CatalogueEntry Entry) message) =>
        $"{message.Name}({string.Join(", ", message.Entry.Arguments)})";

    [GeneratedRegex(@"\{(\w+)")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"Messages\s*\.(\w+)\s*\.(\w+)")]
    private static partial Regex Use();
}
