using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// A study's inputs as they were at one moment: its settings, and its tables by name, such as "deaths" or
/// "survey/1976".
/// </summary>
internal sealed record StudyFiles(
    IReadOnlyDictionary<string, Setting> Settings,
    IReadOnlyDictionary<string, InputFile> Tables
)
{
    public const string SettingsName = "study.toml";

    private const string SurveyPrefix = "survey/";

    /// <summary>What follows the year in the names of a survey's files.</summary>
    private static readonly string[] SurveyParts = ["", "_replicates", "_households"];

    private static readonly string[] Endings =
    [
        ".csv.gz",
        ".tsv.gz",
        ".txt.gz",
        ".dat.gz",
        ".csv",
        ".tsv",
        ".txt",
        ".dat",
        ".xlsx",
        ".parquet",
    ];

    private static readonly string[] Known =
    [
        "census_families",
        "marriages",
        "marriage_formation",
        "lone_parent_rates",
        "marriage_pairs",
        "divorces",
        "deaths",
        "death_dissolution",
        "international_migration",
        "allowance_transfers",
        "allowance_accounts",
        "splits",
        "population",
        "family_heads",
        "family_ages",
        "assumptions",
        "census_households",
        "census_economic_families",
        "events",
        "indicators",
        OddsFile.Table,
    ];

    public bool HasReadableSettings { get; private init; } = true;

    /// <summary>The years that have a roster.</summary>
    public IEnumerable<int> SurveyYears => Tables.Keys.Select(SurveyYear).OfType<int>().Order();

    public InputFile? this[string name] => Tables.GetValueOrDefault(name);

    public static void RequireSettings(string folder)
    {
        OutputFolder.Mend(folder);
        if (File.Exists(Path.Combine(folder, SettingsName)))
            return;
        if (File.Exists(folder))
            throw new InvalidInputException(new Fault(new(folder), null, Messages.File.AFile, Messages.Study.Folder));
        var found = Directory.Exists(folder) ? Messages.Study.FolderWithout(SettingsName) : Messages.Study.NoSuchFolder;
        throw new InvalidInputException(new Fault(new(folder), null, found, Messages.Study.MakeOne));
    }

    public static StudyFiles Read(string folder, Findings findings)
    {
        RequireSettings(folder);
        var survey = Path.Combine(folder, "survey");
        var paths = Directory.GetFiles(folder).Concat(Directory.Exists(survey) ? Directory.GetFiles(survey) : []);
        var names = paths
            .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal);
        return Of(names, name => InputFile.At(Path.Combine(folder, name), name).Snapshot(), findings);
    }

    /// <summary>Picks a study's inputs out of the files that are there.</summary>
    public static StudyFiles Of(IEnumerable<string> names, Func<string, InputFile> open, Findings findings)
    {
        Dictionary<string, InputFile> tables = [];
        List<string> files = [.. names];
        foreach (var name in files)
        {
            if (TableName(name, findings) is not { } table || tables.TryAdd(table, open(name)))
                continue;
            var found = Messages.Study.TwoFilesForTable(tables[table].Name);
            findings.Refuse(new(name), null, found, Messages.Study.OneFileForTable);
        }

        foreach (var name in files)
        {
            if (StemOfProgramFile(name) is { } stem && IsTable(stem) && !tables.ContainsKey(stem))
                tables[stem] = open(name);
        }

        var settings = findings.Collect(() => TomlSettings.Parse(tables[SettingsName]));
        return new(settings ?? [], tables) { HasReadableSettings = settings is not null };
    }

    /// <summary>
    /// The file of SPSS, Stata, SAS or R that lies in place of a table, if any. Reading it tells how to export it.
    /// </summary>
    public static string? ProgramFileFor(string table, string folder) =>
        Directory
            .GetFiles(folder)
            .Order(StringComparer.Ordinal)
            .FirstOrDefault(path => StemOfProgramFile(Path.GetFileName(path)) == table);

    /// <summary>The name of the table that a file holds, or null if it is of no kind that holds one.</summary>
    public static string? StemOf(string file) =>
        Array.Find(Endings, ending => file.EndsWith(ending, StringComparison.OrdinalIgnoreCase)) is { } ending
            ? file[..^ending.Length].ToLowerInvariant().Replace(' ', '_').Replace('-', '_')
            : null;

    private static string? StemOfProgramFile(string file) =>
        ProgramFiles.HasTheirEnding(file) ? StemOf(Path.ChangeExtension(file, "csv")) : null;

    private static bool IsTable(string stem) =>
        Known.Contains(stem)
        || Array.Exists(SurveyParts, part =>
            stem.EndsWith(part, StringComparison.Ordinal) && SurveyYear(stem[..^part.Length]) is not null
        );

    private static int? SurveyYear(string table)
    {
        if (!table.StartsWith(SurveyPrefix, StringComparison.Ordinal))
            return null;
        var digits = table.AsSpan(SurveyPrefix.Length);
        return digits.Length == 4 && int.TryParse(digits, out var year) ? year : null;
    }

    private static string? TableName(string file, Findings findings)
    {
        if (Path.GetFileName(file) is ['.' or '~', ..])
            return null;
        if (file.EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
            return UnicodeText.Canonical(file);
        if (StemOf(file) is not { } stem)
            return null;
        var ending = file[stem.Length..];
        if (IsTable(stem))
            return stem;

        if (LikelyMeant(stem) is { } meant)
            findings.Doubt(Messages.Study.FileNotRead(file, meant, ending));
        return null;
    }

    private static string? LikelyMeant(string stem)
    {
        if (stem.StartsWith(SurveyPrefix, StringComparison.Ordinal))
            return $"{SurveyPrefix}YEAR";
        if (Spelling.Nearest(stem, Known) is { } nearest)
            return nearest;
        var isCellsOfDownload = stem.EndsWith("_cells", StringComparison.Ordinal);
        return isCellsOfDownload ? null : Array.Find(Known, table => stem.Contains(table, StringComparison.Ordinal));
    }
}
