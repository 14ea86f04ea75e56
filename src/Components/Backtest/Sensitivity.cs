using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// How far the last year's total moves when an input, or a split's share, goes to its low and to its high value.
/// </summary>
internal sealed record InputEffect(string Input, Split? Split, double Low, double High, double AtLow, double AtHigh)
{
    public double Reach => Math.Abs(AtHigh - AtLow);
}

/// <summary>The middle 95% of the last year's estimates over draws from the splits' ranges.</summary>
internal sealed record EstimateInterval(string Region, double Estimate, double Lower, double Upper);

/// <summary>The effects, largest first, and the intervals. There are no intervals unless a split has a range.</summary>
internal sealed record Sensitivity(
    IReadOnlyList<InputEffect> Effects,
    IReadOnlyList<EstimateInterval> Intervals,
    int Seed
)
{
    public const int Draws = 4000;

    private const int DrawsInTail = Draws / 40;

    public static Sensitivity Of(ComponentEstimate estimate, AssumedValues assumed, int seed)
    {
        var ranged = estimate.Model.Context.Inputs.Splits.Where(split =>
            split.Low is not null || split.High is not null
        );
        var tables = ranged.Select(split => split.Input).Distinct().Order(StringComparer.Ordinal);
        var responses = tables.Select(table => new SplitResponse(estimate, table)).ToList();
        var effects = OfInputs(estimate, assumed).Concat(responses.SelectMany(response => response.Effects()));
        return new(
            [.. effects.Where(effect => effect.Reach > 0).OrderByDescending(effect => effect.Reach)],
            responses.Count == 0 ? [] : Draw(estimate, responses, seed),
            seed
        );
    }

    /// <summary>
    /// Each flow is proportional to its events and to its probabilities, so no input needs the estimate to be run
    /// again.
    /// </summary>
    private static IEnumerable<InputEffect> OfInputs(ComponentEstimate estimate, AssumedValues assumed)
    {
        var flows = FamilyFlows.Sum([
            .. estimate.Accounts.Where(account => account.Region == Regions.Total).Select(account => account.Flows),
        ]);
        var model = estimate.Model;
        var step = assumed["sensitivity_step"];
        yield return Scaled(
            "census_families",
            estimate.Families(estimate.CensusYear),
            assumed["sensitivity_census_step"]
        );
        yield return Scaled("marriages", flows.Marriages, step);
        yield return Scaled("divorces", flows.Divorces, step);
        yield return Scaled("deaths", flows.Deaths, step);
        yield return Scaled("death_dissolution", flows.Deaths, step);
        yield return Scaled("immigration", flows.Immigration, step);
        yield return Scaled("emigration", flows.Emigration, step);
        if (model.Marriages is not { } marriages)
            yield break;

        // By the annex, net formation is the marriages less the lone parents who marry.
        var count = MarriagesInPeriod(marriages, model.Context);
        yield return model.Context.Inputs.MarriageFormation is null
            ? Scaled("lone_parent_rates", flows.Marriages - count, step)
            : Scaled("marriage_formation", flows.Marriages, step);

        static InputEffect Scaled(string input, double contribution, double by) =>
            new(input, null, 1 - by, 1 + by, -by * contribution, by * contribution);
    }

    private static double MarriagesInPeriod(MarriageFlow flow, FlowContext context)
    {
        return context.Years.Flows.Sum(PersonsMarrying) / 2;

        double PersonsMarrying(int year) =>
            context.Regions.Sum(region => flow.Marriages.In(year, region).Sum(row => row.Count));
    }

    private static List<EstimateInterval> Draw(ComponentEstimate estimate, List<SplitResponse> responses, int seed)
    {
        Random random = new(seed);
        var weights = responses.ConvertAll(response =>
            Enumerable.Range(0, Draws).Select(_ => response.DrawWeights(random)).ToArray()
        );
        List<EstimateInterval> intervals = [];
        foreach (var (position, region) in estimate.RegionsAndTotal.Index())
        {
            var changes = new double[Draws];
            foreach (var (response, drawn) in responses.Zip(weights))
            {
                for (var draw = 0; draw < Draws; draw++)
                    changes[draw] += response.Change(position, drawn[draw]);
            }

            Array.Sort(changes);
            var centre = estimate.Families(estimate.LastYear, region);
            intervals.Add(new(region, centre, centre + changes[DrawsInTail], centre + changes[^(DrawsInTail + 1)]));
        }

        return intervals;
    }
}
