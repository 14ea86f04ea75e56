using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Reads a rates folder for a projection, which also needs the women of the base year and the immigrants.
/// </summary>
internal sealed class ProjectionTables(RatesFolder folder, ReadOptions options)
{
    public ProjectionInputs Inputs(bool assumesBase)
    {
        var rates = folder.ReadRates(forProjection: true);
        var population = folder.Table("population", Messages.Projection.WomenOfBaseYear, file =>
            WomenTable.Read(file, options, isStock: true, assumesBase)
        ) ?? [];
        var hasMothers = population.Exists(row => row.Parity > 0 && row.Women > 0);
        if (hasMothers && folder.Find("child_presence") is null)
            rates = rates with { Presence = PresenceTable.Assumed(options.Findings) };

        var immigration = folder.Table("immigration", null, file =>
            WomenTable.Read(file, options, isStock: false, assumesBase)
        ) ?? [];
        UsualRatio.OfMigrants.Check(
            ("immigration.csv", Yearly(immigration)),
            ("population.csv", Yearly(population)),
            options.Findings
        );
        return new(WithNewbornMortality(rates), population)
        {
            Immigration = immigration,
            AssumesBase = assumesBase,
            Fathers = new FatherTables(folder, options).Read(),
        };
    }

    private static double Yearly(List<WomenCount> rows) =>
        UsualRatio.Yearly(rows.Select(row => (row.Year ?? 0, row.Women)));

    private FamilyRates WithNewbornMortality(FamilyRates rates)
    {
        if (rates.Mortality.Any(rate => rate.Age < 0))
            return rates;
        options.Findings.Doubt(Messages.Projection.NewbornsTakeAgeZero);
        var ofNewborns = rates.Mortality.Where(rate => rate.Age == 0).Select(rate => rate with { Age = -1 });
        return rates with { Mortality = [.. rates.Mortality, .. ofNewborns] };
    }
}
