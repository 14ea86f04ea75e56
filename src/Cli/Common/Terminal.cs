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

    /// <summary>Work smaller than this is over before a bar could be read.</summary>
    private const long LongWorkBytes = 8 << 20;

    public TextWriter Out => output;

    public TextWriter Error => error;

    public ILogger Log { get; } = new LoggerConfiguration().WriteTo.Sink(new PlainSink(error)).CreateLogger();

    /// <summary>The language of everything that a command says and writes.</summary>
    public Language Language { get; set; } = Language.English;

    public static string Number(double value, string format = "N0") =>
        Language.English.Number(value, format).Replace('−', '-');

    public void Warn(IReadOnlyList<Phrase> doubts, bool all = false)
    {
        foreach (var doubt in all ? doubts : doubts.Take(MostDoubts))
            Log.Warning("{Doubt:l}", doubt.ToString());
        if (!all && doubts.Count > MostDoubts)
            Log.Warning("and {More} more like these.", doubts.Count - MostDoubts);
    }

    /// <summary>A table with a row for each of some items.</summary>
    public void Table<T>(
        IReadOnlyList<string> headers,
        IEnumerable<T> items,
        Func<T, IReadOnlyList<string>> row,
        int textColumns = 1,
        bool whole = false
    ) => Table(headers, items.Select(row), textColumns, whole);

    /// <summary>A short table whose first columns are text. A long one keeps its first rows and its last.</summary>
    public void Table(
        IReadOnlyList<string> headers,
        IEnumerable<IReadOnlyList<string>> rows,
        int textColumns = 1,
        bool whole = false
    )
    {
        var all = rows.ToList();
        var table = new Table().Border(TableBorder.Simple);
        foreach (var (i, header) in headers.Index())
        {
            table.AddColumn(
                new TableColumn(new Text(Plain(header))) { Alignment = i < textColumns ? Justify.Left : Justify.Right }
            );
        }

        foreach (var row in whole || all.Count <= MostRows ? all : [.. all[..(MostRows - 2)], ["…"], all[^1]])
            table.AddRow(row.Select(cell => new Text(Plain(cell))));
        var console = Console(output, interactive: false);
        console.Profile.Width = 200;
        console.Write(table);
    }

    /// <summary>A line of results that holds users' text.</summary>
    public void Say(string text) => output.WriteLine(Plain(text));

    public void Wrote(string label, string path) => Say($"{label}: {Path.GetFullPath(path)}");

    /// <summary>Runs work that reports the share done. A bar shows only on a terminal, and only for long work.</summary>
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

    /// <summary>One line an event, as compilers write them.</summary>
    private sealed class PlainSink(TextWriter writer) : ILogEventSink
    {
        public void Emit(LogEvent logEvent) =>
            writer.WriteLine(
                logEvent.Level switch
                {
                    >= LogEventLevel.Error => "error: ",
                    LogEventLevel.Warning => "warning: ",
                    _ => "",
                } + Plain(logEvent.RenderMessage(CultureInfo.InvariantCulture))
            );
    }
}
