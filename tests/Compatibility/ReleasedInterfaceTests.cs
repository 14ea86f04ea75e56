using System.Text.RegularExpressions;
using FluentAssertions.Execution;

namespace FamilyEstimates.Tests;

/// <summary>A script that was written for the released build finds its commands, flags, files and columns.</summary>
public partial class ReleasedInterfaceTests
{
    public static TheoryData<string> HelpCommands { get; } =
    [.. Release.Commands("help.txt").Select(help => help.Command)];

    [Theory]
    [MemberData(nameof(HelpCommands))]
    public void A_released_command_takes_all_that_it_took_and_requires_no_more(string command)
    {
        using Sandbox box = new();
        var released = Release.Commands("help.txt").Single(help => help.Command == command).Lines;

        var today = box.Run(command).Succeeds().Out.ReplaceLineEndings("\n").Split('\n');

        Flags(today).Should().Contain(Flags(released));
        RequiredFlags(today).Should().BeSubsetOf(RequiredFlags(released));
        Words(today).Should().Equal(Words(released), "an unknown command shows the help of famest itself");
        Arguments(today).Count.Should().BeGreaterThanOrEqualTo(Arguments(released).Count);
        Arguments(today).Count(IsRequired).Should().BeLessThanOrEqualTo(Arguments(released).Count(IsRequired));
    }

    [Fact]
    public void Every_released_table_is_written_with_its_columns_in_their_order()
    {
        using var box = Release.Copy();
        using AssertionScope everyTable = new();

        foreach (var (command, tables) in Release.Commands("columns.txt"))
        {
            box.Run(command).Succeeds();
            foreach (var table in tables)
                ShouldHaveColumns(box, table);
        }
    }

    private static void ShouldHaveColumns(Sandbox box, string recorded)
    {
        var parts = recorded.Split(": ");
        var file = parts[0];
        var header = File.Exists(box[file]) ? File.ReadLines(box[file]).First() : "no such file";

        header.Split(',').Should().ContainInOrder(parts[1].Split(','), $"{file} was released with them");
    }

    /// <summary>Each flag, each alias, whether it takes a value, and each listed choice of that value.</summary>
    private static IEnumerable<string> Flags(IEnumerable<string> help) =>
        Options(help)
            .SelectMany(option =>
            {
                var value = option.Groups["value"];
                var choices = value.Value.Contains('|', StringComparison.Ordinal) ? value.Value.Split('|') : [];
                return option
                    .Groups["names"]
                    .Value.Split(", ")
                    .SelectMany(name =>
                        choices.Select(choice => $"{name} {choice}").Prepend(value.Success ? $"{name} VALUE" : name)
                    );
            });

    private static IEnumerable<string> RequiredFlags(IEnumerable<string> help) =>
        Options(help).Where(option => option.Groups["required"].Success).Select(option => option.Groups["names"].Value);

    private static IEnumerable<Match> Options(IEnumerable<string> help) =>
        help.Select(line => Option().Match(line)).Where(match => match.Success);

    /// <summary>The usage line, after the program's name.</summary>
    private static IEnumerable<string> Usage(IEnumerable<string> help) =>
        help.First(line => line.Contains("[options]", StringComparison.Ordinal))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Skip(1);

    private static IEnumerable<string> Words(IEnumerable<string> help) =>
        Usage(help).Where(word => char.IsLetter(word[0]));

    /// <summary>The command's own, which follow its name.</summary>
    private static List<string> Arguments(IEnumerable<string> help)
    {
        var afterName = Usage(help).Reverse().TakeWhile(word => !char.IsLetter(word[0]));
        return [.. afterName.Where(word => word.Contains('<', StringComparison.Ordinal))];
    }

    private static bool IsRequired(string argument) => argument.StartsWith('<');

    [GeneratedRegex(@"^  (?<names>-[^ ,]+(, -[^ ,]+)*)( <(?<value>[^>]+)>)?(?<required> \(REQUIRED\))?")]
    private static partial Regex Option();
}
