using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Storage;

/// <summary>Writes the tables of the component method.</summary>
internal static class EstimateFiles
{
    /// <summary>The files that only some runs write.</summary>
    public static IReadOnlyList<string> Optional { get; } = ["breakdown.csv", "interval.csv"];

    public static void Write(OutputFolder folder, ComponentEstimate estimate)
    {
        // The correction is a column only where it is used, so that the standard columns always add up.
        var corrected = estimate.Accounts.Any(account => account.Flows.Unregistered != 0);
        var header = $"year,region,opening,marriages,divorces,deaths,immigration,emigration,interprovincial_in,interprovincial_out,{(corrected ? "unregistered," : "")}closing";
        folder.WriteTable("components.csv", header, table =>
        {
            foreach (var account in estimate.Accounts)
            {
                var flows = account.Flows;
                table.Whole(account.Year).Text(account.Region).Number(account.Opening).Number(flows.Marriages).Number(flows.Divorces).Number(flows.Deaths)
                    .Number(flows.Immigration).Number(flows.Emigration).Number(flows.InterprovincialIn).Number(flows.InterprovincialOut);
                if (corrected) table.Number(flows.Unregistered);
                table.Number(account.Closing).End();
            }
        });

        folder.WriteTable("marriage_formation.csv", "region,sex,age_group,marital_status,probability,both_heads,only_spouse_head,only_self_head,neither_head", table =>
        {
            foreach (var (region, persons, probability, cases) in estimate.MarriageFormation)
            {
                table.Text(region).Persons(persons).Number(probability)
                    .Number(cases?.BothHeads).Number(cases?.OnlySpouseHead).Number(cases?.OnlySelfHead).Number(cases?.NeitherHead).End();
            }
        });
    }

    public static void Write(OutputFolder folder, IReadOnlyList<BreakdownRow> breakdown)
    {
        if (breakdown.Count == 0) return;
        folder.WriteTable("breakdown.csv", "year,region,characteristic,category,families,share,census,difference,error_percent,census_share,survey_share", table =>
        {
            foreach (var row in breakdown)
            {
                table.Whole(row.Year).Text(row.Region).Text(row.Category.Characteristic).Text(row.Category.Name).Number(row.Families).Number(row.Share)
                    .Number(row.Census).Number(row.Closure.Difference).Number(row.Closure.ErrorPercent).Number(row.CensusShare).Number(row.SurveyShare).End();
            }
        });
    }

    public static void Write(OutputFolder folder, IReadOnlyList<(int Year, Sensitivity Sensitivity)> years)
    {
        folder.WriteTable("sensitivity.csv", "year,input,dimension,category,low,high,change_at_low,change_at_high", table =>
        {
            foreach (var (year, effect) in years.SelectMany(one => one.Sensitivity.Effects.Select(effect => (one.Year, effect))))
            {
                table.Whole(year).Text(effect.Input).Text(effect.Split?.Dimension).Text(effect.Split?.Category.Label)
                    .Number(effect.Low).Number(effect.High).Number(effect.AtLow).Number(effect.AtHigh).End();
            }
        });
        if (years.All(one => one.Sensitivity.Intervals.Count == 0)) return;
        folder.WriteTable("interval.csv", "year,region,estimate,lower,upper", table =>
        {
            foreach (var (year, interval) in years.SelectMany(one => one.Sensitivity.Intervals.Select(interval => (one.Year, interval))))
                table.Whole(year).Text(interval.Region).Number(interval.Estimate).Number(interval.Lower).Number(interval.Upper).End();
        });
    }

    public static TableWriter Persons(this TableWriter table, PersonGroup persons) => table.Text(persons.Sex.Code()).Text(persons.Age.ToString()).Text(persons.Status.Code());
}
