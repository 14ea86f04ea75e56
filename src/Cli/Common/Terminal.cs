using System.CommandLine;
using System.Globalization;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Spectre.Console;

namespace FamilyEstimates.Cli;

/// <summary>Where a command speaks: results on standard output, and logs and progress on standard error.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool isInteractive = false) : IReadingProgress
{
    private const int MostDoubts = 40;
    private const int MostRows = 24;
    private const int TableWidth = 200;

    private readonly ProgressLine progress = new(error);

    /// <summary>The language of everything that a command says and writes.</summary>
    public Language Language { get; set; } = Language.English;

    /// <summary>Whether a server is running, which stops itself on Ctrl+C.</summary>
    public bool IsServing { get; set; }

    private ILogger Log => field ??= new LoggerConfiguration().WriteTo.Sink(new PlainSink(error, this)).CreateLogger();

    /// <summary>Runs a command line. The parser writes the version itself.</summary>
    public int Invoke(ParseResult parsed) =>
        parsed.Invoke(
            new()
            {
                Output = output,
                Error = error,
                EnableDefaultExceptionHandler = false,
            }
        );

    public string Number(double value, string format = "N0") => Language.AsTyped.Number(value, format);

    /// <summary>A line of results.</summary>
    public void Say(Phrase line) => progress.Aside(() => output.WriteLine(Plain(Language[line])));

    public void Wrote(Phrase label, string path) => Say(Messages.Terminal.Wrote(label, Path.GetFullPath(path)));

    /// <summary>A line of the log that is neither a warning nor an error.</summary>
    public void Note(Phrase note) => Write(LogEventLevel.Information, note);

    public void Warn(IReadOnlyList<Phrase> doubts, bool all = false)
    {
        foreach (var doubt in all ? doubts : doubts.Take(MostDoubts))
            Write(LogEventLevel.Warning, doubt);
        if (!all && doubts.Count > MostDoubts)
            Write(LogEventLevel.Warning, Messages.Terminal.MoreDoubts(doubts.Count - MostDoubts));
    }

    public void Fail(Phrase failure) => Write(LogEventLevel.Error, failure);

    /// <summary>A table with a row for each of some items.</summary>
    public void Table<T>(
        IReadOnlyList<Phrase> headers,
        IEnumerable<T> items,
        Func<T, IReadOnlyList<string>> row,
        int textColumns = 1,
        bool whole = false
    ) => Table(headers, items.Select(row), textColumns, whole);

    /// <summary>A short table whose first columns are text. A long one keeps its first rows and its last.</summary>
    public void Table(
        IReadOnlyList<Phrase> headers,
        IEnumerable<IReadOnlyList<string>> rows,
        int textColumns = 1,
        bool whole = false
    )
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (var (place, header) in headers.Index())
        {
            var alignment = place < textColumns ? Justify.Left : Justify.Right;
            table.AddColumn(new TableColumn(new Text(Plain(Language[header]))) { Alignment = alignment });
        }

        foreach (var row in whole ? rows : Shortened([.. rows]))
            table.AddRow(row.Select(cell => new Text(Plain(cell))));
        var console = PlainConsole(output);
        console.Profile.Width = TableWidth;
        progress.Aside(() => console.Write(table));
    }

    /// <summary>Runs a command. On a terminal, a line shows its progress once it has lasted a second.</summary>
    public void Follow(Action command)
    {
        if (isInteractive)
            progress.Start();
        Begin(Messages.Terminal.Working);
        try
        {
            command();
        }
        finally
        {
            EndProgress();
        }
    }

    public void Begin(Phrase stage, double? share = null)
    {
        if (isInteractive)
            progress.Current = new(Plain(Language[stage]), share);
    }

    public void EndProgress() => progress.Aside(() => progress.Current = null);

    public T Watch<T>(InputFile file, Func<Action<double>?, T> work)
    {
        if (!isInteractive)
            return work(null);
        var outer = progress.Current;
        var name = Plain(Path.GetFileName(file.Name));
        var result = work(share => progress.Current = new(name, share));
        progress.Current = outer;
        return result;
    }

    /// <summary>Says why the program ends. The job that is being abandoned is heard no more.</summary>
    public void LastWords(Phrase words) => progress.CloseWith(Language[words]);

    private static List<IReadOnlyList<string>> Shortened(List<IReadOnlyList<string>> rows) =>
        rows.Count <= MostRows ? rows : [.. rows[..(MostRows - 2)], ["…"], rows[^1]];

    /// <summary>Users' text must not be able to drive the terminal.</summary>
    private static string Plain(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    private static IAnsiConsole PlainConsole(TextWriter writer) =>
        AnsiConsole.Create(
            new()
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
                Interactive = InteractionSupport.No,
                Enrichment = new() { UseDefaultEnrichers = false },
            }
        );

    private void Write(LogEventLevel level, Phrase words) =>
        progress.Aside(() => Log.Write(level, "{Words:l}", Language[words]));

    /// <summary>One line an event, as compilers write them.</summary>
    private sealed class PlainSink(TextWriter writer, Terminal terminal) : ILogEventSink
    {
        public void Emit(LogEvent logEvent)
        {
            var text = Plain(logEvent.RenderMessage(CultureInfo.InvariantCulture));
            Phrase line = logEvent.Level switch
            {
                >= LogEventLevel.Error => Messages.Terminal.Error(text),
                LogEventLevel.Warning => Messages.Terminal.Warning(text),
                _ => text,
            };
            writer.WriteLine(terminal.Language[line]);
        }
    }
}
