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
        var nationalYears = parts.Where(row => row.Region is null).Select(row => row.Year).ToHashSet();
        var national = parts.Where(row => row.Region is null).Select(row => row.Source);
        options.Findings.Inputs.LeaveOut(national, Reasons.National);
        if (nationalYears.Count > 0)
        {
            options.Findings.Doubt(Messages.Study.YearsOnlyNational(file.Name, Names.Years(nationalYears)));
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
        UniqueRows<StockKey> unique = new(table, Messages.Field.YearRegionAndGroup);
        var rows = unique.Read(ReadRow);
        foreach (var partial in rows.Select(row => row.Key.Year).Intersect(gaps.Keys))
            options.Findings.Refuse(gaps[partial]);
        var isKnown = rows.ToLookup(row => row.Key.IsAgeKnown, row => row.Key.Count(row.Value, row.Source));
        return ([.. isKnown[true]], [.. isKnown[false]]);

        void ReadRow()
        {
            // A year with no figure at all is not yet published. In any other, a missing figure is a fault.
            if (Symbols.Meaning(table.Text(count)) is not null && year.Read(table) is { } unpublished)
            {
                gaps.TryAdd(unpublished, table.FaultAt(count, NumberKind.Count.Expected));
                table.LeaveOut(Reasons.MissingValue);
                return;
            }

            var when = year.Read(table);
            var where = regions.Read(table, region);
            var sexes = sex.Read(table);
            var ages = age.Read(table);
            var statuses = status.Read(table);
            var persons = table.Number(count, NumberKind.Count);
            if (when is null || where is null || sexes is null || ages is null || statuses is null)
                return;
            PersonGroup group = new(sexes.Value, ages.Value.Group, statuses.Value);
            unique.Add(new(when.Value, where, group, ages.Value.IsKnown), persons);
        }
    }

    private readonly record struct StockKey(int Year, string Region, PersonGroup Persons, bool IsAgeKnown)
    {
        public EventCount Count(double persons, SourceRow source) =>
            new(Year, Region, Persons, new Unchecked(persons)) { Source = source };
    }

    private readonly record struct StatedAge(AgeGroup Group, bool IsKnown)
    {
        public static CellType<StatedAge> Type { get; } = new(Parse, CellTypes.Age.Expected);

        private static StatedAge? Parse(string text)
        {
            if (CellTypes.Age.Parse(text) is { } group)
                return new(group, IsKnown: true);
            return Vocabulary.Code("age", text) == "unknown" ? new(AgeGroup.All, IsKnown: false) : null;
        }
    }
}
