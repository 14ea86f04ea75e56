using FamilyEstimates.Distribution;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Writes probabilities measured on a roster, in the form in which a study reads them.</summary>
internal static class MeasuredRatesFile
{
    private const string Header =
        "region,sex,age_group,marital_status,probability,sample_size,thin,measured,pooled_over";

    public static void Write(OutputFolder folder, string name, IEnumerable<MeasuredRate> rates) =>
        folder.WriteTable(name, Header, table =>
        {
            foreach (var rate in rates)
            {
                table.Text(rate.Region).Persons(rate.Persons).Number(rate.Probability).Whole(rate.SampleSize);
                table
                    .Text(rate.PooledOver is null ? "false" : "true")
                    .Number(rate.Measured)
                    .Text(rate.PooledOver)
                    .End();
            }
        });
}
