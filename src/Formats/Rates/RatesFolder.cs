using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads the tables of a rates folder.</summary>
internal sealed class RatesFolder
{
    public static NumberKind Yearly { get; } = new(Messages.Rates.YearlyRate, 0, 1e6);

    private readonly string folder;
    private readonly ReadOptions options;

    public RatesFolder(string folder, ReadOptions options)
    {
        this.folder = folder;
        this.options = options;
        OutputFolder.Mend(folder);
        if (!Directory.Exists(folder))
        {
            throw new InvalidInputException(
                new Fault(new(folder), null, Messages.Rates.NoSuchFolder, Messages.Rates.FolderOfRates)
            );
        }
    }

    /// <summary>An age or group, where −1 is the cohort born during the year.</summary>
    public static CellType<(int From, int To)> Ages { get; } = new(ParseAges, CellTypes.Age.Expected);

    public static CellType<int> Parity { get; } =
        new(ParseParity, _ => Messages.Rates.WholeNumberUpTo(RateSchedule.MostParities));

    /// <summary>Whether the rates of age groups are spread smoothly over single ages, or stay level.</summary>
    public bool SpreadsAges { get; init; }

    public string Name => Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));

    public IEnumerable<string> Files => Directory.GetFiles(folder);

    /// <summary>Statuses are codes, so their case and spaces do not matter.</summary>
    public static string StatusCode(string name) => Vocabulary.Code("marital_status", name) ?? name.ToLowerInvariant();

    public static string? Status(TableReader table, Column column) =>
        table.Name(column) is { } name ? StatusCode(name) : null;

    /// <summary>An age that is not a group, or else null.</summary>
    public static int? SingleAge(string text) =>
        CellTypes.Age.Parse(text) is { } age && age.From == age.To ? age.From : null;

    public FamilyRates ReadRates(bool forProjection)
    {
        PublishedRates published = new(SpreadsAges, options.Findings);
        AddRates(published, "mortality", RateKind.Mortality, Messages.Rates.MortalityNeeded);
        AddRates(published, "fertility", RateKind.Fertility);
        AddRates(published, "transitions", RateKind.Transitions);
        if (forProjection)
            AddRates(published, "emigration", RateKind.Emigration);
        if (SpreadsAges && !published.HasSpread)
            options.Findings.Doubt(Messages.PublishedRates.NoGroupsToSpread(SpreadRates.WidestGroup));

        var statuses = Statuses(published, forProjection);
        var presence = Table("child_presence", null, file => PresenceTable.Read(file, options));
        var rates = published.For(statuses);
        var hasBirths = rates.Fertility.Any(rate => rate.Value > 0);
        rates = rates with { Presence = presence ?? (hasBirths ? PresenceTable.Assumed(options.Findings) : []) };
        string[] expected = statuses.Count > 1 ? ["fertility", "transitions"] : ["fertility"];
        foreach (var name in expected.Where(name => Find(name) is null))
            options.Findings.Doubt(Messages.Rates.AbsentRatesAreZero(name));
        return rates;
    }

    /// <summary>Reads a table if it is there. If it is not, and something is needed of it, that is a fault.</summary>
    public T? Table<T>(string name, Phrase? neededFor, Func<InputFile, T> read)
        where T : class
    {
        if (Find(name) is { } path)
            return options.Findings.Collect(() => read(InputFile.At(path, Path.GetFileName(path))));
        if (neededFor is not null)
            options.Findings.Refuse(new($"{name}.csv"), null, Messages.Common.NoSuchFile, neededFor);
        return null;
    }

    public string? Find(string name)
    {
        var paths = Files.Where(path => StudyFiles.StemOf(Path.GetFileName(path)) == name).ToList();
        if (paths.Count > 1)
        {
            var found = Messages.Rates.TwoFiles(paths[1]);
            throw new InvalidInputException(new Fault(new(paths[0]), null, found, Messages.Rates.OneFileForEachTable));
        }

        return paths.FirstOrDefault() ?? StudyFiles.ProgramFileFor(name, folder);
    }

    private static (int From, int To)? ParseAges(string text)
    {
        if (text is "-1" or "−1")
            return (-1, -1);
        return CellTypes.Age.Parse(text) is { } group ? (group.From, group.To) : null;
    }

    private static int? ParseParity(string text)
    {
        if (CellTypes.Age.Parse(text) is not { From: <= RateSchedule.MostParities } number)
            return null;
        return number.IsOpen || number.From == number.To ? number.From : null;
    }

    private void AddRates(PublishedRates published, string name, RateKind kind, Phrase? neededFor = null)
    {
        if (Table(name, neededFor, file => RateTable.Read(file, options, kind)) is { } table)
            options.Findings.Try(() => published.Add(table));
    }

    /// <summary>Without their table, the statuses are those that the rates name.</summary>
    private List<ConjugalStatus> Statuses(PublishedRates published, bool forProjection)
    {
        var neededFor = forProjection ? Messages.Rates.StatusesNeeded : null;
        var listed = Table("statuses", neededFor, file => StatusesTable.Read(file, options, StatusCode));
        return listed ?? [.. published.Statuses.Select(status => new ConjugalStatus(status, InUnion: false))];
    }
}
