using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

/// <summary>One run of a command. A command names its flags as fields, and reads their values when it runs.</summary>
internal abstract class BaseCommand(Terminal terminal, string name, Phrase purpose)
{
    protected const string ReportName = "report.html";

    private readonly Flag<string?> encoding = Flags.Encoding();

    protected Terminal Terminal => terminal;

    protected Language Language => terminal.Language;

    protected Findings Findings => field ??= new();

    /// <summary>The operands and flags, in the order of the help.</summary>
    protected abstract IFlag[] Accepted { get; }

    /// <summary>Command lines, each without its first word.</summary>
    protected abstract string[] HelpExamples { get; }

    protected virtual BaseCommand[] Subcommands => [];

    /// <summary>Whether the command reads a user's tables, and so takes --encoding.</summary>
    protected virtual bool ReadsTables => true;

    protected string? EncodingName => encoding.Value;

    protected Encoding? Encoding => EncodingName is { } stated ? CodePages.Named(stated) : null;

    private IFlag[] AllFlags => ReadsTables ? [.. Accepted, encoding] : Accepted;

    public Command Build()
    {
        ExplainedCommand command = new(name, purpose, HelpExamples);
        foreach (var flag in AllFlags)
            flag.AddTo(command);
        foreach (var subcommand in Subcommands)
            command.Add(subcommand.Build());
        command.SetAction(ReadAndRun);
        return command;
    }

    protected abstract void Run();

    /// <summary>Says how the input was read, and then what is doubtful in it.</summary>
    protected void WarnOfDoubts()
    {
        terminal.Describe(Findings.Inputs);
        terminal.Warn(Findings.Doubts);
    }

    /// <summary>Warns of a flag, if it is given, that this run has no use for.</summary>
    protected void DoubtIdle(IFlag flag, Phrase reason)
    {
        if (flag.IsGiven)
            Findings.Doubt(Messages.NoEffect.Flag(flag.Name, reason));
    }

    protected void PointToReport(OutputFolder folder) =>
        terminal.Wrote(Messages.Terminal.Report, folder.PathOf(ReportName));

    protected void PointToReport(string folder) =>
        terminal.Wrote(Messages.Terminal.Report, Path.Combine(folder, ReportName));

    private void ReadAndRun(ParseResult parsed)
    {
        foreach (var flag in AllFlags)
            flag.ReadFrom(parsed);
        DoubtFlagsOfParent(parsed);
        terminal.Follow(Run);
    }

    /// <summary>The parser takes a command's own flags even when one of its subcommands is the one to run.</summary>
    private void DoubtFlagsOfParent(ParseResult parsed)
    {
        var given = (parsed.CommandResult.Parent as CommandResult)?.Children.OfType<OptionResult>() ?? [];
        foreach (var flag in given.Where(flag => !flag.Implicit && !flag.Option.Recursive))
            Findings.Doubt(Messages.NoEffect.Flag(flag.Option.Name, Messages.NoEffect.BeforeSubcommand(name)));
    }
}
