namespace FamilyEstimates.LifeTables;

/// <summary>
/// Converts rates between the two meanings of age. A cohort aged x at the start of a year lives half of it at exact age
/// x, and half at x + 1.
/// </summary>
internal sealed class AgeConversion
{
    /// <summary>Half of a year may take up to twice the year's rate, and the exits must stay within their limit.</summary>
    private const double HighestExitsToTilt = RateSchedule.HighestExits / 2;

    private readonly FamilyRates rates;
    private readonly int lastAge;
    private readonly ILookup<string, Rate> openAgeDeaths;

    public AgeConversion(FamilyRates rates)
    {
        this.rates = rates;
        lastAge = rates.Mortality.Select(rate => rate.Age).Append(0).Max();
        openAgeDeaths = rates.Mortality.Where(rate => rate.Age == lastAge).ToLookup(rate => rate.Status);
    }

    /// <summary>The cells whose women leave so fast that their year is halved evenly.</summary>
    private HashSet<(int? Year, int Age, string Status)> Fleeting => field ??= FindFleeting();

    /// <summary>The rates, with one table converted to a meaning from the other one.</summary>
    public FamilyRates Convert(FamilyRates into, RateKind table, AgeMeaning meaning)
    {
        return table switch
        {
            RateKind.Mortality => into with { Mortality = Converted(rates.Mortality) },
            RateKind.Transitions => into with { Transitions = Converted(rates.Transitions) },
            RateKind.Fertility => into with { Fertility = Converted(rates.Fertility) },
            _ => into with { Emigration = Converted(rates.Emigration) },
        };

        // A death rate that is not listed is missing, and stays so. Any other is zero.
        List<Rate> Converted(IReadOnlyList<Rate> rows)
        {
            var isMortality = table == RateKind.Mortality;
            var inTable = rows.Where(rate => rate.Age <= lastAge);
            var converted = RateSeries
                .Of(inTable)
                .SelectMany(series =>
                    meaning == AgeMeaning.Exact ? ByExactAge(series, isMortality) : ByStartOfYear(series, isMortality)
                );
            return [.. converted, .. rows.Where(rate => rate.Age > lastAge)];
        }
    }

    private IEnumerable<Rate> ByStartOfYear(RateSeries exact, bool isMortality)
    {
        var listed = exact.Ages.Where(age => age >= 0).ToList();
        var reaching = listed.Where(age => !isMortality || age == 0).Select(age => age - 1);
        foreach (var age in listed.Union(reaching).Order())
        {
            var before = exact.At(Math.Max(0, age)) ?? 0;
            var after = exact.At(Math.Min(age + 1, lastAge)) ?? (isMortality ? before : 0);
            yield return exact.Row(age, (before + after) / 2);
        }
    }

    private IEnumerable<Rate> ByExactAge(RateSeries cohorts, bool isMortality)
    {
        var following = cohorts.Ages.Where(_ => !isMortality).Select(age => age + 1);
        foreach (var age in cohorts.Ages.Union(following).Where(age => age >= 0 && age <= lastAge).Order())
        {
            var row = cohorts.Row(age, 0);
            var younger = Halves(row, age - 1).AfterBirthday;
            var older = Halves(row, age).BeforeBirthday;
            var weight = age < lastAge ? 0.5 : ShareOfOpenAgeInFirstHalfYear(row);
            yield return row with
            {
                Value = double.Lerp(older, younger, weight),
            };
        }

        (double BeforeBirthday, double AfterBirthday) Halves(Rate row, int age)
        {
            var rate = cohorts.At(age) ?? (isMortality ? cohorts.At(row.Age)!.Value : 0);
            if (age < 0 || age == lastAge || Fleeting.Contains((row.Year, age, row.Status)))
                return (rate, rate);
            var unlisted = isMortality ? rate : 0;
            var tilt = Tilt(rate - (cohorts.At(age - 1) ?? unlisted), (cohorts.At(age + 1) ?? unlisted) - rate);
            return (rate - tilt, rate + tilt);
        }
    }

    /// <summary>
    /// How far each half of a cohort's year leans towards the neighbouring cohort: by the smaller of the two steps, and
    /// not at all at a peak or a trough. The year keeps its total, no rate turns negative, and a rate that jumps at a
    /// birthday jumps there again.
    /// </summary>
    private static double Tilt(double stepBefore, double stepAfter) =>
        stepBefore * stepAfter > 0 ? Math.MinMagnitude(stepBefore, stepAfter) : 0;

    /// <summary>The cohort that reaches the open age spends half a year in it, and then 1/m years.</summary>
    private double ShareOfOpenAgeInFirstHalfYear(Rate row)
    {
        var deaths = openAgeDeaths[row.Status];
        var death = (deaths.FirstOrDefault(rate => rate.Year == row.Year) ?? deaths.LastOrDefault())?.Value ?? 0;
        return death / (2 + death);
    }

    private HashSet<(int?, int, string)> FindFleeting()
    {
        var highestByExit =
            from table in rates.Tables
            from rate in table.Rows
            group rate.Value by (Cell: (rate.Year, rate.Age, rate.Status), table.File, rate.To) into parities
            group parities.Max() by parities.Key.Cell;
        return [.. highestByExit.Where(cell => cell.Sum() > HighestExitsToTilt).Select(cell => cell.Key)];
    }
}
