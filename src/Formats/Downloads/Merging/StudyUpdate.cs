using System.Text;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Works out how a download's tables change a study's files. Nothing is written until all of it is known.
/// </summary>
internal sealed class StudyUpdate
{
    private const string Census = "census_families";

    /// <summary>The other tables that an import writes and whose regions must be the census's.</summary>
    private static readonly string[] Regional =
    [
        "census_households",
        "census_economic_families",
        "population",
        "events",
        "deaths",
        "marriages",
        "divorces",
        "international_migration",
    ];

    private readonly ImportFolder folder;
    private readonly bool force;
    private readonly Findings findings;
    private readonly Dictionary<string, StudyTable> used = [];
    private RegionNames? regions;

    public StudyUpdate(ImportFolder folder, List<StudyTable> arriving, ImportDate date, bool force, Findings findings)
    {
        this.folder = folder;
        this.force = force;
        this.findings = findings;
        if (arriving.Count == 0)
            return;

        regions = folder.UsersRegions ?? RegionsOf(folder.TableIfSound(Census));
        foreach (var table in arriving.OrderBy(table => table.Name != Census))
        {
            if (table.IsMerged)
                Merge(table);
            else
                Replace(table);
        }

        if (used.ContainsKey(Census))
        {
            foreach (var name in Regional.Except(arriving.Select(table => table.Name)))
                FitToCensus(name);
        }

        findings.ThrowIfFaulty();
        UpdateSettings(arriving, date);
    }

    /// <summary>The files to write, by name.</summary>
    public Dictionary<string, byte[]> Written { get; } = [];

    /// <summary>The files that are left with no rows.</summary>
    public List<string> Emptied { get; } = [];

    /// <summary>What became of the rows, and what the study still lacks.</summary>
    public List<Phrase> Notes { get; } = [];

    private static RegionNames? RegionsOf(StudyTable? census) =>
        census is { Rows.Count: > 0 } ? new(census.Rows.Select(row => row.Region)) : null;

    private void UpdateSettings(List<StudyTable> arriving, ImportDate date)
    {
        StudyGaps gaps = new(name => used.GetValueOrDefault(name) ?? folder.TableIfSound(name));
        if (!folder.HasUsersSettings)
        {
            Stage(StudyFiles.SettingsName, Encoding.UTF8.GetBytes(gaps.Settings(date)));
            Notes.AddRange(gaps.Notes());
        }
        else if (arriving.Exists(table => table.IsCensus || table.Name == "population"))
        {
            Notes.Add(Messages.Import.SettingsLeftAlone);
        }
    }

    private void Merge(StudyTable arriving)
    {
        if (folder.OtherFileOf(arriving.Name) is { } other)
        {
            var expected = Messages.Import.SaveUnderName(arriving.FileName);
            findings.Refuse(new(folder.PathOf(other)), null, Messages.Import.TableAlreadyThere, expected);
            return;
        }

        var saved = force ? folder.TableIfSound(arriving.Name) ?? new(arriving.Name, []) : folder.Table(arriving.Name);
        TableMerge merge = new(folder.PathOf(arriving.FileName), force, findings);
        var merged = merge.Of(saved.Rows, arriving.Rows);
        var all = arriving with { Rows = TableMerge.Union(merged, folder.RowsSetAside(arriving.Name)) };
        if (arriving.Name == Census)
            regions = RegionsOf(all);
        Save(new(all, regions), saved);
        if (merge.Replaced > 0)
            Notes.Add(Messages.Import.FiguresReplaced(arriving.FileName, merge.Replaced));
    }

    /// <summary>A table of the component method is the whole of one download.</summary>
    private void Replace(StudyTable arriving)
    {
        SetAside parted = new(arriving, regions);
        var isThere = folder.Open(arriving.FileName) is not null;
        if (force || !isThere || folder.Holds(arriving.FileName, parted.Used.ToCsv()))
        {
            Stage(arriving.FileName, parted.Used);
            StageUnused(parted);
        }
        else if (OtherSourceOf(arriving) is { } source)
        {
            Notes.Add(Messages.Import.KeptFromOtherSource(arriving.FileName, source));
        }
        else
        {
            var expected = Messages.Import.OtherFolderOrForce;
            findings.Refuse(new(folder.PathOf(arriving.FileName)), null, Messages.Import.TableAlreadyThere, expected);
        }
    }

    /// <summary>
    /// Two of the publisher's tables may count one event, as 17-10-0006 and 17-10-0008 count deaths.
    /// </summary>
    private string? OtherSourceOf(StudyTable arriving)
    {
        var rows = folder.HasUsersSettings ? [] : folder.TableIfSound(arriving.Name)?.Rows ?? [];
        var source = arriving.Rows[0].Source;
        var isOther = rows.Count > 0 && rows.TrueForAll(row => row.IsImported && row.Source != source);
        return isOther ? rows[0].Source : null;
    }

    /// <summary>A census may come after the other tables, or bring regions that an earlier one lacked.</summary>
    private void FitToCensus(string name)
    {
        if (folder.OtherFileOf(name) is not null || folder.TableIfSound(name) is not { } saved)
            return;
        Save(new(saved with { Rows = TableMerge.Union(saved.Rows, folder.RowsSetAside(name)) }, regions), saved);
    }

    private void Save(SetAside parted, StudyTable saved)
    {
        var table = parted.Used;
        used[table.Name] = table;
        StageUnused(parted);
        if (parted.Strangers.Any())
        {
            var strangers = MemberLabels.Listed(parted.Strangers);
            findings.Doubt(Messages.Import.OwnRowsOfUnknownPlaces(table.FileName, strangers));
        }

        var isUnchanged = table.Rows.Count == saved.Rows.Count && table.Rows.ToHashSet().SetEquals(saved.Rows);
        if (isUnchanged)
            return;
        KeepCopy(saved);
        Stage(table.FileName, table);
    }

    /// <summary>Rewriting a file that a user saved keeps its rows, but not its titles, footnotes or layout.</summary>
    private void KeepCopy(StudyTable saved)
    {
        if (folder.Open(saved.FileName) is not { } file)
            return;
        if (saved.Rows.TrueForAll(row => row.IsImported) && folder.Holds(saved.FileName, saved.ToCsv()))
            return;
        var copy = $"{SetAside.Folder}/{saved.Name}_before_{file.Sha256[..8]}.csv";
        Stage(copy, InputFile.ReadAllBytes(folder.PathOf(saved.FileName)));
        Notes.Add(Messages.Import.CopyKept(saved.FileName, copy));
    }

    private void StageUnused(SetAside parted)
    {
        var unused = parted.Unused;
        Stage($"{SetAside.Folder}/{unused.FileName}", unused);
        Notes.AddRange(parted.Notes);
    }

    private void Stage(string name, StudyTable table)
    {
        if (table.Rows.Count > 0)
            Stage(name, table.ToCsv());
        else if (File.Exists(folder.PathOf(name)))
            Emptied.Add(name);
    }

    private void Stage(string name, byte[] content)
    {
        if (!folder.Holds(name, content))
            Written[name] = content;
    }
}
