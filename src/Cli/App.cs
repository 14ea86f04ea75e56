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

    public static int Run(string[] args, Terminal terminal)
    {
        RootCommand root = new("Estimates the number and kinds of families between censuses.")
        {
            InitCommand.Demo(terminal),
            InitCommand.Create(terminal),
            ImportCommand.Create(terminal),
            CheckCommand.Create(terminal),
            EstimateCommand.Create(terminal),
            BacktestCommand.Create(terminal),
            ReviewCommand.Create(terminal),
            HistoryCommands.Runs(terminal),
            HistoryCommands.Compare(terminal),
            RecodeCommand.Create(terminal),
            DistributeCommand.Create(terminal),
            ParametersCommand.Create(terminal),
            EpisodesCommand.Create(terminal),
            LifeTableCommand.Create(terminal),
            HazardCommand.Create(terminal),
            StatusTableCommand.Create(terminal),
            ProjectCommand.Create(terminal),
            CohortCommand.Create(terminal),
            ReconstructCommand.Create(terminal),
        };
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);

        var parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
        InvocationConfiguration output = new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false };
        if (args.Length == 0)
        {
            root.Parse("--help").Invoke(output);
            return BadUsage;
        }

        try
        {
            return parsed.Action is ParseErrorAction ? throw new UsageException(parsed.Errors[^1].Message) : parsed.Invoke(output);
        }
        catch (UsageException misuse)
        {
            var command = parsed.CommandResult.Command;
            var path = command.Parents.Where(parent => parent != root).Append(command).Where(name => name != root).Select(name => name.Name + " ");
            terminal.Log.Error("{Message:l} See \"famest {Command:l}--help\".", misuse.Message, string.Concat(path));
            return BadUsage;
        }
        catch (InvalidInputException refusal)
        {
            foreach (var fault in refusal.Faults) terminal.Log.Error("{Fault:l}", fault.ToString());
            terminal.Log.Information("{Count} fault(s). Nothing was written.", refusal.Faults.Count);
            return Failed;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            terminal.Log.Error("{Message:l}", failure.Message);
            return Failed;
        }
    }

    private sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            var result = standard.Invoke(parseResult);
            var examples = (parseResult.CommandResult.Command as ExplainedCommand)?.Examples ?? ["demo", "init my-study --example canada-1971-1976", "estimate my-study"];
            parseResult.InvocationConfiguration.Output.WriteLine($"Examples:{string.Concat(examples.Select(example => $"\n  famest {example}"))}");
            return result;
        }
    }
}
