using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>A year's rates and their dynamics, by age from −1.</summary>
internal sealed class YearRates(RateSchedule schedule, ConjugalStates states, int year, ScenarioFactors? factors = null)
{
    private readonly AgeRates[] rates = schedule.In(year, factors);
    private readonly Dynamics?[] dynamics = new Dynamics?[schedule.LastAge + 2];

    public AgeRates Of(int age) => rates[age + 1];

    public Dynamics DynamicsOf(int age) => dynamics[age + 1] ??= states.DynamicsOf(Of(age), age);

    public void Check(int youngest, int oldest)
    {
        Findings findings = new();
        for (var age = youngest; age <= oldest; age++)
            schedule.Check(Of(age), age, year, isClosedByFormula: false, findings);
        findings.ThrowIfFaulty();
    }
}
