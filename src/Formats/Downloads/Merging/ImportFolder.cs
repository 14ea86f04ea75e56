using System.Text;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// The folder that a download goes into, as it is before the import: empty, some tables, or a study.
/// </summary>
internal sealed class ImportFolder
{
    private readonly string folder;
    private readonly IReadOnlyDictionary<string, Setting> settings;

    public ImportFolder(string folder)
    {
        this.folder = folder;
        var toml = Open(StudyFiles.SettingsName);
        var files = toml is null ? null : StudyFiles.Read(folder, new());
        settings = files?.Settings ?? new Dictionary<string, Setting>();
        HasUsersSettings = toml is not null && !StartedSettings.IsUnedited(TextBytes.ReadAll(toml));
        if (HasUsersSettings && files?["census_families"] is { } census)
            UsersRegions = CensusTable.NamesIn(census.In(Encoding), new(new()), "families");
    }

    /// <summary>Whether a user wrote or edited study.toml, which is then left alone.</summary>
    public bool HasUsersSettings { get; }

    /// <summary>The regions of a study that its user has set up. No download adds to them.</summary>
    public RegionNames? UsersRegions { get; }

    public ImportDate Date => ImportDate.Parse(Text("reference_date")) ?? ImportDate.FirstOfJune;

    private Encoding? Encoding => Text("encoding") is { } name ? CodePages.Named(name) : null;

    public string PathOf(string name) => Path.Combine(folder, name);

    public InputFile? Open(string name) => File.Exists(PathOf(name)) ? InputFile.At(PathOf(name)).Snapshot() : null;

    public bool Holds(string name, byte[] content) =>
        File.Exists(PathOf(name)) && InputFile.ReadAllBytes(PathOf(name)).AsSpan().SequenceEqual(content);

    /// <summary>A table in use, which is empty if there is none.</summary>
    public StudyTable Table(string name) => Read(name, $"{name}.csv");

    public List<StudyRow> RowsSetAside(string name) => Read(name, $"{SetAside.Folder}/{name}.csv").Rows;

    /// <summary>
    /// A table that is only consulted. One with faults is null: the study's own check will tell them.
    /// </summary>
    public StudyTable? TableIfSound(string name) =>
        new Findings().Collect(() => Read(name, OtherFileOf(name) ?? $"{name}.csv"));

    /// <summary>The file that holds a table in another form, such as a workbook.</summary>
    public string? OtherFileOf(string name)
    {
        if (!Directory.Exists(folder))
            return null;
        var files = Directory.GetFiles(folder).Select(Path.GetFileName).Order(StringComparer.Ordinal);
        return files.FirstOrDefault(file => StudyFiles.StemOf(file!) == name && file != $"{name}.csv");
    }

    private StudyTable Read(string name, string file)
    {
        char? decimalMark = Choices.DecimalMarks.TryGetValue(Text("decimal_mark") ?? "", out var mark) ? mark : null;
        return Open(file) is { } saved ? SavedTable.Read(name, saved.In(Encoding), decimalMark) : new(name, []);
    }

    private string? Text(string setting) => settings.GetValueOrDefault(setting)?.Value as string;
}
