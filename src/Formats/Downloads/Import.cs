using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>A download turned into study tables, with what its user should know about them.</summary>
internal sealed class Import
{
    private const string PopulationOfJuly = "17100005";

    private readonly Download download;
    private readonly Findings findings;
    private readonly List<StudyTable> tables = [];
    private readonly List<Phrase> notes = [];
    private readonly StudyUpdate update;
    private ImportDate date;

    public Import(Download download, ImportChoices choices, ImportFolder folder, bool force, Findings findings)
    {
        this.download = download;
        this.findings = findings;
        date = folder.Date;
        ChosenCounts counts = new(download, choices);
        if (CensusCounts.Takes(download, choices))
            TakeCensus(choices, counts);
        else
            TakePersonsAndEvents(choices, counts, canSetDate: !folder.HasUsersSettings);

        if (tables.Count == 0)
            notes.Insert(0, Messages.Import.NothingKnown);
        else
            counts.Explain(notes, findings);
        foreach (var idle in new IdleChoices(download, choices).Doubts(hasTables: tables.Count > 0))
            findings.Doubt(idle);
        update = new(folder, tables.ConvertAll(table => QualityMarks.Shown(table, findings)), date, force, findings);
    }

    /// <summary>What the tables are, what they cannot supply, and what became of them in the study.</summary>
    public IEnumerable<Phrase> Notes => OwnNotes.Concat(update.Notes);

    private IEnumerable<Phrase> OwnNotes => notes.DistinctBy(note => note.ToString());

    /// <summary>
    /// Writes the study's files, the download's cells as they were read, and a note of their source.
    /// </summary>
    public void Write(OutputFolder folder, InputFile original)
    {
        DownloadRecord.Write(folder, download, original, OwnNotes.Concat(findings.Doubts));
        foreach (var (file, content) in update.Written)
            folder.Write(file, content);
        folder.Commit(update.Emptied);
    }

    private void TakeCensus(ImportChoices choices, ChosenCounts counts)
    {
        tables.AddRange(new CensusCounts(download, choices, findings, notes).Tables(counts.Cells));
        var isAskedFor = choices.Counted is not null || download.Shape == DownloadShape.CensusProfile;
        if (tables.Count == 0 && isAskedFor)
            throw NothingAskedFor();
        notes.InsertRange(0, tables.Select(ImportNotes.Extent));
    }

    private void TakePersonsAndEvents(ImportChoices choices, ChosenCounts counts, bool canSetDate)
    {
        DownloadMapping mapping = new(download, choices, counts, findings);
        var mapped = mapping.Tables();
        if (mapped.Exists(table => table.Rows.Count == 0) || (mapped.Count == 0 && choices.Counted is not null))
            throw NothingAskedFor();
        Partition finest = new(download.File, findings);
        var counted = mapped.ConvertAll(table => (table with { Rows = finest.Of(table) }).InUnitOfStudy());
        findings.ThrowIfFaulty();
        if (counted.Exists(table => table.Rows.Count == 0))
            throw NothingAskedFor();

        DownloadedEvents totals = new(download, choices, counts, findings);
        var events = totals.Table();
        var hasYearsFromJuly =
            counted.Exists(table => !table.ByCalendarYear) || events.Rows.Exists(row => !row.IsCalendarYear);
        var hasPopulationOfJuly = counted.Exists(table => table.Counted == Counted.Population) && IsOfJuly();
        if (canSetDate && (hasYearsFromJuly || hasPopulationOfJuly))
            date = ImportDate.FirstOfJuly;

        tables.AddRange(counted.Zip(mapped, WithNation).Select(table => table.ForStudy(download.Source)));
        notes.AddRange(counted.SelectMany(table => ImportNotes.On(table, date, hasPopulationOfJuly)));
        notes.AddRange(finest.Notes.Concat(mapping.Notes));
        if (events.Rows.Count > 0)
        {
            tables.Add(events);
            notes.AddRange(ImportNotes.OnEvents(events, date));
        }

        notes.AddRange(totals.Notes);
    }

    /// <summary>
    /// Canada's population goes along with the provinces', in case the census proves to be national.
    /// </summary>
    private ImportedTable WithNation(ImportedTable counted, ImportedTable mapped)
    {
        if (counted.Counted != Counted.Population || counted.Rows.Exists(IsNation))
            return counted;
        var nation = new Partition(download.File, new()).Of(mapped with { Rows = mapped.Rows.FindAll(IsNation) });
        return counted with { Rows = [.. counted.Rows, .. nation.Where(row => IsCounted(row.Year))] };

        bool IsCounted(int year) => counted.Rows.Exists(row => row.Year == year);

        static bool IsNation(ImportedRow row) => row.Region == StudyRow.Nation;
    }

    private bool IsOfJuly()
    {
        var title = Spelling.Fold(download.Title ?? "");
        return download.Product == PopulationOfJuly
            || title.Contains("july1", StringComparison.Ordinal)
            || title.Contains("1erjuillet", StringComparison.Ordinal);
    }

    private InvalidInputException NothingAskedFor() =>
        new(new Fault(new(download.File), null, Messages.Import.NothingAskedFor, Messages.Import.TableAskedFor));
}
