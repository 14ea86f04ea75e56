using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>The folder that a reconstruction reads: statuses, censuses, and the events between them.</summary>
internal sealed record ObservedFolder(
    ObservedPopulation Population,
    IReadOnlyList<ConjugalStatus> Statuses,
    IReadOnlyList<string> Paths
)
{
    private const int LongestPeriod = 100;
    private const int MostStatuses = 30;

    public static ObservedFolder Read(string folder, ReadOptions options)
    {
        if (!Directory.Exists(folder))
        {
            var found = File.Exists(folder) ? Messages.File.AFile : Messages.File.Nothing;
            throw new InvalidInputException(
                new Fault(new(folder), null, found, Messages.Reconstruction.ObservedFolder)
            );
        }

        var findings = options.Findings;
        List<string> paths = [];
        var statuses = ReadStatuses(Input("statuses.csv"), options);
        var names = statuses.ConvertAll(status => status.Name);
        var censuses = Table("censuses.csv", "year", "age", "status", "parity", "women");
        EventTables events = new(
            Deaths: Table("deaths.csv", YearColumn.Names, "age", "status", "count"),
            Changes: names.Count == 1
                ? null
                : Table("status_changes.csv", YearColumn.Names, "age", "from", "to", "count"),
            Births: Table("births.csv", YearColumn.Names, "age", "status", "parity", "count"),
            Immigrants: Migrants("immigration.csv"),
            Emigrants: Migrants("emigration.csv")
        );
        var children = findings.Collect(() =>
            ChildrenWithMotherTable.Read(Input(ChildrenWithMotherTable.Name), options)
        );
        findings.ThrowIfFaulty();

        var population = Combine(names, censuses!, events, children!, findings);
        findings.ThrowIfFaulty();
        return new(population, statuses, paths);

        InputFile Input(string name)
        {
            paths.Add(PathOf(name));
            return InputFile.At(paths[^1], Path.GetFileName(paths[^1]));
        }

        string PathOf(string name)
        {
            var path = Path.Combine(folder, name);
            return Path.Exists(path) ? path : StudyFiles.ProgramFileFor(StudyFiles.StemOf(name)!, folder) ?? path;
        }

        ObservedTable? Table(string name, params string[] columns) =>
            findings.Collect(() => ObservedTable.Read(Input(name), options, names, columns));

        ObservedTable? Migrants(string name) =>
            Path.Exists(PathOf(name)) ? Table(name, YearColumn.Names, "age", "status", "parity", "count") : null;
    }

    /// <summary>Checks the tables against each other, and puts their events in census years.</summary>
    private static ObservedPopulation Combine(
        List<string> statuses,
        ObservedTable censuses,
        EventTables events,
        List<ChildShare> children,
        Findings findings
    )
    {
        var period = Period(censuses);
        var lastAge = censuses.Top(row => row.Age);
        var topParity = censuses.Top(row => row.Parity);
        foreach (var table in events.Given.Prepend(censuses))
        {
            table.CheckOpenGroups("age", row => row.Age, lastAge, findings);
            table.CheckOpenGroups("parity", row => row.Parity, topParity, findings);
        }

        DoubtScale(censuses, events, findings);
        CensusCoverage.Doubt(censuses, events.Given, findings);
        var women = censuses.Rows.ConvertAll(WithinOpenGroups);
        var agesByCensus = women.ToLookup(cell => cell.Year, cell => cell.Age);
        ObservedTable.CheckAges(censuses.Name, agesByCensus, Math.Max(1, lastAge), findings);
        ChildrenWithMotherTable.Check(children, period, findings);
        return new(statuses, women, Cells(events.Deaths)!, Cells(events.Changes) ?? [], Cells(events.Births)!, children)
        {
            Immigrants = Cells(events.Immigrants),
            Emigrants = Cells(events.Emigrants),
        };

        LexisCell WithinOpenGroups(ObservedRow row) =>
            new(row.Year, Math.Min(row.Age.From, lastAge), row.Status, Math.Min(row.Parity.From, topParity), row.Count);

        List<LexisCell>? Cells(ObservedTable? table) => table?.ByCensusYear(period, findings);
    }

    private static void DoubtScale(ObservedTable censuses, EventTables events, Findings findings)
    {
        foreach (var table in events.Given)
        {
            var isMigration = table == events.Immigrants || table == events.Emigrants;
            var usual = isMigration ? UsualRatio.OfMigrants : UsualRatio.OfEvents;
            usual.Check(Yearly(table), Yearly(censuses), findings);
        }

        static (string, double) Yearly(ObservedTable table) =>
            (table.Name, UsualRatio.Yearly(table.Rows.Select(row => (row.Year, row.Count))));
    }

    private static List<ConjugalStatus> ReadStatuses(InputFile file, ReadOptions options)
    {
        const string newborn = ObservedPopulation.NewbornStatus;
        var rows = StatusesTable.Read(file, options, spelling => spelling);
        if (!rows.Exists(row => row.Name == newborn))
            Refuse(Messages.Reconstruction.NoNewbornStatus(newborn), Messages.Reconstruction.StatusOfGirlsBorn);
        if (rows.Count > MostStatuses)
            Refuse(Messages.Rates.StatusCount(rows.Count), Messages.Rates.AtMost(MostStatuses));
        options.Findings.ThrowIfFaulty();
        return rows;

        void Refuse(Phrase found, Phrase expected) =>
            options.Findings.Refuse(new(file.Name), "status", found, expected);
    }

    private static CensusYears Period(ObservedTable censuses)
    {
        var years = censuses.Rows.Select(row => row.Year).Distinct().Order().ToList();
        if (years is [var first, .., var last] && last - first <= LongestPeriod)
            return new(first, last);

        var found = years.Count == 0 ? Messages.Cohort.NoRows : string.Join(", ", years);
        var expected = Messages.Reconstruction.TwoCensusYears(LongestPeriod);
        throw new InvalidInputException(new Fault(new(censuses.Name), "year", found, expected));
    }

    /// <summary>A table is null if it is not there, or could not be read.</summary>
    private sealed record EventTables(
        ObservedTable? Deaths,
        ObservedTable? Changes,
        ObservedTable? Births,
        ObservedTable? Immigrants,
        ObservedTable? Emigrants
    )
    {
        public IEnumerable<ObservedTable> Given =>
            new[] { Deaths, Changes, Births, Immigrants, Emigrants }.OfType<ObservedTable>();
    }
}
