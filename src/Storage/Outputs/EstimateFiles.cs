using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Storage;

/// <summary>Writes the tables of the component method.</summary>
internal static class EstimateFiles
{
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

    public static TableWriter Persons(this TableWriter table, PersonGroup persons) => table.Text(persons.Sex.Code()).Text(persons.Age.ToString()).Text(persons.Status.Code());
}
