namespace FamilyEstimates.LifeTables;

/// <summary>The formulas of one interval. Each is NaN where nobody is exposed.</summary>
internal static class CohortFormulas
{
    public static double Per(double events, double exposed) => exposed > 0 ? events / exposed : double.NaN;

    /// <summary>Those who leave by another way are exposed for half the interval.</summary>
    public static double Exposed(double atRisk, double disturbingEvents) => atRisk - (disturbingEvents / 2);

    /// <summary>
    /// The n of events = at risk × n (1 − q/2) and disturbing events = at risk × q (1 − n/2): the lower root of n² − b
    /// n + 2m.
    /// </summary>
    public static double ExactProbability(double atRisk, double events, double disturbingEvents)
    {
        var m = Per(events, atRisk);
        var d = Per(disturbingEvents, atRisk);
        var b = 2 + m - d;
        return 4 * m / (b + Math.Sqrt(Math.Max(0, (b * b) - (8 * m))));
    }

    public static double ProbabilityOfRate(double firstKindRate) => 2 * firstKindRate / (2 + firstKindRate);

    /// <summary>Those present at the first birthday are those of 1 January plus all who left before it.</summary>
    public static double ExposedBetweenBirthdays(
        double onJanuaryFirst,
        double eventsBefore,
        double disturbingBefore,
        double disturbingEvents
    ) => Exposed(onJanuaryFirst + eventsBefore + disturbingBefore, disturbingEvents);
}
