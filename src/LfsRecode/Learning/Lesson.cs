namespace FamilyEstimates.LfsRecode;

/// <summary>
/// One known household's rival readings, each with the parameters that its odds turn on. A term is the parameters of
/// one link, which many readings share.
/// </summary>
internal sealed class Lesson
{
    private readonly List<int[]> terms = [];
    private readonly List<Rival> readings = [];

    private Lesson(KnownHousehold known) => Known = known;

    public KnownHousehold Known { get; }

    /// <summary>Null where there is nothing to learn: every reading is true, or none is.</summary>
    /// <param name="known">A household whose rows have no conflict.</param>
    /// <param name="found">Its readings under the odds so far, with their clues.</param>
    /// <param name="parameters">Numbers the parameters, and has their values so far.</param>
    public static Lesson? Of(KnownHousehold known, List<FoundLinks> found, FitParameters parameters)
    {
        var persons = known.Household.Members;
        var isTrue = found.ConvertAll(one => known.Allows(FamilyBuilder.Place(persons, one.Links, known.Definition)));
        if (isTrue.Distinct().Count() < 2)
            return null;

        Lesson lesson = new(known);
        Dictionary<List<int>, int> termOfClues = [];
        foreach (var (reading, truth) in found.Zip(isTrue))
        {
            int[] used = [.. Terms(reading.Couples), .. Terms(reading.Parents)];
            var soFar = used.SelectMany(term => lesson.terms[term]).Sum(parameter => parameters.Values[parameter]);
            lesson.readings.Add(new(Math.Log(reading.Share) - soFar, used, truth));
        }

        return lesson;

        IEnumerable<int> Terms(Branch last)
        {
            for (var branch = last; branch.Link is { } link; branch = branch.Earlier!)
            {
                if (link.Clues is { } own)
                    yield return Term(own, link.Prior, withCodes: true);
                if (branch.Clues is [_, ..] amongSiblings)
                    yield return Term(amongSiblings, link.Prior, withCodes: false);
            }
        }

        int Term(List<int> clues, LinkPrior prior, bool withCodes)
        {
            if (termOfClues.TryAdd(clues, lesson.terms.Count))
                lesson.terms.Add(parameters.Of(prior, clues, withCodes, known.Survey));
            return termOfClues[clues];
        }
    }

    /// <summary>The parameters that any reading turns on.</summary>
    public IEnumerable<int> Parameters => terms.SelectMany(term => term).Distinct();

    /// <summary>Minus the logarithm of the probability of the truth. Its slopes are added to those given.</summary>
    public double Surprise(double[] values, double[] slopes)
    {
        var ofTerms = new double[terms.Count];
        for (var term = 0; term < ofTerms.Length; term++)
        {
            foreach (var parameter in terms[term])
                ofTerms[term] += values[parameter];
        }

        var odds = OddsOfReadings(ofTerms);
        var all = 0.0;
        var ofTruth = double.Epsilon;
        for (var i = 0; i < odds.Length; i++)
        {
            all += odds[i];
            ofTruth += readings[i].IsTrue ? odds[i] : 0;
        }

        // A term's slope is how often it is expected, less how often it is so given the truth.
        Array.Clear(ofTerms);
        for (var i = 0; i < odds.Length; i++)
        {
            var excess = (odds[i] / all) - (readings[i].IsTrue ? odds[i] / ofTruth : 0);
            foreach (var term in readings[i].Terms)
                ofTerms[term] += excess;
        }

        for (var term = 0; term < ofTerms.Length; term++)
        {
            foreach (var parameter in terms[term])
                slopes[parameter] += Known.Weight * ofTerms[term];
        }

        return Known.Weight * (Math.Log(all) - Math.Log(ofTruth));
    }

    /// <summary>Against the best reading, so that nothing overflows.</summary>
    private double[] OddsOfReadings(double[] ofTerms)
    {
        var odds = new double[readings.Count];
        for (var i = 0; i < odds.Length; i++)
        {
            odds[i] = readings[i].LogOddsAtStart;
            foreach (var term in readings[i].Terms)
                odds[i] += ofTerms[term];
        }

        var best = odds.Max();
        for (var i = 0; i < odds.Length; i++)
            odds[i] = Math.Exp(odds[i] - best);
        return odds;
    }

    private sealed record Rival(double LogOddsAtStart, int[] Terms, bool IsTrue);
}
