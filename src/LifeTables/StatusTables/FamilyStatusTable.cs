using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>A woman's conjugal status, the children that she has had, and how many of them are with her.</summary>
public readonly record struct FamilyState(string Status, int Parity, int Children);

/// <summary>
/// The family status table (Ledent and Naud 1998): a life table by conjugal status, parity and children present.
/// </summary>
public sealed class FamilyStatusTable
{
    private const double Radix = 1000;

    private readonly List<Cohort> survivors;
    private readonly List<Cohort> yearsLived;
    private readonly List<Cohort> yearsLeft;
    private readonly IReadOnlyList<ConjugalStatus> statuses;
    private readonly int topParity;

    private FamilyStatusTable(RateSchedule schedule, int? year, (int Age, FamilyState State)? given)
    {
        Year = year;
        FirstAge = given?.Age ?? 0;
        LastAge = schedule.LastAge;
        statuses = schedule.Statuses;
        topParity = schedule.TopParity;
        States =
        [
            .. from parity in Enumerable.Range(0, schedule.TopParity + 1)
            from children in Enumerable.Range(0, parity + 1)
            from status in statuses
            select new FamilyState(status.Name, parity, children),
        ];
        HorizonPasses passes = new(schedule, year);
        var unscaled = given is { } start ? passes.Given(start.Age, start.State) : passes.FromBirth();
        var scale = Radix / unscaled[0].Total;
        survivors = unscaled.ConvertAll(women => women.Empty().Add(women, scale));
        yearsLived = [.. survivors.Zip(survivors.Skip(1), Mean), passes.OpenAge.YearsLived(survivors[^1])];
        yearsLeft = SummedFromLastAge(yearsLived);
        Totals = survivors.ConvertAll(women => women.Total);
        CompletedFertility = yearsLived.Select((years, i) => passes.BirthRate(FirstAge + i, years)).Sum();
    }

    /// <summary>The year of the rates, if they are by year.</summary>
    public int? Year { get; }

    /// <summary>The age at which the table has 1,000 women.</summary>
    public int FirstAge { get; }

    /// <summary>The last age, which is open-ended.</summary>
    public int LastAge { get; }

    /// <summary>Every state, by parity, children and status.</summary>
    public IReadOnlyList<FamilyState> States { get; }

    /// <summary>The births from the first age on, to a woman who lives through all the ages.</summary>
    internal double CompletedFertility { get; }

    internal IEnumerable<int> Ages => Enumerable.Range(FirstAge, LastAge - FirstAge + 1);

    private List<double> Totals { get; }

    /// <summary>One table for each year of the rates, or just one if they have no years.</summary>
    /// <param name="rates">The rates.</param>
    /// <param name="given">To follow only the women who are in a state at an exact age.</param>
    /// <exception cref="InvalidInputException">
    /// A rate or probability is out of range, a death rate is missing, rates are too high for the formula, or no woman
    /// reaches that state.
    /// </exception>
    public static IReadOnlyList<FamilyStatusTable> Series(FamilyRates rates, (int Age, FamilyState State)? given = null)
    {
        ArgumentNullException.ThrowIfNull(rates);
        Findings findings = new();
        RateChecks.Numbers(rates, findings);
        findings.ThrowIfFaulty();

        RateSchedule schedule = new(rates with { Emigration = [] });
        var years = rates.Years.Cast<int?>().DefaultIfEmpty();
        return [.. years.Select(year => new FamilyStatusTable(schedule, year, given))];
    }

    /// <summary>Women in a state at an exact age.</summary>
    public double Survivors(int age, FamilyState state) => At(survivors, age, state);

    /// <summary>Years lived in a state between an age and the next.</summary>
    public double YearsLived(int age, FamilyState state) => At(yearsLived, age, state);

    /// <summary>The years that a woman alive at an age can expect to live in a state. NaN if none is alive.</summary>
    public double Expectancy(int age, FamilyState state) => At(yearsLeft, age, state) / Totals[age - FirstAge];

    private static Cohort Mean(Cohort opening, Cohort closing) => opening.Empty().Add(opening, 0.5).Add(closing, 0.5);

    private static List<Cohort> SummedFromLastAge(List<Cohort> yearsLived)
    {
        List<Cohort> sums = [.. yearsLived];
        for (var age = sums.Count - 2; age >= 0; age--)
            sums[age] = yearsLived[age].Empty().Add(yearsLived[age]).Add(sums[age + 1]);
        return sums;
    }

    private double At(List<Cohort> column, int age, FamilyState state)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(age, FirstAge);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(age, LastAge);
        if (state.Parity < 0 || state.Parity > topParity || state.Children < 0 || state.Children > topParity)
        {
            throw new ArgumentOutOfRangeException(
                nameof(state),
                state,
                $"Parity and children go from 0 to {topParity}."
            );
        }
        for (var status = 0; status < statuses.Count; status++)
        {
            if (statuses[status].Name == state.Status)
                return column[age - FirstAge][state.Parity, state.Children][status];
        }

        throw new ArgumentOutOfRangeException(nameof(state), state, "The table has no such status.");
    }
}
