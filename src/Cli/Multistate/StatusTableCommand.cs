using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Reports;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal sealed class StatusTableCommand(Terminal terminal)
    : BaseCommand(terminal, "status-table", Messages.Help.StatusTable)
{
    private readonly Operand<string> ratesFolder = Flags.Path("RATES", Messages.Help.RatesFolder);
    private readonly Flag<int?> fromAge = Flags.Age("--from-age", Messages.Help.FromAge, youngest: 0);
    private readonly Flag<FamilyState?> fromState = Flags.Parsed(
        "--from",
        Messages.Help.FromState,
        "STATUS,PARITY,CHILDREN",
        Messages.Usage.AState,
        State
    );
    private readonly Flag<bool> spreadAges = new("--spread-ages", Messages.PublishedRates.SpreadAgesHelp);
    private readonly Flag<string?> output = Flags.Out();
    private readonly Flag<char?> decimalMark = Flags.DecimalMark();

    protected override IFlag[] Accepted => [ratesFolder, fromAge, fromState, spreadAges, output, decimalMark];

    protected override string[] HelpExamples =>
        ["status-table rates", "status-table rates --from-age 20 --from married,1,1"];

    protected override void Run()
    {
        var start = Start();
        RatesFolder source = new(ratesFolder.Value, new(Findings, decimalMark.Value, Encoding))
        {
            SpreadsAges = spreadAges.Value,
        };
        var rates = source.ReadRates(forProjection: false);
        Findings.ThrowIfFaulty();
        rates = new StatedRates(ratesFolder.Value, source, Findings).ForStatusTable(rates);
        var fromBirth = FamilyStatusTable.Series(rates);
        var tables = start is null ? fromBirth : FamilyStatusTable.Series(rates, start);
        rates.DoubtYearsNotListed(rates.Years, Findings);

        using OutputFolder folder = new(output.Value ?? Flags.UsualOut, source.Files);
        var report = Task.Run(() =>
            StatusTableReport.Html(
                source.Name,
                fromBirth,
                start is null ? null : (start.Value.State, tables),
                Findings.Doubts,
                Findings.Inputs,
                Language
            )
        );
        MultistateFiles.Write(folder, tables);
        folder.Write(ReportName, report.GetAwaiter().GetResult());
        folder.Commit();

        WarnOfDoubts();
        Terminal.Table(
            [
                Messages.Terminal.Year,
                Messages.Terminal.YearsToLive(start?.Age ?? 0),
                Messages.Terminal.WithChild,
                StatusTableReport.FertilityLabel(tables[0]),
            ],
            tables,
            Row
        );
        PointToReport(folder);
    }

    private static FamilyState? State(string text)
    {
        if (text.Split(',') is not [var status, var parity, var children])
            return null;
        if (RatesFolder.Parity.Parse(parity) is not { } born || RatesFolder.Parity.Parse(children) is not { } present)
            return null;
        return new(RatesFolder.StatusCode(status.Trim()), born, present);
    }

    private (int Age, FamilyState State)? Start() =>
        (fromAge.Value, fromState.Value) switch
        {
            (null, null) => null,
            ({ } age, { } state) => (age, state),
            _ => throw new UsageException(Messages.Usage.AgeAndStateTogether),
        };

    private string[] Row(FamilyStatusTable table)
    {
        var toLive = StatusTableReport.Years(table, _ => true);
        var withChild = StatusTableReport.Years(table, state => state.Children > 0);
        return
        [
            $"{table.Year}",
            Terminal.Number(toLive, "N2"),
            Terminal.Number(withChild, "N2"),
            Terminal.Number(table.CompletedFertility, "N2"),
        ];
    }
}
