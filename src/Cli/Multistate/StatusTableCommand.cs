using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Reports;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal static class StatusTableCommand
{
    public static Command Create(Terminal terminal)
    {
        var rates = Flags.Path("RATES", "The folder of rates.");
        var age = Flags.Whole(
            "--from-age",
            "Follow only the women who are in the state --from at this exact age.",
            0,
            AgeGroup.Oldest,
            "AGE"
        );
        var from = Flags.Parsed<FamilyState?>(
            "--from",
            "That state.",
            "STATUS,PARITY,CHILDREN",
            "a status and two numbers, such as married,1,1",
            text =>
                text.Split(',') is [var status, var parity, var children]
                && (RatesFolder.Parity.Parse(parity), RatesFolder.Parity.Parse(children)) is ({ } had, { } present)
                    ? new(RatesFolder.StatusCode(status.Trim()), had, present)
                    : null
        );
        var output = Flags.Out("out");
        var decimalMark = Flags.DecimalMark();
        ExplainedCommand command = new(
            "status-table",
            "Compute the life table of women by conjugal status, parity and children present.",
            "status-table rates",
            "status-table rates --from-age 20 --from married,1,1"
        )
        {
            rates,
            age,
            from,
            output,
            decimalMark,
        };
        command.SetAction(parsed =>
        {
            (int Age, FamilyState State)? given = (parsed.GetValue(age), parsed.GetValue(from)) switch
            {
                (null, null) => null,
                ({ } at, { } state) => (at, state),
                _ => throw new UsageException("--from-age and --from go together."),
            };
            var path = parsed.GetRequiredValue(rates);
            ReadOptions options = new(new(), parsed.GetValue(decimalMark));
            RatesFolder source = new(path, options);
            var read = source.ReadRates(forProjection: false);
            options.Findings.ThrowIfFaulty();
            var fromBirth = FamilyStatusTable.Series(read);
            var conditional = given is null ? null : FamilyStatusTable.Series(read, given);
            read.DoubtYearsNotListed(read.Years, options.Findings);

            using OutputFolder folder = new(parsed.GetValue(output) ?? "out", source.Files);
            var report = Task.Run(() =>
                StatusTableReport.Html(
                    source.Name,
                    fromBirth,
                    conditional is null ? null : (given!.Value.State, conditional),
                    options.Findings.Doubts,
                    terminal.Language
                )
            );
            MultistateFiles.Write(folder, conditional ?? fromBirth);
            folder.Write("report.html", report.GetAwaiter().GetResult());
            folder.Commit();

            terminal.Warn(options.Findings.Doubts);
            terminal.Table(
                ["Year", $"Years to live at {given?.Age ?? 0}", "With a child present"],
                (conditional ?? fromBirth),
                table =>
                    [
                        $"{table.Year}",
                        Terminal.Number(StatusTableReport.Years(table, _ => true), "N2"),
                        Terminal.Number(StatusTableReport.Years(table, state => state.Children > 0), "N2"),
                    ]
            );
            terminal.Wrote("Report", folder.PathOf("report.html"));
        });
        return command;
    }
}
