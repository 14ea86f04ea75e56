using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>
/// Finds the adjustment that holds a projection to an official one, from the last population on. Between two listed
/// years a cohort's gap is made up by the same factor each year, as migration would. Girls born in between are made up
/// by fertility, and then follow their mothers, so that families have the children that the population has.
/// </summary>
internal sealed class PopulationHold
{
    private const int MostSweeps = 20;
    private const double Tolerance = 1e-7;

    /// <summary>A gap that fertility cannot close within this factor is left to the scaling of the girls.</summary>
    private const double WidestFertilityFactor = 3;

    private readonly WomenProjection projection;
    private readonly Findings findings;

    /// <param name="inputs">The baseline's inputs.</param>
    /// <param name="official">The official projection.</param>
    /// <param name="lastYear">The horizon.</param>
    /// <param name="findings">Takes the doubts, and the rows that are of no use.</param>
    public PopulationHold(
        ProjectionInputs inputs,
        IReadOnlyList<OfficialWomen> official,
        int lastYear,
        Findings findings
    )
    {
        this.findings = findings;
        File = official[0].Source.File;
        ProjectionChecks.Check(inputs);
        ByRatesAlone = new WomenProjection(inputs, lastYear).Women;
        var from = inputs.Population.Max(row => row.Year!.Value);
        projection = new(inputs with { Adjustment = Adjustment }, from);
        foreach (var target in YearsInUse(official, from, lastYear))
        {
            Meet(target, from);
            Years.Add(target.Year);
            from = target.Year;
        }

        if (from < lastYear)
            findings.Doubt(Messages.Official.EndsEarly(File, from));
    }

    public string File { get; }

    public Adjustment Adjustment { get; } = new();

    /// <summary>The listed years that were met. The last may lie past the horizon.</summary>
    public List<int> Years { get; } = [];

    /// <summary>Each year's women by age, had they not been held.</summary>
    public Dictionary<int, Cohort[]> ByRatesAlone { get; }

    private int LastAge => projection.Schedule.LastAge;

    /// <summary>The first listed year at or after the horizon is needed to reach it.</summary>
    private List<OfficialYear> YearsInUse(IReadOnlyList<OfficialWomen> official, int from, int lastYear)
    {
        var until = official.Where(row => row.Year >= lastYear).Min(row => (int?)row.Year) ?? lastYear;
        var isUsed = official.ToLookup(row => row.Year >= from && row.Year <= until);
        if (!isUsed[true].Any() || from > lastYear)
        {
            var given = YearSpan.During(official.Min(row => row.Year), official.Max(row => row.Year));
            var found = Messages.Official.FiguresOnly(given);
            throw new InvalidInputException(new Fault(new(File), "year", found, Messages.Official.YearsFrom(from)));
        }

        findings.Inputs.LeaveOut(isUsed[false].Select(row => row.Source), Messages.Official.OutsideProjection);
        var byYear = isUsed[true].GroupBy(row => row.Year).OrderBy(rows => rows.Key);
        var years = byYear.Select(rows => new OfficialYear(rows, LastAge)).ToList();
        if (years.Find(year => year.OldestAge < LastAge) is { } closed)
            findings.Doubt(Messages.Official.NoOpenGroup(File, closed.OldestAge));
        return years;
    }

    private void Meet(OfficialYear target, int from)
    {
        var span = target.Year - from;

        // The yearly factor of each cohort, by its age in the target's year.
        var yearly = Enumerable.Repeat(1.0, LastAge + 1).ToArray();
        for (var year = from; year < target.Year; year++)
            projection.Project(year);
        target.CheckScale(projection.Women[target.Year], span, findings);

        // Where one group holds newborns and older girls, the last year's fertility is the best first guess.
        for (var year = from; year < target.Year; year++)
            Adjustment.Fertility[year] = Adjustment.Fertility.GetValueOrDefault(from - 1, 1);
        for (var sweep = 0; sweep < MostSweeps && span > 0; sweep++)
        {
            ProjectWith(yearly, from, target.Year);
            var ratios = target.Ratios(projection.Women[target.Year]);
            if (sweep == MostSweeps - 1 || ratios.All(ratio => ratio == 0 || Math.Abs(ratio - 1) < Tolerance))
                break;
            Correct(yearly, ratios, from, target.Year);
        }

        var rest = target.Ratios(projection.Women[target.Year]);
        var factors = Adjustment.Women.GetValueOrDefault(target.Year);
        Adjustment.Women[target.Year] = [.. rest.Select((ratio, age) => ratio * (factors?[age] ?? 1))];
        projection.Readjust(target.Year);
    }

    private void ProjectWith(double[] yearly, int from, int to)
    {
        for (var year = from + 1; year <= to; year++)
        {
            projection.Project(year - 1);
            var yearsLeft = to - year;
            double[] factors = [.. yearly.Select((_, age) => yearly[Math.Min(age + yearsLeft, LastAge)])];
            var bornSince = Math.Min(year - from, LastAge - yearsLeft);
            if (MothersFactor(year - 1, factors) is { } ofMothers && bornSince > 0)
                Array.Fill(factors, ofMothers, 0, bornSince);
            Adjustment.Women[year] = factors;
            projection.Readjust(year);
        }
    }

    /// <summary>The mean factor of a year's mothers, or null if there is no birth.</summary>
    private double? MothersFactor(int year, double[] factors)
    {
        var births = projection.Births[year];
        var adjusted = births.Select((count, age) => count * factors[Math.Min(age + 1, LastAge)]).Sum();
        return births.Sum() > 0 ? adjusted / births.Sum() : null;
    }

    /// <summary>A cohort that is to end with no women is emptied only in the listed year.</summary>
    private void Correct(double[] yearly, double[] ratios, int from, int to)
    {
        foreach (var (age, ratio) in ratios.Index().Where(gap => gap.Item > 0))
        {
            var birthYear = to - age - 1;
            if (birthYear >= from && age < LastAge && projection.Births[birthYear].Sum() > 0)
            {
                var factor = Adjustment.Fertility[birthYear] * ratio;
                Adjustment.Fertility[birthYear] = Math.Clamp(factor, 1 / WidestFertilityFactor, WidestFertilityFactor);
            }
            else
            {
                yearly[age] *= Math.Pow(ratio, 1.0 / (age < LastAge ? Math.Min(to - from, age + 1) : to - from));
            }
        }
    }
}
