using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// The columns that hold each episode's entry, end, event and person: those that the user names, else start, stop,
/// event and id, else those with a name that is usual elsewhere. A column taken for its usual name is always told.
/// </summary>
internal sealed record EpisodeLayout(Column? Start, Column Stop, Column Event, Column? Id)
{
    private const string Ends = "stop|tstop|exit|time";
    private const string Events = "event|status";
    private const int RowsToJudge = 1000;

    public static TableReader Open(InputFile file, EpisodeColumns wanted, ReadOptions options)
    {
        // Of a workbook's sheets, one with our own names comes first.
        string[] own = [wanted.Time ?? "stop", wanted.Event ?? "event"];
        if (TableFile.HasColumns(file, own))
            return TableFile.Open(file, options, own);
        try
        {
            return TableFile.Open(file, options, wanted.Time ?? Ends, wanted.Event ?? Events);
        }
        catch (InvalidInputException refusal)
        {
            throw new InvalidInputException([.. refusal.Faults.Select(WithFlag)]);
        }
    }

    public static EpisodeLayout Of(TableReader table, EpisodeColumns wanted)
    {
        var taken = wanted.Covariates.Concat([wanted.Weight, wanted.Time, wanted.Entry, wanted.Event, wanted.Id]);
        var spokenFor = taken.OfType<string>().SelectMany(table.Header.Named).ToHashSet();
        var findings = table.Options.Findings;

        var stop = wanted.Time is null ? table.Optional("stop") ?? UsualEnd() : table.Required(wanted.Time);
        var outcome = wanted.Event is null ? table.Optional("event") ?? UsualEvent() : table.Required(wanted.Event);
        var start = wanted.Entry switch
        {
            null => table.Optional("start") ?? UsualEntry(),
            EpisodeColumns.NoEntry => null,
            var name => table.Required(name),
        };
        if (start is not null && wanted is { Time: null, Entry: null } && MayBeDuration(stop, start))
        {
            throw Refusal(
                stop.Name,
                Messages.EpisodeFile.TimeBesideEntry(stop.Name, start.Name),
                Messages.EpisodeFile.EndOrDuration(stop.Name, start.Name)
            );
        }

        if (
            start is not null
            && wanted is { Time: not null, Entry: null }
            && table.Header.Named("start").Contains(start)
        )
        {
            findings.Doubt(Messages.EpisodeFile.ReadAsEntry(table.FileName, start.Name));
        }
        var id = wanted.Id is null ? table.Optional("id") : table.Required(wanted.Id);
        return new(start, stop, outcome, id);

        Column? Free(string name) => table.Header.Named(name).Exists(spokenFor.Contains) ? null : table.Optional(name);

        Column UsualEnd()
        {
            Column[] found = Free("tstop") is { } tstop
                ? [tstop]
                : [.. new[] { Free("exit"), Free("time") }.OfType<Column>()];
            if (found.Length > 1)
            {
                throw Refusal(
                    null,
                    Messages.EpisodeFile.Both(found[0].Name, found[1].Name),
                    Messages.EpisodeFile.FlagToChoose("--time")
                );
            }
            if (found.Length == 0)
                throw Lacks("stop");
            findings.Doubt(Messages.EpisodeFile.ReadAsEnd(table.FileName, found[0].Name));
            return found[0];
        }

        Column UsualEvent()
        {
            var status = Free("status") ?? throw Lacks("event");
            if (wanted.EventValues.Count == 0)
                findings.Doubt(Messages.EpisodeFile.ReadAsEvent(table.FileName, status.Name));
            return status;
        }

        Column? UsualEntry()
        {
            if ((Free("tstart") ?? Free("entry")) is not { } entry)
                return null;
            if (!SharesClock(table, entry, stop))
            {
                findings.Doubt(Messages.EpisodeFile.EntryOnOtherClock(table.FileName, entry.Name, stop.Name));
                return null;
            }

            findings.Doubt(Messages.EpisodeFile.ReadAsEntry(table.FileName, entry.Name));
            return entry;
        }

        InvalidInputException Lacks(string name) => new(WithFlag(table.Header.Lacks(table.FileName, name)));

        InvalidInputException Refusal(string? column, Phrase found, Phrase expected) =>
            new(new Fault(new(table.FileName, table.Header.Line), column, found, expected));
    }

    /// <summary>Beside an entry, "time" is as often a length as an end. R's survSplit pairs it with tstart as an end.</summary>
    private static bool MayBeDuration(Column stop, Column start) =>
        Spelling.Fold(stop.Name) == "time" && Spelling.Fold(start.Name) != "tstart";

    /// <summary>An entry that is a date, or mostly comes after the end, does not count time as the end does.</summary>
    private static bool SharesClock(TableReader table, Column entry, Column stop)
    {
        using var rows = table.Reopen();
        var balance = 0;
        for (var read = 0; read < RowsToJudge && rows.Next(); read++)
        {
            if (Symbols.IsMissing(rows.Text(entry)))
                continue;
            var from = rows.Numbers.Read(entry, NumberKind.Any, out _);
            var to = rows.Numbers.Read(stop, NumberKind.Any, out _);
            balance += from <= to ? 1 : -1;
        }

        return balance > 0;
    }

    private static Fault WithFlag(Fault fault)
    {
        var flag = fault.Column switch
        {
            "stop" => "--time",
            "event" => "--event",
            _ => null,
        };
        if (flag is null)
            return fault;
        return new(
            fault.Source,
            fault.Column,
            fault.FoundWords,
            Messages.EpisodeFile.OrFlag(fault.ExpectedWords, flag)
        );
    }
}
