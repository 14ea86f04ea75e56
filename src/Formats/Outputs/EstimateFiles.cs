using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Writes the tables of an estimate.</summary>
internal static class EstimateFiles
{
    /// <summary>The files that only some runs write.</summary>
    public static IReadOnlyList<string> Optional { get; } =
    ["breakdown.csv", "change.csv", "components.csv", "interval.csv", "marriage_formation.csv", "sensitivity.csv"];

    public static void WriteTotals(OutputFolder folder, IReadOnlyList<TotalsEstimate> units, FamilyBreakdown? breakdown)
    {
        folder.WriteTable("estimates.csv", "year,region,unit,family_type,estimate,lower,upper", table =>
        {
            foreach (var (totals, year, region) in Cells(units))
            {
                Row("all", totals[year, region]);
                if (totals.Unit != CountedUnit.Families || breakdown is null)
                    continue;
                foreach (var type in Enum.GetValues<FamilyType>())
                    Row(type.Code(), breakdown.Bounds(totals, year, region, type));

                void Row(string type, Bounded figure) =>
                    table
                        .Whole(year)
                        .Text(region)
                        .Text(totals.Unit.Code())
                        .Text(type)
                        .Number(figure.Value)
                        .Number(figure.Lower)
                        .Number(figure.Upper)
                        .End();
            }
        });
        WriteChange(folder, [.. units.Where(totals => totals.Sources.Count > 0)]);
    }

    public static void WriteComponents(OutputFolder folder, ComponentEstimate estimate)
    {
        // The correction is a column only where it is used, so that the standard columns always add up.
        var corrected = estimate.Accounts.Any(account => account.Flows.Unregistered != 0);
        var header =
            $"year,region,opening,marriages,divorces,deaths,immigration,emigration,interprovincial_in,interprovincial_out,{(corrected ? "unregistered," : "")}closing";
        folder.WriteTable("components.csv", header, table =>
        {
            foreach (var account in estimate.Accounts)
            {
                var flows = account.Flows;
                table
                    .Whole(account.Year)
                    .Text(account.Region)
                    .Number(account.Opening)
                    .Number(flows.Marriages)
                    .Number(flows.Divorces)
                    .Number(flows.Deaths)
                    .Number(flows.Immigration)
                    .Number(flows.Emigration)
                    .Number(flows.InterprovincialIn)
                    .Number(flows.InterprovincialOut);
                if (corrected)
                    table.Number(flows.Unregistered);
                table.Number(account.Closing).End();
            }
        });

        folder.WriteTable(
            "marriage_formation.csv",
            "region,sex,age_group,marital_status,probability,both_heads,only_spouse_head,only_self_head,neither_head",
            table =>
            {
                foreach (var (region, persons, probability, cases) in estimate.MarriageFormation)
                {
                    table
                        .Text(region)
                        .Persons(persons)
                        .Number(probability)
                        .Number(cases?.BothHeads)
                        .Number(cases?.OnlySpouseHead)
                        .Number(cases?.OnlySelfHead)
                        .Number(cases?.NeitherHead)
                        .End();
                }
            }
        );
    }

    public static void WriteBreakdown(OutputFolder folder, IReadOnlyList<BreakdownRow> breakdown)
    {
        if (breakdown.Count == 0)
            return;
        folder.WriteTable(
            "breakdown.csv",
            "year,region,characteristic,category,families,share,census,difference,error_percent,census_share,survey_share,kept_share",
            table =>
            {
                foreach (var row in breakdown)
                {
                    table
                        .Whole(row.Year)
                        .Text(row.Region)
                        .Text(row.Category.Characteristic)
                        .Text(row.Category.Name)
                        .Number(row.Families)
                        .Number(row.Share)
                        .Number(row.Census)
                        .Number(row.Closure.Difference)
                        .Number(row.Closure.ErrorPercent)
                        .Number(row.CensusShare)
                        .Number(row.SurveyShare)
                        .Number(row.KeptShare)
                        .End();
                }
            }
        );
    }

    public static void WriteSensitivity(OutputFolder folder, IReadOnlyList<ComponentDetail> years)
    {
        if (years.Count == 0)
            return;
        folder.WriteTable(
            "sensitivity.csv",
            "year,input,dimension,category,low,high,change_at_low,change_at_high",
            table =>
            {
                foreach (
                    var (year, effect) in years.SelectMany(one =>
                        one.Sensitivity.Effects.Select(effect => (one.Estimate.LastYear, effect))
                    )
                )
                {
                    table
                        .Whole(year)
                        .Text(effect.Input)
                        .Text(effect.Split?.Dimension)
                        .Text(effect.Split?.Category.Label)
                        .Number(effect.Low)
                        .Number(effect.High)
                        .Number(effect.AtLow)
                        .Number(effect.AtHigh)
                        .End();
                }
            }
        );
        if (years.All(one => one.Sensitivity.Intervals.Count == 0))
            return;
        folder.WriteTable("interval.csv", "year,region,estimate,lower,upper", table =>
        {
            foreach (
                var (year, interval) in years.SelectMany(one =>
                    one.Sensitivity.Intervals.Select(interval => (one.Estimate.LastYear, interval))
                )
            )
            {
                table
                    .Whole(year)
                    .Text(interval.Region)
                    .Number(interval.Estimate)
                    .Number(interval.Lower)
                    .Number(interval.Upper)
                    .End();
            }
        });
    }

    public static TableWriter Persons(this TableWriter table, PersonGroup persons) =>
        table.Text(persons.Sex.Code()).Text(persons.Age.ToString()).Text(persons.Status.Code());

    private static IEnumerable<(TotalsEstimate Totals, int Year, string Region)> Cells(
        IReadOnlyList<TotalsEstimate> units
    ) =>
        from totals in units
        from year in totals.Years
        from region in totals.RegionsAndTotal
        select (totals, year, region);

    /// <summary>A source that the study has no input for adds nothing.</summary>
    private static void WriteChange(OutputFolder folder, IReadOnlyList<TotalsEstimate> units)
    {
        if (units.Count == 0)
            return;
        var sources = Enum.GetValues<ChangeSource>();
        folder.WriteTable(
            "change.csv",
            $"year,region,unit,census,{string.Join(',', sources.Select(source => source.Code()))},estimate",
            table =>
            {
                foreach (var (totals, year, region) in Cells(units).Where(cell => cell.Year > cell.Totals.CensusYear))
                {
                    table
                        .Whole(year)
                        .Text(region)
                        .Text(totals.Unit.Code())
                        .Number(totals.Count(totals.CensusYear, region));
                    foreach (var source in sources)
                        table.Number(totals.Sources.Contains(source) ? totals.Change(source, year, region) : 0);
                    table.Number(totals.Count(year, region)).End();
                }
            }
        );
    }
}
