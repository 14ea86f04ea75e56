using System.CommandLine;
using System.CommandLine.Invocation;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Cli;

/// <summary>The command line: exit 0 is success, 1 is bad input or a failed computation, and 2 is bad usage.</summary>
internal static class App
{
    private const int Failed = 1;
    private const int BadUsage = 2;

    /// <summary>The commands by job, in the order of the help.</summary>
    private static readonly Job[] Jobs =
    [
        new(
            Messages.Help.MainCommands,
            [
                new("estimate", terminal => new EstimateCommand(terminal)),
                new("backtest", terminal => new BacktestCommand(terminal)),
                new("review", terminal => new ReviewCommand(terminal)),
            ]
        ),
        new(
            Messages.Help.StudyCommands,
            [
                new("demo", terminal => new DemoCommand(terminal)),
                new("init", terminal => new InitCommand(terminal)),
                new("import", terminal => new ImportCommand(terminal)),
                new("check", terminal => new CheckCommand(terminal)),
                new("runs", terminal => new RunsCommand(terminal)),
                new("compare", terminal => new CompareCommand(terminal)),
            ]
        ),
        new(
            Messages.Help.RosterCommands,
            [
                new("recode", terminal => new RecodeCommand(terminal)),
                new("learn", terminal => new LearnCommand(terminal)),
                new("distribute", terminal => new DistributeCommand(terminal)),
                new("parameters", terminal => new ParametersCommand(terminal)),
            ]
        ),
        new(
            Messages.Help.BiographyCommands,
            [
                new("episodes", terminal => new EpisodesCommand(terminal)),
                new("life-table", terminal => new LifeTableCommand(terminal)),
                new("hazard", terminal => new HazardCommand(terminal)),
            ]
        ),
        new(
            Messages.Help.TableCommands,
            [
                new("status-table", terminal => new StatusTableCommand(terminal)),
                new("project", terminal => new ProjectCommand(terminal)),
                new("cohort", terminal => new CohortCommand(terminal)),
                new("reconstruct", terminal => new ReconstructCommand(terminal)),
            ]
        ),
    ];

    public static int Run(string[] args, Terminal terminal)
    {
        terminal.Language = LanguageAskedFor(args);
        var root = Root(args.FirstOrDefault(), terminal);
        if (args.Length == 0)
        {
            terminal.Invoke(Parse(root, ["--help"]));
            return BadUsage;
        }

        var parsed = Parse(root, args);
        if (parsed.Action is ParseErrorAction)
            return Misused(parsed, Mistake(parsed), terminal);
        return Invoke(parsed, terminal);
    }

    private static ParseResult Parse(Command root, string[] args) =>
        root.Parse(args, new() { ResponseFileTokenReplacer = null });

    /// <summary>Of a flag that it does not know, the parser would blame the value.</summary>
    private static Phrase Mistake(ParseResult parsed) =>
        parsed.UnmatchedTokens.FirstOrDefault(word => word is ['-', '-', ..]) is { } flag
            ? Messages.Usage.UnknownWord(flag)
            : ForeignMessages.OfParser(parsed.Errors[^1].Message);

    /// <summary>Reads --lang alone, since the commands are built in its language.</summary>
    private static Language LanguageAskedFor(string[] args)
    {
        var flag = Flags.Lang();
        var parsed = Parse(new Command("famest") { flag }, args);
        var isSound = parsed.GetResult(flag) is { } given && !given.Errors.Any();
        return isSound ? parsed.GetRequiredValue(flag) : Language.English;
    }

    /// <summary>Setting up every command takes a tenth of a second, so one that is named is set up alone.</summary>
    private static RootCommand Root(string? firstWord, Terminal terminal)
    {
        RootCommand root = new(terminal.Language[Messages.Help.Famest]) { Flags.Lang() };
        var all = Jobs.SelectMany(job => job.Commands).ToList();
        var named = all.FindAll(command => command.Name == firstWord);
        foreach (var command in named.Count > 0 ? named : all)
            root.Add(command.Create(terminal).Build());
        HelpPage.SetUp(root, terminal, Jobs.ToDictionary(job => job.Commands[0].Name, job => job.Heading));
        return root;
    }

    private static int Invoke(ParseResult parsed, Terminal terminal)
    {
        try
        {
            return terminal.Invoke(parsed);
        }
        catch (UsageException misuse)
        {
            return Misused(parsed, misuse.Words, terminal);
        }
        catch (InvalidInputException refusal)
        {
            foreach (var line in FaultList.Lines(refusal.Faults))
                terminal.Fail(line);
            terminal.Warn(refusal.Doubts);
            terminal.Note(Messages.Terminal.NothingWritten(refusal.Faults.Count));
            return Failed;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            terminal.Fail(ForeignMessages.OfSystem(failure.Message));
            return Failed;
        }
    }

    private static int Misused(ParseResult parsed, Phrase misuse, Terminal terminal)
    {
        terminal.Fail(Messages.Usage.SeeHelp(misuse, AsTyped(parsed.CommandResult.Command)));
        return BadUsage;
    }

    /// <summary>The words that call a command, such as "famest review export".</summary>
    private static string AsTyped(Symbol command) =>
        command is RootCommand ? "famest" : $"{AsTyped(command.Parents.Single())} {command.Name}";

    private sealed record Job(Phrase Heading, Entry[] Commands);

    private sealed record Entry(string Name, Func<Terminal, BaseCommand> Create);
}
