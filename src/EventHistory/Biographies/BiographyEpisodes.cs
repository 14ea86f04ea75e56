using System.Globalization;
using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>Biographies cut into episodes, over each of which every covariate is constant.</summary>
public sealed class BiographyEpisodes
{
    private const int MostNamed = 5;

    private static readonly Phrase EventBeforeEntry = Messages.Biography.EventBeforeEntry;
    private static readonly Phrase OutsideAges = Messages.Biography.OutsideAges;
    private static readonly Phrase NeverAtRisk = Messages.Biography.ChangeNeverAtRisk;
    private static readonly Phrase AfterLastEpisode = Messages.Biography.ChangeAfterLastEpisode;
    private static readonly Phrase Repeated = Messages.Biography.RepeatedChange;

    private readonly List<BiographyEpisode> episodes = [];
    private readonly List<UnusedRows> unusedPeriods = [];
    private readonly List<UnusedRows> unusedChanges = [];
    private readonly List<string> eventAtEntry = [];
    private readonly List<string> eventUnobserved = [];
    private readonly Findings findings = new();
    private readonly EpisodeOptions options;
    private readonly PersonState state;

    private BiographyEpisodes(PersonState state, EpisodeOptions options)
    {
        this.state = state;
        this.options = options;
    }

    /// <summary>The covariates' names: fixed ones, changing ones, then durations and paths.</summary>
    public IReadOnlyList<string> Columns => state.Columns;

    /// <summary>The episodes, by person and then by time.</summary>
    public IReadOnlyList<BiographyEpisode> Episodes => episodes;

    /// <summary>The number of persons with an episode.</summary>
    public int Persons { get; private set; }

    /// <summary>The periods of observation that gave no episode, and why.</summary>
    public IReadOnlyList<UnusedRows> UnusedPeriods => unusedPeriods;

    /// <summary>The changes that bear on no episode, and why.</summary>
    public IReadOnlyList<UnusedRows> UnusedChanges => unusedChanges;

    /// <summary>What the user should check.</summary>
    public IReadOnlyList<Phrase> Doubts => findings.Doubts;

    /// <summary>
    /// Cuts biographies at each change. A fixed covariate with the name of a changing variable is its initial value.
    /// </summary>
    /// <exception cref="InvalidInputException">A biography contradicts itself, or nobody is ever at risk.</exception>
    public static BiographyEpisodes Of(
        IReadOnlyList<Observation> periods,
        IReadOnlyList<string> fixedColumns,
        IReadOnlyList<StateChange> changes,
        EpisodeOptions options
    )
    {
        if (options.Until <= options.Origin)
            throw new ArgumentException("Until must follow the origin.", nameof(options));
        if (periods.Any(period => period.Values.Count != fixedColumns.Count))
            throw new ArgumentException("Each period needs one value for each fixed covariate.", nameof(periods));

        (periods, changes) = TiedTimes.Of(periods, changes, options);
        var file = periods.Count > 0 ? periods[0].Source.File : "persons";
        BiographyEpisodes result = new(new(fixedColumns, changes, options, file), options);
        result.AddPersons(periods, changes, file);
        result.findings.ThrowIfFaulty();
        if (result.episodes.Count == 0)
        {
            throw new InvalidInputException(
                new Fault(new(file), null, Messages.Biography.NobodyAtRisk, Messages.Biography.SomeoneObserved)
            );
        }

        result.NoteDoubts();
        return result;
    }

    /// <summary>
    /// The episodes for a life table or a model. A covariate whose every value is a number is numeric.
    /// </summary>
    /// <param name="weight">The covariate that holds the weights, if there are any.</param>
    /// <exception cref="InvalidInputException">A weight is missing or negative.</exception>
    public EpisodeSet ToEpisodeSet(string? weight = null)
    {
        EpisodeSet set = new(
            [.. episodes.Select(row => row.Episode)],
            [.. Columns.Select((name, i) => Column(name, episodes.ConvertAll(row => row.Values[i])))]
        );
        if (weight is null)
            return set;
        if (set[weight].Levels is not null)
            throw new ArgumentException("Weights are finite numbers.", nameof(weight));
        var weighted = set with { Weights = set[weight].Values };
        EpisodeAudit.CheckWeights(weighted);
        return weighted;
    }

    private static Covariate Column(string name, List<string?> texts)
    {
        var numbers = new double[texts.Count];
        for (var i = 0; i < numbers.Length; i++)
        {
            if (texts[i] is null)
            {
                numbers[i] = double.NaN;
            }
            else if (
                !double.TryParse(texts[i], CultureInfo.InvariantCulture, out numbers[i])
                || double.IsInfinity(numbers[i])
            )
            {
                return Covariate.Factor(name, texts);
            }
        }

        return Covariate.Numeric(name, numbers);
    }

    private static void Count(List<UnusedRows> tally, Phrase reason, int rows)
    {
        var known = tally.FindIndex(unused => unused.Reason == reason);
        if (known >= 0)
            tally[known] = new(reason, tally[known].Count + rows);
        else if (rows > 0)
            tally.Add(new(reason, rows));
    }

    private void AddPersons(IReadOnlyList<Observation> periods, IReadOnlyList<StateChange> changes, string file)
    {
        var persons = periods.ToLookup(period => period.Id);
        var changesOf = changes.ToLookup(change => change.Id);
        foreach (var stray in changesOf.Where(person => !persons.Contains(person.Key)))
            findings.Refuse(stray.First().Source, "id", Fault.Quote(stray.Key), Messages.Biography.IdOfFile(file));

        var byId = persons
            .OrderBy(person => person.Key, NaturalOrder.Instance)
            .ThenBy(person => person.Key, StringComparer.Ordinal);
        foreach (var person in byId)
        {
            var byEntry = person.OrderBy(period => period.Entry).ThenBy(period => period.Exit);
            AddPerson([.. byEntry], changesOf[person.Key]);
        }
    }

    private void AddPerson(List<Observation> periods, IEnumerable<StateChange> rows)
    {
        BiographyAudit.CheckPeriods(periods, findings);
        var changes = BiographyAudit.InOrder(rows, findings);
        if (findings.HasFaults)
            return;

        Timeline person = new(periods[0].Id, changes, changes.ConvertAll(change => state.TimeOf(change.At)))
        {
            EventAt = state.TimeOf(periods.Max(period => period.EventAt) ?? double.PositiveInfinity),
            Until = state.TimeOf(options.Until),
        };
        state.StartPerson();
        foreach (var period in periods)
            AddPeriod(period, ref person);

        if (person.IsAtRisk)
        {
            Persons++;
            var hasOwnEvent =
                options.Event is null && double.IsFinite(person.EventAt) && person.EventAt <= person.Until;
            if (hasOwnEvent && !episodes[^1].Episode.Event)
                eventUnobserved.Add(person.Id);
        }

        Count(unusedChanges, person.IsAtRisk ? AfterLastEpisode : NeverAtRisk, changes.Count - person.ChangesUsed);
        Count(unusedChanges, Repeated, rows.Count() - changes.Count);
    }

    private void AddPeriod(Observation period, ref Timeline person)
    {
        var time = Math.Max(0, state.TimeOf(period.Entry ?? options.Origin));
        var end = Math.Min(Math.Min(state.TimeOf(period.Exit), person.Until), person.EventAt);
        if (double.IsInfinity(end))
        {
            var found = Messages.Biography.NoEndOfObservation(Fault.Quote(person.Id));
            findings.Refuse(period.Source, "exit", found, Messages.Biography.ExitOrEvent);
            return;
        }

        if (end <= time)
        {
            Count(unusedPeriods, person.EventAt <= time ? EventBeforeEntry : OutsideAges, 1);
            if (person.EventAt == time && !person.IsAtRisk)
                eventAtEntry.Add(person.Id);
            return;
        }

        person.IsAtRisk = true;
        state.StartPeriod(period);
        while (time < end)
            time = AddEpisode(time, end, ref person);
    }

    /// <returns>The episode's stop: the next change or cut, or else the end of the period.</returns>
    private double AddEpisode(double start, double end, ref Timeline person)
    {
        var (id, changes, times) = person;
        var next = person.NextChange;
        for (; next < changes.Count && times[next] <= start; next++)
            state.Apply(changes[next], times[next]);
        var nextChangeAt = next < changes.Count ? times[next] : end;
        var stop = Math.Min(Math.Min(end, state.NextCut(start)), nextChangeAt);

        var isEvent = options.Event is null && stop == person.EventAt;
        var reached = next;
        for (; reached < changes.Count && times[reached] == stop; reached++)
            isEvent |= state.IsEvent(changes[reached]);

        episodes.Add(new(new(id, start, stop, isEvent), state.ValuesAt(start)));
        person.NextChange = next;
        person.ChangesUsed = isEvent && options.Event is not null ? reached : next;
        return stop;
    }

    private void NoteDoubts()
    {
        if (eventAtEntry.Count > 0)
        {
            findings.Doubt(Messages.Biography.LeftOutForEventAtEntry(eventAtEntry.Count, Some(eventAtEntry)));
        }

        if (eventUnobserved.Count > 0)
        {
            findings.Doubt(Messages.Biography.CensoredForUnobservedEvent(eventUnobserved.Count, Some(eventUnobserved)));
        }

        if (options.Event is { } change && !episodes.Exists(row => row.Episode.Event))
        {
            findings.Doubt(Messages.Biography.NoChangeIsEvent(change.Variable));
        }

        static string Some(List<string> ids) =>
            string.Join(", ", ids.Take(MostNamed)) + (ids.Count > MostNamed ? ", …" : "");
    }

    /// <summary>One person's changes with their times since the origin, and how far the cutting has come.</summary>
    private record struct Timeline(string Id, List<StateChange> Changes, List<double> ChangeTimes)
    {
        public double EventAt { get; init; }

        public double Until { get; init; }

        public int NextChange { get; set; }

        public int ChangesUsed { get; set; }

        public bool IsAtRisk { get; set; }
    }
}
