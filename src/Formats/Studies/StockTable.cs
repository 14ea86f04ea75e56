using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads persons by sex and age on the reference date, such as a population or its heads of family.</summary>
internal static class StockTable
{
    /// <summary>Rows that count each person once, with those of unknown age shared out.</summary>
    public static EventTable Read(InputFile file, RegionNames regions, ReadOptions options)
    {
        var (known, unknown) = Rows(file, regions, options);
        UnknownAges unknownAges = new(unknown, options.Findings);
        var withoutUnknown = unknown.Count == 0 ? known : known.ConvertAll(unknownAges.TakenOutOf);
        var regional = EventTables.WithoutNation(withoutUnknown, options);
        var parts = PartsAndTotals.PartsByPlace(regional, options.Findings);
        if (Names.Years(parts.Where(row => row.Region is null).Select(row => row.Year).Distinct()) is [_, ..] years)
        {
            options.Findings.Doubt(
                $"{file.Name} has only the nation's figures for {years}, and they are not used.",
                $"{file.Name} n'a que les chiffres nationaux pour {years}, et ils ne servent pas."
            );
        }

        return new(file.Name, unknownAges.SpreadOver(parts, options.Findings));
    }

    private static (List<EventCount> Known, List<EventCount> Unknown) Rows(
        InputFile file,
        RegionNames regions,
        ReadOptions options
    )
    {
        using var table = TableFile.Open(file, options, "year", "region", "age_group", "count");
        CachedCell<int> year = new(table.Required("year"), CellTypes.FlowYear, 0);
        CachedCell<Sexes> sex = new(table.Optional("sex"), CellTypes.Sex, Sexes.All);
        CachedCell<StatedAge> age = new(table.Required("age_group"), StatedAge.Type, default);
        CachedCell<MaritalStatuses> status = new(
            table.Optional("marital_status"),
            CellTypes.Status,
            MaritalStatuses.All
        );
        var region = table.Required("region");
        var count = table.Required("count");

        Dictionary<int, Fault> gaps = [];
        UniqueRows<(int Year, string Region, PersonGroup Persons, bool IsKnown)> unique = new(
            table,
            "year, region and group"
        );
        var rows = unique.Read(() =>
        {
            // A year with no figure at all is not yet published. In any other, a missing figure is a fault.
            if (Symbols.Meaning(table.Text(count)) is not null && year.Read(table) is { } unpublished)
            {
                gaps.TryAdd(unpublished, table.FaultAt(count, NumberKind.Count.Expected));
                return;
            }

            var key = (
                year.Read(table),
                regions.Read(table, region),
                sex.Read(table),
                age.Read(table),
                status.Read(table)
            );
            var persons = table.Number(count, NumberKind.Count);
            if (key is ({ } when, { } where, { } ofSex, { } ofAge, { } ofStatus))
                unique.Add((when, where, new(ofSex, ofAge.Group, ofStatus), ofAge.IsKnown), persons);
        });
        foreach (var partial in rows.Select(row => row.Key.Year).Intersect(gaps.Keys))
            options.Findings.Refuse(gaps[partial]);
        return (Counts(isKnown: true), Counts(isKnown: false));

        List<EventCount> Counts(bool isKnown) =>
            [
                .. rows.Where(row => row.Key.IsKnown == isKnown)
                    .Select(row => new EventCount(
                        row.Key.Year,
                        row.Key.Region,
                        row.Key.Persons,
                        new Unchecked(row.Value)
                    )
                    {
                        Source = row.Source,
                    }),
            ];
    }

    private readonly record struct StatedAge(AgeGroup Group, bool IsKnown)
    {
        public static CellType<StatedAge> Type { get; } = new(Parse, CellTypes.Age.Expected);

        private static StatedAge? Parse(string text) =>
            CellTypes.Age.Parse(text) is { } group ? new(group, IsKnown: true)
            : Vocabulary.Code("age", text) == "unknown" ? new(AgeGroup.All, IsKnown: false)
            : null;
    }
}
