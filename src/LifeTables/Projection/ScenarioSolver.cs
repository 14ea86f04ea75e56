using FamilyEstimates.Domain;
using MathNet.Numerics.RootFinding;

namespace FamilyEstimates.LifeTables;

/// <summary>
/// Finds, for each year, the one factor on fertility and the one on mortality with which the status table gives the
/// figures that a scenario states. They come on top of its other changes.
/// </summary>
/// <param name="rates">The rates as the status table takes them.</param>
/// <param name="scenario">The scenario.</param>
internal sealed class ScenarioSolver(FamilyRates rates, Scenario scenario)
{
    private const double WidestFactor = 50;
    private const double Accuracy = 1e-10;
    private const int MostSteps = 100;
    private const int MostRounds = 20;

    private readonly RateSchedule schedule = new(rates with { Emigration = [] });

    /// <summary>As with factors, a path is not in force before its first year, and is level after its last.</summary>
    public List<SolvedFactor> Solve(int year)
    {
        var paths = scenario.Figures.GroupBy(figure => figure.Measure).Where(path => path.Any(at => at.Year <= year));
        var solved = paths.Select(path => Unsolved(path, year)).ToList();

        // Where mortality differs by parity or status, each factor moves the other's measure a little.
        for (var round = 0; round < MostRounds && !solved.TrueForAll(IsMet); round++)
        {
            for (var i = 0; i < solved.Count; i++)
                solved[i] = Solved(solved[i], solved.FindAll(other => other.Measure != solved[i].Measure));
        }

        if (solved.Count > 0 && FaultsOf(year, solved).HasFaults)
            throw Unreachable(solved.MaxBy(factor => factor.Factor)!);
        return solved;

        bool IsMet(SolvedFactor factor) =>
            Math.Abs(Measure(factor.Measure, year, solved) - factor.Stated) < 10 * Accuracy;
    }

    private SolvedFactor Unsolved(IGrouping<PeriodMeasure, StatedFigure> path, int year)
    {
        FaultsOf(year, []).ThrowIfFaulty();
        var stated = new Polyline(path.Select(figure => ((double)figure.Year, figure.Value))).At(year);
        return new(scenario.Name, year, path.Key, stated, Measure(path.Key, year, []), Factor: 1);
    }

    private SolvedFactor Solved(SolvedFactor sought, List<SolvedFactor> others)
    {
        var widest = Math.Log(WidestFactor);
        if (!Brent.TryFindRoot(Gap, -widest, widest, Accuracy, MostSteps, out var logarithm))
            throw Unreachable(sought);
        return sought with { Factor = Math.Exp(logarithm) };

        double Gap(double tried) =>
            Measure(sought.Measure, sought.Year, [.. others, sought with { Factor = Math.Exp(tried) }]) - sought.Stated;
    }

    private AgeRates[] RatesWith(int year, List<SolvedFactor> factors) =>
        schedule.In(year, new(year, [.. scenario.Changes, .. SolvedFactor.AsChanges(factors)]))[1..];

    private Findings FaultsOf(int year, List<SolvedFactor> factors)
    {
        Findings findings = new();
        foreach (var (age, ofAge) in RatesWith(year, factors).Index())
        {
            schedule.Check(ofAge, age, year, isClosedByFormula: false, findings);
            if (age == schedule.LastAge)
                schedule.Check(ofAge, age, year, isClosedByFormula: true, findings);
        }

        return findings;
    }

    /// <summary>The total fertility rate adds up, over ages, the table's births for each year that its women live.</summary>
    private double Measure(PeriodMeasure measure, int year, List<SolvedFactor> factors)
    {
        Cohort women = new(schedule.TopParity + 1, 1, schedule.Statuses.Count);
        women[0, 0][schedule.PositionOf(RateSchedule.Newborn, default)] = 1;
        var sum = 0.0;
        foreach (var (age, ofAge) in RatesWith(year, factors).Index())
        {
            var dynamics = Dynamics.Of(ofAge, withEmigration: false, isOpen: age == schedule.LastAge);
            var lived = dynamics.YearsLived(women);
            if (lived.Total > 0)
                sum += measure == PeriodMeasure.LifeExpectancy ? lived.Total : dynamics.Births(lived) / lived.Total;
            women = Dynamics.Closing(women, lived);
        }

        return sum;
    }

    private InvalidInputException Unreachable(SolvedFactor sought)
    {
        var path = scenario.Figures.Where(figure => figure.Measure == sought.Measure).OrderBy(figure => figure.Year);
        var row = path.FirstOrDefault(figure => figure.Year >= sought.Year) ?? path.Last();
        var found = Messages.Scenario.Unreachable(sought.Stated, sought.Year);
        return new(new Fault(row.Source, "value", found, Messages.Scenario.NearerFigure(sought.Otherwise)));
    }
}
