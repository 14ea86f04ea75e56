using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;
using FamilyEstimates.Formats;
using FamilyEstimates.Reports;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal sealed class EpisodesCommand(Terminal terminal)
    : BiographyCommand(terminal, "episodes", Messages.Help.Episodes)
{
    private readonly Operand<string> persons = Flags.Path("PERSONS", Messages.Help.Persons);
    private readonly Operand<string> changes = Flags.Path("CHANGES", Messages.Help.Changes);
    private readonly Flag<Moment?> origin = MomentFlag("--origin", Messages.Help.Origin).AsRequired();
    private readonly Flag<Moment?> until = MomentFlag("--until", Messages.Help.Censoring);
    private readonly Flag<string[]> since = Flags.Repeated("--since", Messages.Help.Since, "VARIABLE[=3,6]");
    private readonly Flag<string[]> paths = Flags.Repeated("--path", Messages.Help.StatesSoFar, "VARIABLE");
    private readonly Flag<EventOfChange?> change = Flags.Parsed(
        "--event",
        Messages.Help.EventOfChange,
        "VARIABLE[=VALUE]",
        Messages.Usage.AChange,
        Change
    );
    private readonly Flag<char?> decimalMark = Flags.DecimalMark();
    private readonly Flag<string?> output = Flags.Out();

    protected override IFlag[] Accepted => [persons, changes, origin, until, since, paths, change, decimalMark, output];

    protected override string[] HelpExamples =>
        [
            "episodes persons.csv changes.csv --origin 15 --until 40",
            "episodes persons.csv changes.csv --origin 15 --since union=3,6 --path union",
        ];

    private Moment Origin => origin.Value!;

    protected override void Analyse()
    {
        var options = Options();
        ReadOptions reading = new(Findings, decimalMark.Value, Encoding);
        var tables = BiographyTables.Read(
            InputFile.At(persons.Value),
            InputFile.At(changes.Value),
            Origin.Date,
            Origin.Age,
            reading
        );
        var result = BiographyEpisodes.Of(tables.Periods, tables.FixedColumns, tables.Changes, options);
        foreach (var doubt in result.Doubts)
            Findings.Doubt(doubt);
        DoubtUnchanging(since, options.Durations.Select(duration => duration.Variable), tables);
        DoubtUnchanging(paths, options.Paths, tables);

        using OutputFolder folder = new(output.Value ?? Flags.UsualOut, persons.Value, changes.Value);
        BiographyFiles.Write(folder, result);
        Findings.Inputs.LeaveOut(persons.Value, result.UnusedPeriods);
        Findings.Inputs.LeaveOut(changes.Value, result.UnusedChanges);
        var title = Path.GetFileName(persons.Value);
        folder.Write(ReportName, EpisodesReport.Html(result, title, Findings.Doubts, Findings.Inputs, Language));
        folder.Commit();

        WarnOfDoubts();
        Show(result);
        Terminal.Wrote(Messages.Terminal.Episodes, folder.PathOf("episodes.csv"));
        PointToReport(folder);
    }

    private static Flag<Moment?> MomentFlag(string name, Phrase help) =>
        Flags.Parsed(name, help, "AGE", Messages.Usage.AnAgeOrDate, Moment.Parse);

    private static EventOfChange? Change(string text) =>
        text.Split('=', 2) switch
        {
            ["", ..] or [_, ""] => null,
            [var variable, var value] => new(variable, value),
            _ => new(text),
        };

    private static TimeInState Duration(string text)
    {
        if (text.Split('=', 2) is not [var variable, var list])
            return new(text, []);
        var cuts = TimeFlags.Increasing(list);
        if (cuts is not [>= 0, ..])
            throw new UsageException(Messages.Usage.WrongForm("--since", Messages.Usage.Durations, text));
        return new(variable, cuts);
    }

    private EpisodeOptions Options() =>
        new(Origin.Age)
        {
            Until = Censoring(),
            Durations = [.. (since.Value ?? []).Select(Duration)],
            Paths = paths.Value ?? [],
            Event = change.Value,
        };

    private double Censoring()
    {
        if (until.Value is not { } last)
            return double.PositiveInfinity;
        if (Origin.Date.HasValue != last.Date.HasValue)
            throw new UsageException(Messages.Usage.BothAgesOrBothDates);

        var end = last.Date is { } date ? Times.YearsBetween(Origin.Date!.Value, date) : last.Age;
        if (end <= Origin.Age)
            throw new UsageException(Messages.Usage.UntilAfterOrigin);
        return end;
    }

    private void DoubtUnchanging(IFlag flag, IEnumerable<string> variables, BiographyTables tables)
    {
        var changing = tables.Changes.Select(row => row.Variable);
        foreach (var variable in variables.Except(changing, StringComparer.OrdinalIgnoreCase))
            DoubtIdle([flag], Messages.EpisodeFile.NeverChanges(variable));
    }

    private void Show(BiographyEpisodes result)
    {
        var events = result.Episodes.Count(row => row.Episode.Event);
        Terminal.Say(Messages.Terminal.EpisodesMade(result.Episodes.Count, result.Persons, events));
        foreach (var unused in result.UnusedPeriods.Concat(result.UnusedChanges))
            Terminal.Say(Messages.Terminal.RowsNotUsed(unused.Count, unused.Reason));
    }

    private sealed record Moment(double Age, DateOnly? Date)
    {
        public static Moment? Parse(string text)
        {
            if (BiographyTables.ParseDate(text) is { } date)
                return new(0, date);
            return TimeFlags.Number(text) is { } age ? new(age, null) : null;
        }
    }
}
