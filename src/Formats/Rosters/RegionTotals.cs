using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>The families of each region in one year, which a survey is spread over.</summary>
internal sealed record RegionTotals(Dictionary<string, double> Families, RegionNames Regions)
{
    private const int NoYear = 0;

    /// <summary>Reads a table like that of the censuses, or the estimates of an annual run.</summary>
    /// <param name="file">The table.</param>
    /// <param name="year">The year to take, which a table of several needs.</param>
    /// <param name="options">How to read it.</param>
    public static RegionTotals Read(InputFile file, int? year, ReadOptions options)
    {
        var isEstimates = TableFile.HasColumns(file, "unit", "family_type", "estimate");
        var (counts, regions) = isEstimates
            ? ReadEstimates(file, options)
            : CensusTable.Read(file, options, needsYear: false);
        var byRegion = OfOneYear(counts, year, file.Name, options.Findings).GroupBy(count => count.Region);
        return new(
            byRegion.ToDictionary(region => region.Key, region => ExactSum.Of(region, count => count.Families)),
            regions
        );
    }

    private static List<CensusCount> OfOneYear(List<CensusCount> counts, int? chosen, string file, Findings findings)
    {
        List<int> years = [.. counts.Select(count => count.Year).Distinct().Order()];
        if (chosen is not null && years is [NoYear])
            findings.Doubt(Messages.NoEffect.Flag("--year", Messages.Usage.TotalsHaveNoYear));
        if (years is [] or [NoYear] || (chosen is null && years.Count == 1))
            return counts;

        var ofYear = counts.FindAll(count => count.Year == chosen);
        if (ofYear.Count == 0)
        {
            var found = chosen is { } year ? Messages.Usage.NoTotalsOf(year) : Messages.Usage.TotalsOfSeveralYears;
            findings.Refuse(new(file), "year", found, Messages.Usage.TotalsOfSurveyYear(Names.Years(years)));
            findings.ThrowIfFaulty();
        }

        if (ofYear.Count < counts.Count)
            findings.Inputs.LeaveOut(file, Reasons.OutsidePeriod, counts.Count - ofYear.Count);
        return ofYear;
    }

    private static (List<CensusCount> Counts, RegionNames Regions) ReadEstimates(InputFile file, ReadOptions options)
    {
        using var table = TableFile.Open(file, options, "year", "region", "unit", "family_type", "estimate");
        var year = table.Required("year");
        var region = table.Required("region");
        var unit = table.Required("unit");
        var type = table.Required("family_type");
        var estimate = table.Required("estimate");
        var regions = CensusTable.NamesIn(file, options, "estimate");
        UniqueRows<(int Year, string Region)> unique = new(table, NameList.Of("year", "region"), canAdd: false);
        var rows = unique.Read(() =>
        {
            var when = table.Value(year, CellTypes.Year);
            var where = regions.Read(table, region);
            var isAllFamilies = table.Text(unit) == CountedUnit.Families.Code() && Vocabulary.IsTotal(table.Text(type));
            if (!isAllFamilies || table.Text(region) == Domain.Regions.Total)
                table.LeaveOut(Messages.Usage.NotFamiliesOfRegion);
            else if (when is not null && where is not null)
                unique.Add((when.Value, where), table.Number(estimate, NumberKind.Count));
        });
        if (rows.Count == 0 && !options.Findings.HasFaults)
            options.Findings.Refuse(new(file.Name), null, Messages.Study.NoRows, Messages.Study.FamiliesOfEachRegion);
        return (
            [.. rows.Select(row => new CensusCount(row.Key.Year, row.Key.Region, new Unchecked(row.Value), null))],
            regions
        );
    }
}
