using System.Collections.Concurrent;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>The rows of a batch of households in the recode's three files, with the batch's counts.</summary>
internal sealed record RecodeRows(RowBuffer Persons, RowBuffer Records, MemoryStream Cases, RecodeSummary Summary);

/// <summary>Which of the recode's tables are written, and as what.</summary>
internal sealed record RecodeOutputs(bool PersonsOnly = false, TableFormat Format = TableFormat.Csv);

/// <summary>
/// Writes the tables <c>persons</c>, <c>household_family</c> and <c>review</c>. Batches can be formatted on any thread.
/// </summary>
internal sealed class RecodeFiles(OutputFolder folder, RecodeOutputs outputs, Language language)
{
    private const string CasesHeader =
        "household,region,weight,persons,cause,reason,proposed_fix,readings,fewest_families,most_families";

    private static readonly string[] TableNames = ["persons", "household_family", "review"];

    private readonly ConcurrentQueue<RowBuffer> spare = [];

    /// <summary>Every file that a recode may write, so that none of an earlier run's is left beside this one's.</summary>
    public static IEnumerable<string> Names =>
        from table in TableNames
        from format in Enum.GetValues<TableFormat>()
        select $"{table}.{format.Code()}";

    public RecodeRows Format(IEnumerable<RecodedHousehold> households)
    {
        RecodeRows rows = new(Buffer(), Buffer(), new(), new());
        using TableWriter cases = new(rows.Cases);
        PersonsWriter persons = new(rows.Persons);
        HouseholdFamilyWriter householdFamily = new(rows.Records);
        foreach (var household in households)
        {
            persons.Write(household);
            if (household.Household.IsGroupQuarters)
                continue;
            rows.Summary.Add(household);
            if (outputs.PersonsOnly)
                continue;
            householdFamily.Write(household);
            if (household.Status == RecodeStatus.Review)
                WriteCase(cases, household);
        }

        return rows;

        RowBuffer Buffer() => spare.TryDequeue(out var buffer) ? buffer : new();
    }

    /// <summary>
    /// A reading as text: each family's members in brackets, head and spouse first, then after a colon the children.
    /// </summary>
    public static string Describe(Household household, Reading reading)
    {
        var families = CensusFamily.Of(household.Persons, reading.Placements);
        return families.Length > 0 ? string.Join(' ', families.Select(Describe)) : "[]";
    }

    /// <summary>Writes the files from their start, and gives the counts over all the batches.</summary>
    public RecodeSummary Write(IEnumerable<RecodeRows> batches)
    {
        using var persons = Start("persons", PersonsWriter.Header);
        using var records = outputs.PersonsOnly ? null : Start("household_family", HouseholdFamilyWriter.Header);
        using var cases = outputs.PersonsOnly ? null : Start("review", CasesHeader);
        RecodeSummary summary = new();
        foreach (var rows in batches)
        {
            Append(persons, rows.Persons);
            Append(records, rows.Records);
            cases?.Append(rows.Cases.ToArray());
            summary.Add(rows.Summary);
            folder.FlushMeanwhile();
        }

        persons.Finish();
        records?.Finish();
        cases?.Finish();
        return summary;
    }

    /// <summary>What a column holds, for a format that has types. Ages may be bands, and so are text.</summary>
    private static ColumnType TypeOf(string column)
    {
        string[] counts = ["persons", "families", "unattached", "others", "size", "children", "record_code"];
        if (column == "probability" || column.EndsWith("weight", StringComparison.Ordinal))
            return ColumnType.Number;
        var isCount = Array.Exists(counts, ending => column.EndsWith(ending, StringComparison.Ordinal));
        return isCount || column is "economic_family" or "census_family" ? ColumnType.Whole : ColumnType.Text;
    }

    private static string Describe(CensusFamily family)
    {
        var parents = family.Spouse is { } spouse ? $"{family.Head.Id}+{spouse.Id}" : family.Head.Id;
        var children = string.Join(' ', family.Children.Select(child => child.Id));
        return family.Children.Count > 0 ? $"[{parents}: {children}]" : $"[{parents}]";
    }

    private static string WithPlausibility(Household household, Reading reading) =>
        $"{Describe(household, reading)} {Language.English.Number(reading.Plausibility, "P0")}";

    private ILargeTable Start(string table, string header)
    {
        var stream = folder.Create($"{table}.{outputs.Format.Code()}");
        return LargeTable.Start(stream, outputs.Format, header.Split(','), TypeOf);
    }

    private void Append(ILargeTable? file, RowBuffer rows)
    {
        file?.Append(rows.Written);
        rows.Clear();
        spare.Enqueue(rows);
    }

    private void WriteCase(TableWriter table, RecodedHousehold recoded)
    {
        var household = recoded.Household;
        var details = Phrase.Join(" ", recoded.Reasons.Select(reason => reason.Detail));
        var fixes = Phrase.Join(" ", recoded.Reasons.Select(reason => reason.Fix).OfType<Phrase>());
        var readings = string.Join(" | ", recoded.Readings.Select(reading => WithPlausibility(household, reading)));
        table.Text(household.Id).Text(household.Region).Number(recoded.Weight).Whole(household.Persons.Count);
        table.Text(recoded.Reasons[0].Cause.Code()).Text(language[details]).Text(language[fixes]).Text(readings);
        table.Whole(recoded.FamilyRange.Fewest).Whole(recoded.FamilyRange.Most).End();
    }
}
