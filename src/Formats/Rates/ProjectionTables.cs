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
        DoubtThousands(population);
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

    /// <summary>
    /// Counts are whole, and modelled figures have many decimals. Counts in thousands are neither: they have three at most.
    /// </summary>
    private void DoubtThousands(List<WomenCount> population)
    {
        var years = population.Where(row => row.Women > 0).GroupBy(row => row.Year);
        foreach (var year in years.Where(SeemInThousands).Take(1))
        {
            var women = year.Sum(row => row.Women);
            options.Findings.Doubt(Messages.Base.MayBeThousands(year.First().Source.File, women, year.Key));
        }

        static bool SeemInThousands(IEnumerable<WomenCount> rows) =>
            rows.All(row => Math.Round(row.Women, 3) == row.Women)
            && 2 * rows.Count(row => !double.IsInteger(row.Women)) > rows.Count();
    }

    private FamilyRates WithNewbornMortality(FamilyRates rates)
    {
        if (rates.Mortality.Any(rate => rate.Age < 0))
            return rates;
        options.Findings.Doubt(Messages.Projection.NewbornsTakeAgeZero);
        var ofNewborns = rates.Mortality.Where(rate => rate.Age == 0).Select(rate => rate with { Age = -1 });
        return rates with { Mortality = [.. rates.Mortality, .. ofNewborns] };
    }
}
