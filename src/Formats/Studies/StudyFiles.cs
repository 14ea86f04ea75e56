using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>A study's inputs as they were at one moment: its settings, and its tables by name, such as "deaths" or "survey/1976".</summary>
internal sealed record StudyFiles(
    IReadOnlyDictionary<string, Setting> Settings,
    IReadOnlyDictionary<string, InputFile> Tables
)
{
    public const string SettingsName = "study.toml";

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
    ];

    /// <summary>The years that have a roster.</summary>
    public IEnumerable<int> SurveyYears => Tables.Keys.Select(SurveyYear).OfType<int>().Order();

    public InputFile? this[string name] => Tables.GetValueOrDefault(name);

    public static void RequireSettings(string folder)
    {
        if (File.Exists(Path.Combine(folder, SettingsName)))
            return;
        throw new InvalidInputException(
            File.Exists(folder)
                ? new Fault(new(folder), null, "a file", "the study's folder")
                : new Fault(
                    new(folder),
                    null,
                    Directory.Exists(folder) ? $"a folder with no {SettingsName}" : "no such folder",
                    "a study; \"famest init\" makes one"
                )
        );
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
        foreach (var name in names)
        {
            if (TableName(name, findings) is { } table && !tables.TryAdd(table, open(name)))
                findings.Refuse(new(name), null, $"both this file and {tables[table].Name}", "one file for each table");
        }

        return new(findings.Collect(() => TomlSettings.Parse(tables[SettingsName])) ?? [], tables);
    }

    /// <summary>The name of the table that a file holds, or null if it is of no kind that holds one.</summary>
    public static string? StemOf(string file) =>
        Array.Find(Endings, ending => file.EndsWith(ending, StringComparison.OrdinalIgnoreCase)) is { } ending
            ? file[..^ending.Length].ToLowerInvariant().Replace(' ', '_').Replace('-', '_')
            : null;

    private static int? SurveyYear(string table) =>
        table.Length == 11
        && table.StartsWith("survey/", StringComparison.Ordinal)
        && int.TryParse(table.AsSpan(7), out var year)
            ? year
            : null;

    private static string? TableName(string file, Findings findings)
    {
        if (Path.GetFileName(file) is ['.' or '~', ..])
            return null;
        if (file.EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
            return file;
        if (StemOf(file) is not { } stem)
            return null;
        var ending = file[stem.Length..];
        if (Known.Contains(stem) || SurveyYear(stem.Replace("_replicates", "", StringComparison.Ordinal)) is not null)
            return stem;

        var meant = stem.StartsWith("survey/", StringComparison.Ordinal)
            ? "survey/YEAR"
            : Spelling.Nearest(stem, Known)
                ?? Array.Find(Known, table =>
                    stem.Contains(table, StringComparison.Ordinal) && !stem.EndsWith("_cells", StringComparison.Ordinal)
                );
        if (meant is not null)
        {
            findings.Doubt(
                $"{file} is not read. Was {meant}{ending} meant?",
                $"{file} n'est pas lu. S'agit-il de {meant}{ending} ?"
            );
        }

        return null;
    }
}
