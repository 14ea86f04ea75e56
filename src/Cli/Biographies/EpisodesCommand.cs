using System.CommandLine;
using FamilyEstimates.EventHistory;
using FamilyEstimates.Formats;
using FamilyEstimates.Reports;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal static class EpisodesCommand
{
    public static Command Create(Terminal terminal)
    {
        var persons = Flags.Path(
            "PERSONS",
            "id, entry, exit, event_at and fixed covariates. A person with gaps has several rows."
        );
        var changes = Flags.Path("CHANGES", "id, at, variable, value.");
        var origin = MomentFlag("--origin", "The age, or the date, at which time is 0.");
        origin.Required = true;
        var until = MomentFlag("--until", "The age, or the date, at which everyone still at risk is censored.");
        var since = Flags.Repeated(
            "--since",
            "Adds the time in a variable's present state, cut at these durations. May be repeated.",
            "VARIABLE[=3,6]"
        );
        var path = Flags.Repeated("--path", "Adds a variable's states so far. May be repeated.", "VARIABLE");
        var change = Flags.Parsed(
            "--event",
            "Makes a change of a variable the event, which may then recur.",
            "VARIABLE[=VALUE]",
            "VARIABLE or VARIABLE=VALUE",
            Change
        );
        var decimalMark = Flags.DecimalMark();
        var output = Flags.Out("out");
        ExplainedCommand command = new(
            "episodes",
            "Cut biographies into episodes, for life tables and hazard models.",
            "episodes persons.csv changes.csv --origin 15 --until 40",
            "episodes persons.csv changes.csv --origin 15 --since union=3,6 --path union"
        )
        {
            persons,
            changes,
            origin,
            until,
            since,
            path,
            change,
            decimalMark,
            output,
        };
        command.SetAction(parsed =>
        {
            var start = parsed.GetValue(origin)!;
            EpisodeOptions options = new(start.Age)
            {
                Until = Until(start, parsed.GetValue(until)),
                Durations = [.. (parsed.GetValue(since) ?? []).Select(Duration)],
                Paths = parsed.GetValue(path) ?? [],
                Event = parsed.GetValue(change),
            };
            var personsPath = parsed.GetRequiredValue(persons);
            var changesPath = parsed.GetRequiredValue(changes);
            ReadOptions reading = new(new(), parsed.GetValue(decimalMark));
            var tables = BiographyTables.Read(
                InputFile.At(personsPath),
                InputFile.At(changesPath),
                start.Date,
                reading
            );
            var result = BiographyEpisodes.Of(tables.Periods, tables.FixedColumns, tables.Changes, options);
            foreach (var doubt in result.Doubts)
                reading.Findings.Doubt(doubt);

            using OutputFolder folder = new(parsed.GetValue(output) ?? "out", personsPath, changesPath);
            BiographyFiles.Write(folder, result);
            folder.Write(
                "report.html",
                EpisodesReport.Html(
                    result,
                    (Path.GetFileName(personsPath), tables.Periods.Count),
                    (Path.GetFileName(changesPath), tables.Changes.Count),
                    reading.Findings.Doubts,
                    terminal.Language
                )
            );
            folder.Commit();
            terminal.Warn(reading.Findings.Doubts);
            var events = result.Episodes.Count(row => row.Episode.Event);
            terminal.Say(
                $"{result.Episodes.Count:N0} episodes of {result.Persons:N0} persons, with {events:N0} events."
            );
            foreach (var unused in result.UnusedPeriods.Concat(result.UnusedChanges))
                terminal.Say($"{unused.Count:N0} row(s) not used: {unused.Reason}.");
            terminal.Wrote("Episodes", folder.PathOf("episodes.csv"));
            terminal.Wrote("Report", folder.PathOf("report.html"));
        });
        return command;
    }

    private static Option<Moment?> MomentFlag(string name, string description) =>
        Flags.Parsed(name, description, "AGE", "an age, or a date such as 1990-06-30", text =>
            BiographyTables.ParseDate(text) is { } date ? new Moment(0, date)
            : TimeFlags.Number(text) is { } age ? new Moment(age, null)
            : null
        );

    private static double Until(Moment origin, Moment? until)
    {
        if (until is null)
            return double.PositiveInfinity;
        if (origin.Date is null != until.Date is null)
            throw new UsageException("--origin and --until must both be ages, or both be dates.");
        var end = until.Date is { } date ? Times.YearsBetween(origin.Date!.Value, date) : until.Age;
        return end > origin.Age ? end : throw new UsageException("--until must come after --origin.");
    }

    private static EventOfChange? Change(string text) =>
        text.Split('=', 2) switch
        {
            [not "" and var name] => new(name),
            [not "" and var name, not "" and var to] => new(name, to),
            _ => null,
        };

    private static TimeInState Duration(string text) =>
        text.Split('=', 2) switch
        {
            [var name] => new(name, []),
            [var name, var list] when TimeFlags.Increasing(list) is [>= 0, ..] cuts => new(name, cuts),
            _ => throw new UsageException(
                $"--since takes a variable and increasing durations, such as union=3,6, not '{text}'."
            ),
        };

    private sealed record Moment(double Age, DateOnly? Date);
}
