using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// A study with its tables read. Faults are in its findings; a table that could not be read is left out.
/// </summary>
internal sealed class StudyInputs
{
    private readonly EventTables events;
    private readonly ParameterTables parameters;

    private StudyInputs(
        StudyFiles files,
        StudySettings settings,
        ReadOptions options,
        List<CensusCount> censuses,
        RegionNames regions
    )
    {
        Files = files;
        Settings = settings;
        Options = options;
        Regions = regions;
        events = new(regions, settings.Period, options);
        parameters = new(regions, options);
        AbsentComponents = settings.NeedsComponents
            ? []
            : [.. ComponentFiles.Absent(files, settings.Omitted, regions.All.Count)];
        Inputs = new() { Censuses = censuses, SplitCustodyShare = settings.SplitCustodyShare };
        if (AbsentComponents.Count == 0)
            Inputs = WithComponents(Inputs);
        ComponentFiles.DoubtScale(Inputs, options.Findings);
        FamilyAges = Optional("family_ages", file => FamilyAgesTable.Read(file, regions, options)) ?? [];
        Assumed = Optional("assumptions", file => AssumptionsTable.Over(file, options)) ?? AssumptionsTable.Default;
        Totals = new(files, settings, options, regions, censuses);
    }

    public StudyFiles Files { get; }

    public StudySettings Settings { get; }

    public ReadOptions Options { get; }

    public Findings Findings => Options.Findings;

    public RegionNames Regions { get; }

    public ComponentInputs Inputs { get; }

    public IReadOnlyList<FamilyAgeCount> FamilyAges { get; }

    public AssumedValues Assumed { get; }

    public TotalsTables Totals { get; }

    public IReadOnlyList<DatedRow> TransferRows => events.Dated;

    /// <summary>
    /// The tables of the component method that a study of another method lacks. With any, the others are not read.
    /// </summary>
    public IReadOnlyList<string> AbsentComponents { get; }

    /// <exception cref="InvalidInputException">
    /// There is no period to check the tables against. Their own faults are included.
    /// </exception>
    public static StudyInputs Read(StudyFiles files, Findings findings)
    {
        // The settings say which tables are needed, and how they are read.
        if (!files.HasReadableSettings)
            findings.ThrowIfFaulty();
        var settings = StudySettings.Read(files, findings);
        ReadOptions options = new(findings, settings.DecimalMark, settings.Encoding);
        List<CensusCount> counts = [];
        RegionNames regions = new([]);
        var hasCensus = false;
        if (files["census_families"] is { } file)
        {
            hasCensus = findings.Try(() => (counts, regions) = CensusTable.Read(file, options));
        }
        else
        {
            findings.Refuse(
                new("census_families.csv"),
                null,
                Messages.Common.NoSuchFile,
                Messages.Study.FamiliesAtCensus
            );
        }

        StudyInputs study = new(files, settings, options, counts, regions);
        if (settings.Period is null || !hasCensus)
            findings.ThrowIfFaulty();
        CautionedFigures.Doubt(study);
        return study;
    }

    private T? Optional<T>(string table, Func<InputFile, T> read)
        where T : class => Files[table] is { } file ? Findings.Collect(() => read(file)) : null;

    private T? Needed<T>(string table, string component, Func<InputFile, T> read, Phrase? wanted = null)
        where T : class
    {
        if (Settings.Omitted.Contains(component))
            return null;
        if (Files[table] is not null)
            return Optional(table, read);
        var expected = Messages.Study.TableOrOmit(wanted ?? Messages.Study.ThisTable, component);
        if (Files["population"] is not null)
            expected = Messages.Study.OrCombinedMethod(expected);
        Findings.Refuse(new($"{table}.csv"), null, Messages.Common.NoSuchFile, expected);
        return null;
    }

    private ProbabilityTable Probabilities(InputFile file) => parameters.Probabilities(file, NumberKind.Probability);

    private ProbabilityTable NetProbabilities(InputFile file) =>
        parameters.Probabilities(file, NumberKind.NetProbability);

    private ComponentInputs WithComponents(ComponentInputs inputs)
    {
        inputs = WithMarriages(inputs);
        inputs = WithDeaths(inputs);
        inputs = WithMigration(inputs);
        inputs = WithMoves(inputs);
        return inputs with
        {
            Splits = Optional("splits", parameters.Splits) ?? [],
            Divorces = Needed("divorces", "divorces", file => events.Events(file, hasChildren: true)),
        };
    }

    private ComponentInputs WithMarriages(ComponentInputs inputs)
    {
        var marriages = Needed("marriages", "marriages", file => events.Events(file));
        inputs = inputs with { LoneParentRates = Optional("lone_parent_rates", Probabilities) };
        return ComponentFiles.UsesAnnex(Files) ? WithAnnex(inputs, marriages) : WithFormation(inputs, marriages);
    }

    private ComponentInputs WithAnnex(ComponentInputs inputs, EventTable? marriages)
    {
        if (Files["lone_parent_rates"] is null)
            Needed("lone_parent_rates", "marriages", file => file, Messages.Study.AnnexTable);
        var pairs = Needed("marriage_pairs", "marriages", parameters.Pairs, Messages.Study.AnnexTable);
        var isComplete = pairs is not null && inputs.LoneParentRates is not null;
        return inputs with { MarriagePairs = pairs, Marriages = isComplete ? marriages : null };
    }

    private ComponentInputs WithFormation(ComponentInputs inputs, EventTable? marriages)
    {
        var formation = Needed("marriage_formation", "marriages", NetProbabilities, Messages.Study.FormationTable);
        if (formation is not null && Files["marriage_pairs"] is not null)
            Findings.Doubt(Messages.Study.AnnexNotUsed(formation.File));
        return inputs with { MarriageFormation = formation, Marriages = formation is null ? null : marriages };
    }

    private ComponentInputs WithDeaths(ComponentInputs inputs)
    {
        var deaths = Needed("deaths", "deaths", file => events.Events(file));
        var dissolution = Needed("death_dissolution", "deaths", Probabilities);
        return inputs with { DeathDissolution = dissolution, Deaths = dissolution is null ? null : deaths };
    }

    private ComponentInputs WithMigration(ComponentInputs inputs)
    {
        var noArrivals = Settings.Omitted.Contains("immigration");
        var noDepartures = Settings.Omitted.Contains("emigration");
        var migration =
            noArrivals && noDepartures
                ? null
                : Needed("international_migration", "international_migration", events.Migration);
        var omitted =
            noArrivals ? migration?[0]
            : noDepartures ? migration?[1]
            : null;
        Findings.Inputs.LeaveOut(omitted?.Rows.Select(row => row.Source) ?? [], Messages.Reading.OmittedComponent);
        return inputs with
        {
            Immigration = noArrivals ? null : migration?[0],
            Emigration = noDepartures ? null : migration?[1],
        };
    }

    private ComponentInputs WithMoves(ComponentInputs inputs)
    {
        if (Regions.All.Count < 2)
            return inputs;
        var census = Settings.Period?.Census ?? 0;
        var accounts = Needed("allowance_accounts", "interprovincial", file => events.Accounts(file, census));
        var moves = Needed("allowance_transfers", "interprovincial", events.Transfers);
        if (accounts is null || moves is null)
            return inputs;
        var accountsFile = Files["allowance_accounts"]!.Name;
        var movesFile = Files["allowance_transfers"]!.Name;
        return inputs with
        {
            Allowances = new(accounts, moves.Transfers, moves.ByCalendarYear, accountsFile, movesFile),
        };
    }
}
