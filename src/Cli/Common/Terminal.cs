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

    /// <summary>Work smaller than this is over before a bar could be read.</summary>
    private const long LongWorkBytes = 8 << 20;

    /// <summary>The language of everything that a command says and writes.</summary>
    public Language Language { get; set; } = Language.English;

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
    public void Say(Phrase line) => output.WriteLine(Plain(Language[line]));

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
        var console = Console(output, interactive: false);
        console.Profile.Width = TableWidth;
        console.Write(table);
    }

    /// <summary>
    /// Runs work that reports the share done. A bar shows only on a terminal, and only for long work.
    /// </summary>
    public T Watch<T>(InputFile file, Func<Action<double>?, T> work)
    {
        if (!isInteractive || file.Length < LongWorkBytes)
            return work(null);
        return Console(error, interactive: true)
            .Progress()
            .AutoClear(true)
            .Start(bars =>
            {
                var bar = bars.AddTask(Markup.Escape(Plain(file.Name)), maxValue: 1);
                return work(share => bar.Value = share);
            });
    }

    private static List<IReadOnlyList<string>> Shortened(List<IReadOnlyList<string>> rows) =>
        rows.Count <= MostRows ? rows : [.. rows[..(MostRows - 2)], ["…"], rows[^1]];

    /// <summary>Users' text must not be able to drive the terminal.</summary>
    private static string Plain(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    private static IAnsiConsole Console(TextWriter writer, bool interactive) =>
        AnsiConsole.Create(
            new()
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = interactive ? AnsiSupport.Detect : AnsiSupport.No,
                ColorSystem = interactive ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
                Interactive = interactive ? InteractionSupport.Yes : InteractionSupport.No,
                Enrichment = new() { UseDefaultEnrichers = false },
            }
        );

    private void Write(LogEventLevel level, Phrase words) => Log.Write(level, "{Words:l}", Language[words]);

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
