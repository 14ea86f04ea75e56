using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace FamilyEstimates.LfsRecode;

/// <summary>
/// Finds the odds that make the known groupings most probable, while a normal prior holds each near where it started.
/// </summary>
internal sealed class OddsFit
{
    /// <summary>The second round weighs the readings that only the first round's odds bring within reach.</summary>
    private const int Rounds = 2;
    private const int MostSteps = 2_000;

    // The prior's standard deviations, in log odds. Codes and statuses differ most between surveys.
    private const double SpreadOfCodesAndStatuses = 1;
    private const double SpreadOfClues = 0.4;
    private const double SpreadWithinRule = 0.25;

    /// <summary>A survey's departure from the others, as a part of a parameter's own spread.</summary>
    private const double SpreadBetweenSurveys = 0.5;

    /// <summary>About what one household tells of a parameter, for scaling the search alone.</summary>
    private const double InformationOfHousehold = 0.02;

    private static readonly Dictionary<FamilyDefinition, RosterRepair> Repairs = Enum.GetValues<FamilyDefinition>()
        .ToDictionary(definition => definition, definition => new RosterRepair(new(definition)));

    private readonly FitParameters parameters;
    private readonly List<Lesson> lessons = [];

    public OddsFit(IReadOnlyList<KnownHousehold> known, RecodeOdds start)
    {
        var surveys = known.Select(household => household.Survey).Distinct().ToList();
        parameters = new(WithNewLinks(known, start), bySurvey: surveys.Count > 1);
        var sound = known.AsParallel().AsOrdered().Where(NeedsWeighing).ToList();
        for (var round = 0; round < Rounds; round++)
        {
            var odds = surveys.ToDictionary(survey => survey, survey => parameters.Odds(parameters.Values, survey));
            lessons = [.. sound.Chunk(1024).SelectMany(batch => Lessons(batch, odds))];
            var values = Minimise(lessons, [.. parameters.Values]);
            parameters.Values.Clear();
            parameters.Values.AddRange(values);
        }
    }

    /// <summary>The odds fitted to all the households.</summary>
    public RecodeOdds Odds => parameters.Odds(parameters.Values);

    /// <summary>The odds fitted afresh to only some of the households.</summary>
    public RecodeOdds OddsFrom(Func<KnownHousehold, bool> isFitted) =>
        parameters.Odds(
            Minimise(lessons.FindAll(lesson => isFitted(lesson.Known)), new double[parameters.Names.Count])
        );

    /// <summary>For each parameter, the households whose readings turn on it.</summary>
    public Dictionary<OddsKey, int> Households()
    {
        var counts = lessons.SelectMany(lesson => lesson.Parameters).CountBy(number => parameters.Names[number]);
        return counts
            .Where(count => count.Key.Survey == FitParameters.AllSurveys)
            .ToDictionary(count => count.Key.Key, count => count.Value);
    }

    private static double Spread((OddsKey Key, int Survey) name)
    {
        var isBasic = name.Key.Evidence == OddsKey.CodesEvidence || name.Key.Evidence == Clues.BothStatuses.Name;
        var forEveryLink = isBasic ? SpreadOfCodesAndStatuses : SpreadOfClues;
        var spread = name.Key.Rule.Length > 0 ? SpreadWithinRule : forEveryLink;
        return name.Survey == FitParameters.AllSurveys ? spread : spread * SpreadBetweenSurveys;
    }

    private static bool NeedsWeighing(KnownHousehold known)
    {
        if (SimpleHousehold.SoundCore(known.Household.Members) is { HasOthers: false })
            return false;
        List<ReviewReason> conflicts = [];
        Repairs[known.Definition].Mend(known.Household, conflicts);
        return conflicts.Count == 0;
    }

    private static List<FoundLinks> Search(KnownHousehold known, RecodeOdds odds) =>
        new Search([.. known.Household.Persons], known.Definition, odds, SearchLimits.ForLearning).Run();

    /// <summary>Adds each pair of codes that the table of links lacks, and that two of the known links have.</summary>
    private static RecodeOdds WithNewLinks(IReadOnlyList<KnownHousehold> known, RecodeOdds start)
    {
        var families = known
            .Where(household => household.Truths.Count == 1)
            .SelectMany(household => CensusFamily.Of(household.Household.Persons, household.Truths[0]));
        var met = families.SelectMany(family => Unlisted(family, start)).CountBy(key => key);
        Dictionary<OddsKey, double> odds = new(start.Values);
        foreach (var (key, _) in met.Where(pair => pair.Value >= 2))
            odds[key] = 1;
        return new(odds);
    }

    /// <summary>The head's own links are as the codes say, and a grandchild or foster child is placed by definition.</summary>
    private static IEnumerable<OddsKey> Unlisted(CensusFamily family, RecodeOdds odds)
    {
        Person[] adults = family.Spouse is { } spouse ? [family.Head, spouse] : [family.Head];
        if (Array.Exists(adults, adult => adult.IsHead || adult.IsHeadsPartner))
            yield break;
        if (adults is [var one, var other] && odds.Partners.Between(one.Relationship, other.Relationship) is null)
            yield return OddsKey.Of(LinkKind.Partner, one.Relationship, other.Relationship);
        foreach (var child in family.Children.Where(child => !child.IsHeadsChild))
        {
            if (Array.TrueForAll(adults, adult => odds.Parents.Between(child.Relationship, adult.Relationship) is null))
                yield return OddsKey.Of(LinkKind.Parent, child.Relationship, family.Head.Relationship);
        }
    }

    /// <summary>The searches run on every core, and the parameters are then numbered in order.</summary>
    private List<Lesson> Lessons(KnownHousehold[] batch, Dictionary<int, RecodeOdds> odds)
    {
        var searches = batch.AsParallel().AsOrdered().Select(known => Search(known, odds[known.Survey])).ToList();
        return [.. batch.Zip(searches, (known, found) => Lesson.Of(known, found, parameters)).OfType<Lesson>()];
    }

    private double[] Minimise(List<Lesson> taught, double[] from)
    {
        if (taught.Count == 0)
            return from;

        // Each parameter is measured in about its own standard error, so that rare and common ones converge together.
        double[] spreads = [.. parameters.Names.Select(Spread)];
        var precisions = Array.ConvertAll(spreads, spread => 1 / (spread * spread));
        var information = precisions.ToArray();
        foreach (var number in taught.SelectMany(lesson => lesson.Parameters))
            information[number] += InformationOfHousehold;
        var units = Vector<double>.Build.DenseOfArray(information).PointwisePower(-0.5);

        var objective = ObjectiveFunction.Gradient(scaled =>
        {
            var values = scaled.PointwiseMultiply(units).ToArray();
            double[] slopes = [.. values.Zip(precisions, (value, precision) => value * precision)];
            var total = values.Zip(slopes, (value, slope) => value * slope / 2).Sum();
            foreach (var lesson in taught)
                total += lesson.Surprise(values, slopes);
            return (total, Vector<double>.Build.DenseOfArray(slopes).PointwiseMultiply(units));
        });
        LimitedMemoryBfgsMinimizer minimiser = new(1e-4, 1e-6, 1e-7, memory: 10, MostSteps);
        var start = Vector<double>.Build.DenseOfArray(from).PointwiseDivide(units);
        var result = minimiser.FindMinimum(objective, start);
        return result.MinimizingPoint.PointwiseMultiply(units).ToArray();
    }
}
