using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Writes the tables of an estimate.</summary>
internal static class EstimateFiles
{
    private const string AccountColumns =
        "year,region,opening,marriages,divorces,deaths,immigration,emigration,interprovincial_in,interprovincial_out";
    private const string FormationHeader =
        "region,sex,age_group,marital_status,probability,both_heads,only_spouse_head,only_self_head,neither_head";
    private const string BreakdownHeader =
        "year,region,characteristic,category,families,share,census,difference,error_percent,"
        + "census_share,survey_share,kept_share";
    private const string SensitivityHeader = "year,input,dimension,category,low,high,change_at_low,change_at_high";

    /// <summary>The files that only some runs write.</summary>
    public static IReadOnlyList<string> Optional { get; } =
    ["breakdown.csv", "change.csv", "components.csv", "interval.csv", "marriage_formation.csv", "sensitivity.csv"];

    public static void WriteTotals(OutputFolder folder, IReadOnlyList<TotalsEstimate> units, FamilyBreakdown? breakdown)
    {
        WriteEstimates(folder, "estimates.csv", units, breakdown, figure => figure);
        WriteChange(folder, [.. units.Where(totals => totals.Sources.Count > 0)]);
    }

    public static void WriteEstimates(
        OutputFolder folder,
        string name,
        IReadOnlyList<TotalsEstimate> units,
        FamilyBreakdown? breakdown,
        Func<double, double> shown
    )
    {
        folder.WriteTable(name, "year,region,unit,family_type,estimate,lower,upper", table =>
        {
            foreach (var (totals, year, region) in Cells(units))
            {
                Row("all", totals[year, region]);
                if (totals.Unit != CountedUnit.Families || breakdown is null)
                    continue;
                foreach (var type in Enum.GetValues<FamilyType>())
                    Row(type.Code(), breakdown.Bounds(totals, year, region, type));

                void Row(string type, Bounded figure)
                {
                    table.Whole(year).Text(region).Text(totals.Unit.Code()).Text(type);
                    table.Number(shown(figure.Value)).Number(shown(figure.Lower)).Number(shown(figure.Upper)).End();
                }
            }
        });
    }

    public static void WriteComponents(OutputFolder folder, ComponentEstimate estimate)
    {
        WriteAccounts(folder, estimate);
        folder.WriteTable("marriage_formation.csv", FormationHeader, table =>
        {
            foreach (var (region, persons, probability, cases) in estimate.MarriageFormation)
            {
                table.Text(region).Persons(persons).Number(probability);
                table.Number(cases?.BothHeads).Number(cases?.OnlySpouseHead);
                table.Number(cases?.OnlySelfHead).Number(cases?.NeitherHead).End();
            }
        });
    }

    public static void WriteBreakdown(OutputFolder folder, IReadOnlyList<BreakdownRow> breakdown)
    {
        if (breakdown.Count == 0)
            return;
        folder.WriteTable("breakdown.csv", BreakdownHeader, table =>
        {
            foreach (var row in breakdown)
            {
                table.Whole(row.Year).Text(row.Region).Text(row.Category.Characteristic).Text(row.Category.Name);
                table.Number(row.Families).Number(row.Share);
                table.Number(row.Census).Number(row.Closure.Difference).Number(row.Closure.ErrorPercent);
                table.Number(row.CensusShare).Number(row.SurveyShare).Number(row.KeptShare).End();
            }
        });
    }

    public static void WriteSensitivity(OutputFolder folder, IReadOnlyList<ComponentDetail> years)
    {
        if (years.Count == 0)
            return;
        folder.WriteTable("sensitivity.csv", SensitivityHeader, table =>
        {
            foreach (var year in years)
                WriteEffects(table, year);
        });
        if (years.All(year => year.Sensitivity.Intervals.Count == 0))
            return;
        folder.WriteTable("interval.csv", "year,region,estimate,lower,upper", table =>
        {
            foreach (var year in years)
                WriteIntervals(table, year);
        });
    }

    public static TableWriter Persons(this TableWriter table, PersonGroup persons) =>
        table.Text(persons.Sex.Code()).Text(persons.Age.ToString()).Text(persons.Status.Code());

    private static void WriteAccounts(OutputFolder folder, ComponentEstimate estimate)
    {
        // The correction is a column only where it is used, so that the standard columns always add up.
        var corrected = estimate.Accounts.Any(account => account.Flows.Unregistered != 0);
        var header = AccountColumns + (corrected ? ",unregistered,closing" : ",closing");
        folder.WriteTable("components.csv", header, table =>
        {
            foreach (var account in estimate.Accounts)
            {
                var flows = account.Flows;
                table.Whole(account.Year).Text(account.Region).Number(account.Opening);
                table.Number(flows.Marriages).Number(flows.Divorces).Number(flows.Deaths);
                table.Number(flows.Immigration).Number(flows.Emigration);
                table.Number(flows.InterprovincialIn).Number(flows.InterprovincialOut);
                if (corrected)
                    table.Number(flows.Unregistered);
                table.Number(account.Closing).End();
            }
        });
    }

    private static void WriteEffects(TableWriter table, ComponentDetail year)
    {
        foreach (var effect in year.Sensitivity.Effects)
        {
            table.Whole(year.Estimate.LastYear).Text(effect.Input);
            table.Text(effect.Split?.Dimension).Text(effect.Split?.Category.Label);
            table.Number(effect.Low).Number(effect.High).Number(effect.AtLow).Number(effect.AtHigh).End();
        }
    }

    private static void WriteIntervals(TableWriter table, ComponentDetail year)
    {
        foreach (var interval in year.Sensitivity.Intervals)
        {
            table.Whole(year.Estimate.LastYear).Text(interval.Region);
            table.Number(interval.Estimate).Number(interval.Lower).Number(interval.Upper).End();
        }
    }

    private static IEnumerable<TotalsCell> Cells(IReadOnlyList<TotalsEstimate> units) =>
        from totals in units
        from year in totals.Years
        from region in totals.RegionsAndTotal
        select new TotalsCell(totals, year, region);

    /// <summary>A source that the study has no input for adds nothing.</summary>
    private static void WriteChange(OutputFolder folder, IReadOnlyList<TotalsEstimate> units)
    {
        if (units.Count == 0)
            return;
        var sources = Enum.GetValues<ChangeSource>();
        var header = $"year,region,unit,census,{string.Join(',', sources.Select(source => source.Code()))},estimate";
        folder.WriteTable("change.csv", header, table =>
        {
            foreach (var (totals, year, region) in Cells(units).Where(cell => cell.Year > cell.Totals.CensusYear))
            {
                table.Whole(year).Text(region).Text(totals.Unit.Code()).Number(totals.Count(totals.CensusYear, region));
                foreach (var source in sources)
                    table.Number(totals.Sources.Contains(source) ? totals.Change(source, year, region) : 0);
                table.Number(totals.Count(year, region)).End();
            }
        });
    }

    private readonly record struct TotalsCell(TotalsEstimate Totals, int Year, string Region);
}
