using System.Collections.Concurrent;
using System.Text;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>The rows of a batch of households in the recode's three files, with the batch's counts.</summary>
internal sealed record RecodeRows(RowBuffer Persons, RowBuffer Records, MemoryStream Cases, RecodeSummary Summary);

/// <summary>
/// Writes <c>persons.csv</c>, <c>household_family.csv</c> and <c>review.csv</c>. Batches can be formatted on any
/// thread.
/// </summary>
internal sealed class RecodeFiles(OutputFolder folder, Language language)
{
    private const string PersonsHeader = "household,person,economic_family,census_family,role,status,rule,probability";
    private const string CasesHeader =
        "household,region,weight,persons,cause,reason,proposed_fix,readings,fewest_families,most_families";

    private static readonly Utf8Cell[] Roles = Utf8Cell.Codes<FamilyRole>();
    private static readonly Utf8Cell[] Statuses = Utf8Cell.Codes<RecodeStatus>();

    private readonly ConcurrentQueue<RowBuffer> spare = [];

    public RecodeRows Format(IEnumerable<RecodedHousehold> households)
    {
        RecodeRows rows = new(Buffer(), Buffer(), new(), new());
        using TableWriter cases = new(rows.Cases);
        HouseholdFamilyWriter householdFamily = new(rows.Records);
        foreach (var household in households)
        {
            WritePersons(rows.Persons, household);
            if (household.Household.IsGroupQuarters)
                continue;
            rows.Summary.Add(household);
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
        var persons = Start("persons.csv", PersonsHeader);
        var records = Start("household_family.csv", HouseholdFamilyWriter.Header);
        var cases = Start("review.csv", CasesHeader);
        RecodeSummary summary = new();
        foreach (var rows in batches)
        {
            Append(persons, rows.Persons);
            Append(records, rows.Records);
            rows.Cases.WriteTo(cases);
            summary.Add(rows.Summary);
            folder.FlushMeanwhile();
        }

        return summary;
    }

    private static string Describe(CensusFamily family)
    {
        var parents = family.Spouse is { } spouse ? $"{family.Head.Id}+{spouse.Id}" : family.Head.Id;
        var children = string.Join(' ', family.Children.Select(child => child.Id));
        return family.Children.Count > 0 ? $"[{parents}: {children}]" : $"[{parents}]";
    }

    private static string WithPlausibility(Household household, Reading reading) =>
        $"{Describe(household, reading)} {Language.English.Number(reading.Plausibility, "P0")}";

    private static void WritePersons(RowBuffer table, RecodedHousehold household)
    {
        var members = household.Household.Members;
        var places = household.Places;
        var status = Statuses[(int)household.Status];
        var probability = Math.Round(household.Probability, 4);
        var idStart = table.Length;
        var idLength = table.Id(household.Household.Id).Length - idStart;
        for (var i = 0; i < members.Length; i++)
        {
            if (i > 0)
                table.Again(idStart, idLength);
            table
                .Id(members[i].Id)
                .Label(places[i].EconomicFamily)
                .Label(places[i].CensusFamily)
                .Cell(Roles[(int)places[i].Role])
                .Cell(status)
                .Name(places[i].Rule)
                .Number(probability)
                .End();
        }
    }

    private Stream Start(string name, string header)
    {
        var stream = folder.Create(name);
        stream.Write(Encoding.UTF8.GetBytes(header + "\n"));
        return stream;
    }

    private void Append(Stream file, RowBuffer rows)
    {
        file.Write(rows.Written);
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
