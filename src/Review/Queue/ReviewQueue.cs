using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Store;
using FamilyEstimates.Studies;

namespace FamilyEstimates.Review;

/// <summary>
/// A study's review cases. The rosters are read once; the history is read again at every look, since another tab or an
/// import may have added to it.
/// </summary>
internal sealed class ReviewQueue
{
    public const int LongestNote = 10_000;

    private readonly Dictionary<(int Year, string Household), RecodedHousehold> byRules = [];
    private readonly DecisionLog log;

    /// <param name="study">The study, whose rosters are recoded here.</param>
    /// <param name="log">Its decisions.</param>
    /// <param name="alsoWanted">Households to keep although the rules settle them.</param>
    private ReviewQueue(StudyInputs study, DecisionLog log, params IEnumerable<string> alsoWanted)
    {
        this.log = log;
        Title = study.Settings.Title;
        Years = [.. study.Files.SurveyYears];
        Recoder = new StudyRosters(study, []).Recoder;
        if (Years.Count == 0)
        {
            Fault fault = new(new("survey"), null, Messages.Review.NoRoster, Messages.Review.RosterToReview);
            throw new InvalidInputException(fault);
        }

        var wanted = log.History().Select(entry => entry.Household).Concat(alsoWanted).ToHashSet();

        // A fault in the events is no reason to hold up a review, so only the rosters' own count here.
        Findings findings = new();
        foreach (var year in Years)
            ReadRoster(study, year, wanted, findings);
        foreach (var fault in study.Findings.Faults.Where(fault => fault.Source.File == StudyFiles.SettingsName))
            findings.Refuse(fault);
        findings.ThrowIfFaulty();
        Reading = findings;
    }

    /// <summary>What was found in reading the rosters.</summary>
    public Findings Reading { get; }

    public string Title { get; }

    public IReadOnlyList<int> Years { get; }

    public Recoder Recoder { get; }

    public static ReviewQueue Open(string folder, params IEnumerable<string> alsoWanted) =>
        Open(Study.Open(folder), alsoWanted);

    public static ReviewQueue Open(Study study, params IEnumerable<string> alsoWanted)
    {
        return new(study.Read(new()), new(study.Store), alsoWanted);
    }

    /// <summary>Every case, open or not, heaviest first.</summary>
    public List<ReviewCase> Cases()
    {
        var history = log.History().ToLookup(entry => (entry.Year, entry.Household));
        var cases = byRules.Keys.Select(key => Case(key, [.. history[key]]));
        return
        [
            .. cases
                .OrderByDescending(reviewCase => reviewCase.Recoded.Weight ?? 0)
                .ThenByDescending(reviewCase => reviewCase.Year)
                .ThenBy(reviewCase => reviewCase.Household.Id, NaturalOrder.Instance),
        ];
    }

    public ReviewCase? Find(int year, string household)
    {
        if (!byRules.ContainsKey((year, household)))
            return null;
        var history = log.History().FindAll(entry => entry.Year == year && entry.Household == household);
        return Case((year, household), history);
    }

    public Decision Accepting(ReviewCase reviewCase, Reading reading) =>
        Decision.Accepting(reviewCase.Household, reading.Placements, Recoder.Options.Definition);

    /// <summary>
    /// The entry for a decision that has passed the checks, with its families numbered as the outputs will have them.
    /// </summary>
    public DecisionEntry Entry(ReviewCase reviewCase, Decision decision, Signature signature)
    {
        var placements = decision.Place(reviewCase.Household, Recoder.Options.Definition)!;
        return Signed(reviewCase, Accepting(reviewCase, new(placements, 1)), signature);
    }

    /// <summary>
    /// The entry that takes back the last decision and brings back the one before, if there is one to take back.
    /// </summary>
    public static DecisionEntry? Undoing(ReviewCase reviewCase, Signature signature)
    {
        var standing = reviewCase.Standing;
        if (standing.Count == 0)
            return null;
        var before = standing.SkipLast(1).LastOrDefault()?.Decision;
        return Signed(reviewCase, before, signature) with { Undoes = standing[^1].Id };
    }

    /// <summary>Stores entries, all or none. The result is those that someone else's had overtaken.</summary>
    public List<DecisionEntry> Save(params IReadOnlyList<(DecisionEntry Entry, long LastSeen)> changes) =>
        changes.Count == 0 ? [] : log.Append(changes);

    private static DecisionEntry Signed(ReviewCase reviewCase, Decision? decision, Signature signature) =>
        new(
            reviewCase.Year,
            reviewCase.Household.Id,
            decision,
            signature.Reviewer,
            signature.Note,
            signature.CreatedUtc
        );

    private void ReadRoster(StudyInputs study, int year, HashSet<string> wanted, Findings findings)
    {
        var job = new StudyRosters(study, []).Recode(year, findings: findings);
        var kept = job.To(new(), households => households.Where(IsKept).ToList());
        foreach (var recoded in kept)
        {
            var examined = recoded.Readings.Count > 0 ? recoded : Recoder.Examine(recoded.Household);
            byRules[(year, recoded.Household.Id)] = examined;
        }

        bool IsKept(RecodedHousehold recoded) =>
            recoded.Status == RecodeStatus.Review || wanted.Contains(recoded.Household.Id);
    }

    private ReviewCase Case((int Year, string Household) key, List<DecisionEntry> history)
    {
        var recoded = byRules[key];
        if (history is [.., { Decision: { } decision }])
            recoded = Recoder.Recode(recoded.Household, decision);
        return new(key.Year, recoded, history);
    }
}
