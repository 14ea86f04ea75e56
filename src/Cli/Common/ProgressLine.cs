using System.Diagnostics;
using System.Globalization;

namespace FamilyEstimates.Cli;

/// <summary>
/// One line that says what a long job is at, how far it has come if that is known, and for how long it has run. It is
/// redrawn with carriage returns alone, so that an interruption leaves the terminal as it was.
/// </summary>
internal sealed class ProgressLine(TextWriter screen)
{
    private const int BarWidth = 20;
    private const int StageWidth = 42;

    /// <summary>A job shorter than this is over before the line could be read.</summary>
    private static readonly TimeSpan FirstWait = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    private readonly Lock turn = new();
    private int drawnWidth;
    private bool isClosed;

    /// <summary>Null while there is nothing to show.</summary>
    public Step? Current { get; set; }

    /// <summary>Keeps the line up to date from a thread of its own, since a job may keep all the others busy.</summary>
    public void Start() => new Thread(KeepDrawing) { IsBackground = true }.Start();

    /// <summary>Takes the line off the screen while something else is written.</summary>
    public void Aside(Action write)
    {
        lock (turn)
        {
            if (drawnWidth > 0)
                screen.Write($"\r{new string(' ', drawnWidth)}\r");
            drawnWidth = 0;
            if (!isClosed)
                write();
        }
    }

    /// <summary>Writes a last line, after which nothing is drawn or written.</summary>
    public void CloseWith(string words) =>
        Aside(() =>
        {
            isClosed = true;
            screen.WriteLine(words);
        });

    public void Draw(TimeSpan elapsed)
    {
        lock (turn)
        {
            if (isClosed || Current is not { } step)
                return;
            var stage = step.Stage.Length > StageWidth ? step.Stage[..(StageWidth - 1)] + "…" : step.Stage;
            var time = string.Create(CultureInfo.InvariantCulture, $"{(int)elapsed.TotalMinutes}:{elapsed.Seconds:00}");
            var line = $"{stage} {Bar(step.Share)}{time}".PadRight(drawnWidth);
            screen.Write($"\r{line}");
            drawnWidth = line.Length;
        }
    }

    private static string Bar(double? share)
    {
        if (share is null)
            return "";
        var done = Math.Clamp(share.Value, 0, 1);
        var bar = new string('█', (int)(done * BarWidth)).PadRight(BarWidth, '░');
        return string.Create(CultureInfo.InvariantCulture, $"{bar} {(int)(done * 100), 3}% ");
    }

    private void KeepDrawing()
    {
        var clock = Stopwatch.StartNew();
        Thread.Sleep(FirstWait);
        try
        {
            while (true)
            {
                Draw(clock.Elapsed);
                Thread.Sleep(Pause);
            }
        }
        catch (IOException)
        {
            // The terminal is gone, and the job may go on without it.
        }
    }

    public sealed record Step(string Stage, double? Share);
}
