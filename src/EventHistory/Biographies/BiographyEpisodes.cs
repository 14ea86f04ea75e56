using System.Globalization;
using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>Biographies cut into episodes, over each of which every covariate is constant.</summary>
public sealed class BiographyEpisodes
{
    private const int MostNamed = 5;

    private static readonly Phrase EventBeforeEntry = new(
        $"the event came at or before entry or the origin",
        $"événement au plus tard à l'entrée ou à l'origine"
    );
    private static readonly Phrase OutsideAges = new(
        $"no time at risk within the ages studied",
        $"aucune durée d'exposition aux âges étudiés"
    );
    private static readonly Phrase NeverAtRisk = new(
        $"a change of a person who is never at risk",
        $"changement d'une personne jamais exposée"
    );
    private static readonly Phrase AfterLastEpisode = new(
        $"a change at or after the end of the last episode",
        $"changement à la fin du dernier épisode ou après"
    );
    private static readonly Phrase Repeated = new(
        $"a change that repeats another row",
        $"changement qui répète une autre ligne"
    );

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

    /// <summary>Cuts biographies at each change. A fixed covariate with the name of a changing variable is its initial value.</summary>
    /// <exception cref="InvalidInputException">A biography contradicts itself, or nobody is ever at risk.</exception>
    public static BiographyEpisodes Of(
        IReadOnlyList<Observation> periods,
        IReadOnlyList<string> fixedColumns,
        IReadOnlyList<StateChange> changes,
        EpisodeOptions options
    )
    {
        if (!double.IsFinite(options.Origin) || !(options.Until > options.Origin))
            throw new ArgumentException("Until must follow a finite origin.", nameof(options));
        if (periods.Any(period => period.Values.Count != fixedColumns.Count))
            throw new ArgumentException("Each period needs one value for each fixed covariate.", nameof(periods));

        var file = periods.Count > 0 ? periods[0].Source.File : "persons";
        BiographyEpisodes result = new(new(fixedColumns, changes, options, file), options);
        var persons = periods.ToLookup(period => period.Id);
        var changesOf = changes.ToLookup(change => change.Id);
        foreach (var stray in changesOf.Where(person => !persons.Contains(person.Key)))
            result.findings.Refuse(stray.First().Source, "id", Fault.Quote(stray.Key), $"an id of {file}");
        foreach (
            var person in persons
                .OrderBy(person => person.Key, NaturalOrder.Instance)
                .ThenBy(person => person.Key, StringComparer.Ordinal)
        )
        {
            result.AddPerson(
                [.. person.OrderBy(period => period.Entry).ThenBy(period => period.Exit)],
                changesOf[person.Key]
            );
        }

        result.findings.ThrowIfFaulty();
        if (result.episodes.Count == 0)
        {
            throw new InvalidInputException(
                new Fault(
                    new(file),
                    null,
                    "nobody at risk",
                    "a person who is observed after the origin and before the event"
                )
            );
        }

        result.NoteDoubts();
        return result;
    }

    /// <summary>The episodes for a life table or a model. A covariate whose every value is a number is numeric.</summary>
    /// <param name="weight">The covariate that holds the weights, if there are any.</param>
    public EpisodeSet ToEpisodeSet(string? weight = null)
    {
        EpisodeSet set = new(
            [.. episodes.Select(row => row.Episode)],
            [.. Columns.Select((name, i) => Column(name, episodes.ConvertAll(row => row.Values[i])))]
        );
        if (weight is null)
            return set;
        return set[weight].Levels is null
            ? set with
            {
                Weights = set[weight].Values,
            }
            : throw new ArgumentException("Weights are numbers.", nameof(weight));

        static Covariate Column(string name, List<string?> texts) =>
            texts.TrueForAll(text => text is null || double.TryParse(text, CultureInfo.InvariantCulture, out _))
                ? Covariate.Numeric(
                    name,
                    texts.Select(text => text is null ? double.NaN : double.Parse(text, CultureInfo.InvariantCulture))
                )
                : Covariate.Factor(name, texts);
    }

    private static void Count(List<UnusedRows> tally, Phrase reason, int rows)
    {
        var known = tally.FindIndex(unused => unused.Reason == reason);
        if (known >= 0)
            tally[known] = new(reason, tally[known].Count + rows);
        else if (rows > 0)
            tally.Add(new(reason, rows));
    }

    private void AddPerson(List<Observation> periods, IEnumerable<StateChange> rows)
    {
        BiographyAudit.CheckPeriods(periods, findings);
        var changes = BiographyAudit.InOrder(rows, findings);
        if (findings.HasFaults)
            return;

        var id = periods[0].Id;
        var before = episodes.Count;
        var next = 0;
        var used = 0;
        var times = changes.ConvertAll(change => state.TimeOf(change.At));
        var eventAt = state.TimeOf(periods.Max(period => period.EventAt) ?? double.PositiveInfinity);
        var until = state.TimeOf(options.Until);
        state.StartPerson();
        foreach (var period in periods)
        {
            var time = Math.Max(0, state.TimeOf(period.Entry ?? options.Origin));
            var end = Math.Min(Math.Min(state.TimeOf(period.Exit), until), eventAt);
            if (double.IsInfinity(end))
            {
                findings.Refuse(
                    period.Source,
                    "exit",
                    $"for id {Fault.Quote(id)} no end of observation",
                    "an exit, or an event"
                );
            }

            if (!(end > time) || double.IsInfinity(end))
            {
                Count(unusedPeriods, eventAt <= time ? EventBeforeEntry : OutsideAges, 1);
                if (eventAt == time && episodes.Count == before)
                    eventAtEntry.Add(id);
                continue;
            }

            state.StartPeriod(period);
            while (time < end)
            {
                for (; next < changes.Count && times[next] <= time; next++)
                    state.Apply(changes[next], times[next]);
                var stop = Math.Min(Math.Min(end, state.NextCut(time)), next < changes.Count ? times[next] : end);
                var isEvent = options.Event is null && stop == eventAt;
                var reached = next;
                for (; reached < changes.Count && times[reached] == stop; reached++)
                    isEvent |= state.IsEvent(changes[reached]);
                episodes.Add(new(new(id, time, stop, isEvent), state.ValuesAt(time)));
                time = stop;
                used = isEvent && options.Event is not null ? reached : next;
            }
        }

        var isAtRisk = episodes.Count > before;
        if (isAtRisk)
            Persons++;
        if (
            isAtRisk
            && options.Event is null
            && double.IsFinite(eventAt)
            && eventAt <= until
            && !episodes[^1].Episode.Event
        )
        {
            eventUnobserved.Add(id);
        }

        Count(unusedChanges, isAtRisk ? AfterLastEpisode : NeverAtRisk, changes.Count - used);
        Count(unusedChanges, Repeated, rows.Count() - changes.Count);
    }

    private void NoteDoubts()
    {
        if (eventAtEntry.Count > 0)
        {
            findings.Doubt(
                $"{eventAtEntry.Count:N0} person(s) have the event at the moment they enter, and are left out: id {Some(eventAtEntry)}.",
                $"{eventAtEntry.Count:N0} personne(s) vivent l'événement au moment de leur entrée et sont exclues : id {Some(eventAtEntry)}."
            );
        }

        if (eventUnobserved.Count > 0)
        {
            findings.Doubt(
                $"{eventUnobserved.Count:N0} person(s) have the event after their exit or in a gap, and are censored: id {Some(eventUnobserved)}.",
                $"{eventUnobserved.Count:N0} personne(s) vivent l'événement hors observation et sont censurées : id {Some(eventUnobserved)}."
            );
        }

        if (options.Event is { } change && !episodes.Exists(row => row.Episode.Event))
        {
            findings.Doubt(
                $"No change of {change.Variable} is an event. Check the value's spelling.",
                $"Aucun changement de {change.Variable} n'est un événement."
            );
        }

        static string Some(List<string> ids) =>
            string.Join(", ", ids.Take(MostNamed)) + (ids.Count > MostNamed ? ", …" : "");
    }
}
