using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Cli;

/// <summary>The command line: exit 0 is success, 1 is bad input or a failed computation, and 2 is bad usage.</summary>
internal static class App
{
    private const int Failed = 1;
    private const int BadUsage = 2;

    private static readonly Entry[] Commands =
    [
        new("demo", DemoCommand.Create),
        new("init", InitCommand.Create),
        new("import", ImportCommand.Create),
        new("check", CheckCommand.Create),
        new("estimate", EstimateCommand.Create),
        new("backtest", BacktestCommand.Create),
        new("review", ReviewCommand.Create),
        new("runs", RunsCommand.Create),
        new("compare", CompareCommand.Create),
        new("recode", RecodeCommand.Create),
        new("distribute", DistributeCommand.Create),
        new("parameters", ParametersCommand.Create),
        new("episodes", EpisodesCommand.Create),
        new("life-table", LifeTableCommand.Create),
        new("hazard", HazardCommand.Create),
        new("status-table", StatusTableCommand.Create),
        new("project", ProjectCommand.Create),
        new("cohort", CohortCommand.Create),
        new("reconstruct", ReconstructCommand.Create),
    ];

    public static int Run(string[] args, Terminal terminal)
    {
        // Setting up every command takes a tenth of a second, so one that is named is set up alone.
        var named = args is [var first, ..] ? Array.FindAll(Commands, command => command.Name == first) : [];
        RootCommand root = new("Estimates the number and kinds of families between censuses.");
        var language = Flags.Lang();
        root.Add(language);
        foreach (var command in named.Length > 0 ? named : Commands)
            root.Add(command.Create(terminal));
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);

        var parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
        if (parsed.GetResult(language)?.Errors.Any() == false)
            terminal.Language = parsed.GetRequiredValue(language);
        InvocationConfiguration output = new()
        {
            Output = terminal.Out,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
        };
        if (args.Length == 0)
        {
            root.Parse("--help").Invoke(output);
            return BadUsage;
        }

        try
        {
            return parsed.Action is ParseErrorAction
                ? throw new UsageException(parsed.Errors[^1].Message)
                : parsed.Invoke(output);
        }
        catch (UsageException misuse)
        {
            var command = parsed.CommandResult.Command;
            var path = command
                .Parents.Where(parent => parent != root)
                .Append(command)
                .Where(name => name != root)
                .Select(name => name.Name + " ");
            terminal.Log.Error("{Message:l} See \"famest {Command:l}--help\".", misuse.Message, string.Concat(path));
            return BadUsage;
        }
        catch (InvalidInputException refusal)
        {
            foreach (var fault in refusal.Faults)
                terminal.Log.Error("{Fault:l}", fault.ToString());
            terminal.Log.Information("{Count} fault(s). Nothing was written.", refusal.Faults.Count);
            return Failed;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            terminal.Log.Error("{Message:l}", failure.Message);
            return Failed;
        }
    }

    private sealed record Entry(string Name, Func<Terminal, Command> Create);

    private sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            var result = standard.Invoke(parseResult);
            var examples = (parseResult.CommandResult.Command as ExplainedCommand)?.Examples
                ?? ["demo", "init my-study --example canada-1971-1976", "estimate my-study"];
            parseResult.InvocationConfiguration.Output.WriteLine(
                $"Examples:{string.Concat(examples.Select(example => $"\n  famest {example}"))}"
            );
            return result;
        }
    }
}
