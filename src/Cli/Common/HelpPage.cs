using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Cli;

/// <summary>The parser's page of help, in the terminal's language and with examples at its end.</summary>
internal sealed class HelpPage(HelpAction standard, Terminal terminal, Dictionary<string, Phrase> jobHeadings)
    : SynchronousCommandLineAction
{
    private static readonly string[] FirstSteps =
    [
        "demo",
        "init my-study --example canada-1971-1976",
        "estimate my-study",
    ];

    public override bool ClearsParseErrors => true;

    /// <summary>The words that the parser writes itself. The English catalogue has them as it writes them.</summary>
    private static Phrase[] ParsersWords =>
        [
            Messages.Help.DescriptionHeading,
            Messages.Help.UsageHeading,
            Messages.Help.ArgumentsHeading,
            Messages.Help.OptionsHeading,
            Messages.Help.CommandsHeading,
            Messages.Help.AnyCommand,
            Messages.Help.DefaultMark,
            Messages.Help.RequiredMark,
        ];

    /// <summary>Words every command and flag under a root, and takes over its --help.</summary>
    /// <param name="root">The command famest itself.</param>
    /// <param name="terminal">Where the help goes.</param>
    /// <param name="jobHeadings">The heading of each group of commands, by the name of its first.</param>
    public static void SetUp(RootCommand root, Terminal terminal, Dictionary<string, Phrase> jobHeadings)
    {
        Explain(root, terminal.Language);
        root.Options.OfType<VersionOption>().Single().Description = terminal.Language[Messages.Help.VersionFlag];
        var help = root.Options.OfType<HelpOption>().Single();
        help.Description = terminal.Language[Messages.Help.HelpFlag];
        help.Action = new HelpPage((HelpAction)help.Action!, terminal, jobHeadings);
    }

    public override int Invoke(ParseResult parseResult)
    {
        using StringWriter page = new();
        parseResult.InvocationConfiguration.Output = page;
        var exitCode = standard.Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        var lines = WithoutParentsOperands(page.ToString(), command).Split(page.NewLine).SkipLast(1);
        foreach (var line in command is RootCommand ? ByJob(lines) : lines)
            terminal.Say(Phrase.Of(language => Reworded(line, language)));

        terminal.Say(Messages.Help.ExamplesHeading);
        var examples = (command as ExplainedCommand)?.Examples ?? FirstSteps;
        foreach (var example in examples)
            terminal.Say(Messages.Help.ExampleLine(example));
        return exitCode;
    }

    private static void Explain(Symbol symbol, Language language)
    {
        (symbol as IExplained)?.ExplainIn(language);
        if (symbol is not Command command)
            return;
        foreach (var child in command.Children)
            Explain(child, language);
    }

    /// <summary>The parser's line of usage has "review [STUDY] export", where the study belongs to export alone.</summary>
    private static string WithoutParentsOperands(string page, Command command)
    {
        foreach (var operand in command.Parents.OfType<Command>().SelectMany(parent => parent.Arguments))
            page = page.Replace($"[<{operand.Name}>] {command.Name}", command.Name, StringComparison.Ordinal);
        return page;
    }

    /// <summary>Shorter words are padded, since the columns are already laid out.</summary>
    private static string Reworded(string line, Language language)
    {
        foreach (var words in ParsersWords)
        {
            var english = words.ToString();
            line = line.Replace(english, language[words].PadRight(english.Length), StringComparison.Ordinal);
        }

        return line;
    }

    /// <summary>Puts a heading for each job in place of the parser's one heading over all the commands.</summary>
    private IEnumerable<string> ByJob(IEnumerable<string> lines)
    {
        var parsersHeading = Messages.Help.CommandsHeading.ToString();
        var previous = "";
        foreach (var line in lines.Where(line => line != parsersHeading))
        {
            if (line.Split(' ') is ["", "", var name, ..] && jobHeadings.TryGetValue(name, out var heading))
            {
                if (previous.Length > 0)
                    yield return "";
                yield return terminal.Language[heading];
            }

            yield return line;
            previous = line;
        }
    }
}
