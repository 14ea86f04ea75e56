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
        Recoder = new(study.Settings.Recode);
        if (Years.Count == 0)
        {
            throw new InvalidInputException(
                new Fault(
                    new("survey"),
                    null,
                    "no roster in the study",
                    "survey/YEAR.csv, whose cases could be reviewed"
                )
            );
        }

        var wanted = log.History().Select(entry => entry.Household).Concat(alsoWanted).ToHashSet();

        // A fault in the events is no reason to hold up a review, so only the rosters' own count here.
        Findings findings = new();
        foreach (
            var recode in Years.Select(year =>
                (Year: year, Job: new StudyRosters(study, []).Recode(year, findings: findings))
            )
        )
        {
            var kept = recode.Job.To(new(), all =>
                all.Where(one => one.Status == RecodeStatus.Review || wanted.Contains(one.Household.Id)).ToList()
            );
            foreach (var household in kept)
            {
                byRules[(recode.Year, household.Household.Id)] =
                    household.Readings.Count > 0 ? household : Recoder.Examine(household.Household);
            }
        }

        foreach (var fault in study.Findings.Faults.Where(fault => fault.Source.File == StudyFiles.SettingsName))
            findings.Refuse(fault);
        findings.ThrowIfFaulty();
    }

    public string Title { get; }

    public IReadOnlyList<int> Years { get; }

    public Recoder Recoder { get; }

    public static ReviewQueue Open(string folder, params IEnumerable<string> alsoWanted)
    {
        var study = Study.Open(folder);
        return new(study.Read(new()), new(study.Store), alsoWanted);
    }

    /// <summary>Every case, open or not, heaviest first.</summary>
    public List<ReviewCase> Cases()
    {
        var history = log.History().ToLookup(entry => (entry.Year, entry.Household));
        return
        [
            .. byRules
                .Keys.Select(key => Case(key, [.. history[key]]))
                .OrderByDescending(one => one.Recoded.Weight ?? 0)
                .ThenByDescending(one => one.Year)
                .ThenBy(one => one.Household.Id, NaturalOrder.Instance),
        ];
    }

    public ReviewCase? Find(int year, string household) =>
        byRules.ContainsKey((year, household))
            ? Case(
                (year, household),
                log.History().FindAll(entry => entry.Year == year && entry.Household == household)
            )
            : null;

    public Decision Accepting(ReviewCase reviewCase, Reading reading) =>
        Decision.Accepting(reviewCase.Household, reading.Placements, Recoder.Options.Definition);

    /// <summary>The entry for a decision that has passed the checks, with its families numbered as the outputs will have them.</summary>
    public DecisionEntry Entry(ReviewCase reviewCase, Decision decision, Signature signature) =>
        new(
            reviewCase.Year,
            reviewCase.Household.Id,
            Accepting(reviewCase, new(decision.Place(reviewCase.Household, Recoder.Options.Definition)!, 1)),
            signature.Reviewer,
            signature.Note,
            signature.CreatedUtc
        );

    /// <summary>The entry that takes back the last decision and brings back the one before, if there is one to take back.</summary>
    public static DecisionEntry? Undoing(ReviewCase reviewCase, Signature signature) =>
        reviewCase.Standing is [.., var last] standing
            ? new(
                reviewCase.Year,
                reviewCase.Household.Id,
                standing.SkipLast(1).LastOrDefault()?.Decision,
                signature.Reviewer,
                signature.Note,
                signature.CreatedUtc
            )
            {
                Undoes = last.Id,
            }
            : null;

    /// <summary>Stores entries, all or none. The result is those that someone else's had overtaken.</summary>
    public List<DecisionEntry> Save(params IReadOnlyList<(DecisionEntry Entry, long LastSeen)> changes) =>
        changes.Count == 0 ? [] : log.Append(changes);

    private ReviewCase Case((int Year, string Household) key, List<DecisionEntry> history) =>
        new(
            key.Year,
            history is [.., { Decision: { } decision }]
                ? Recoder.Recode(byRules[key].Household, decision)
                : byRules[key],
            history
        );
}
