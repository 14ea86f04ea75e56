using System.Collections.Concurrent;
using System.Text;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Storage;

/// <summary>The rows of a batch of households in the recode's three files, with the batch's counts.</summary>
internal sealed record RecodeRows(RowBuffer Persons, RowBuffer Records, MemoryStream Cases, RecodeSummary Summary);

/// <summary>Writes <c>persons.csv</c>, <c>household_family.csv</c> and <c>review.csv</c>. Batches can be formatted on any thread.</summary>
internal sealed class RecodeFiles
{
    private const string PersonsHeader = "household,person,economic_family,census_family,role,status,rule";
    private const string CasesHeader = "household,region,weight,persons,cause,reason,proposed_fix,readings,fewest_families,most_families";

    private static readonly byte[][] Roles = Utf8Codes.Of<FamilyRole>();
    private static readonly byte[][] Statuses = Utf8Codes.Of<RecodeStatus>();

    private readonly ConcurrentQueue<RowBuffer> spare = [];
    private readonly OutputFolder folder;
    private readonly Stream persons, records, cases;

    public RecodeFiles(OutputFolder folder) =>
        (this.folder, persons, records, cases) = (folder, Start(folder, "persons.csv", PersonsHeader),
            Start(folder, "household_family.csv", HouseholdFamilyWriter.Header), Start(folder, "review.csv", CasesHeader));

    public RecodeSummary Summary { get; } = new();

    public RecodeRows Format(IEnumerable<RecodedHousehold> households, Language language)
    {
        RecodeRows rows = new(Buffer(), Buffer(), new(), new());
        using TableWriter cases = new(rows.Cases);
        HouseholdFamilyWriter householdFamily = new(rows.Records);
        foreach (var household in households)
        {
            rows.Summary.Add(household);
            WritePersons(rows.Persons, household);
            householdFamily.Write(household);
            if (household.Status == RecodeStatus.Review) WriteCase(cases, household, language);
        }

        return rows;

        RowBuffer Buffer() => spare.TryDequeue(out var buffer) ? buffer : new();
    }

    /// <summary>A reading as text: each family's members in brackets, head and spouse first, then after a colon the children.</summary>
    public static string Describe(Household household, Reading reading) =>
        CensusFamily.Of(household.Persons, reading.Placements) is [_, ..] families
            ? string.Join(' ', families.Select(family =>
                $"[{family.Head.Id}{(family.Spouse is { } spouse ? $"+{spouse.Id}" : "")}{(family.Children.Count > 0 ? ":" : "")}"
                + $"{string.Concat(family.Children.Select(child => $" {child.Id}"))}]"))
            : "[]";

    public void Append(RecodeRows rows)
    {
        foreach (var (buffer, file) in new[] { (rows.Persons, persons), (rows.Records, records) })
        {
            file.Write(buffer.Written);
            buffer.Clear();
            spare.Enqueue(buffer);
        }

        folder.FlushMeanwhile();
        rows.Cases.WriteTo(cases);
        Summary.Add(rows.Summary);
    }

    private static Stream Start(OutputFolder folder, string name, string header)
    {
        var stream = folder.Create(name);
        stream.Write(Encoding.UTF8.GetBytes(header + "\n"));
        return stream;
    }

    private static void WritePersons(RowBuffer table, RecodedHousehold household)
    {
        var members = household.Household.Persons;
        for (var i = 0; i < members.Count; i++)
        {
            var placement = household.Places[i];
            table.Text(household.Household.Id).Text(members[i].Id).Label(placement.EconomicFamily).Label(placement.CensusFamily)
                .Code(Roles[(int)placement.Role]).Code(Statuses[(int)household.Status]).Text(placement.Rule).End();
        }
    }

    private static void WriteCase(TableWriter table, RecodedHousehold household, Language language) =>
        table.Text(household.Household.Id).Text(household.Household.Region).Number(household.Weight).Whole(household.Household.Persons.Count)
            .Text(household.Reasons[0].Cause.Code())
            .Text(string.Join(' ', household.Reasons.Select(reason => language.Say(reason.Detail))))
            .Text(string.Join(' ', household.Reasons.Select(reason => reason.Fix).OfType<Phrase>().Select(language.Say)))
            .Text(string.Join(" | ", household.Readings.Select(reading =>
                $"{Describe(household.Household, reading)} {Language.English.Number(reading.Plausibility, "P0")}")))
            .Whole(household.Readings.Min(reading => reading.CensusFamilies)).Whole(household.Readings.Max(reading => reading.CensusFamilies)).End();
}

/// <summary>Codes as bytes, by the number of their value, for the files that have millions of them.</summary>
internal static class Utf8Codes
{
    public static byte[][] Of<T>(bool zeroIsBlank = false)
        where T : struct, Enum =>
    [
        .. Enumerable.Range(0, Enum.GetValues<T>().Max(value => (int)(object)value) + 1)
            .Select(number => number == 0 && zeroIsBlank ? [] : Encoding.UTF8.GetBytes(((T)(object)number).Code())),
    ];
}
