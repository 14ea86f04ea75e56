using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Names the columns that an analysis leaves aside although, by their names, they would change its result.</summary>
internal static class IdleColumns
{
    private static readonly string[] Weights =
    [
        "weight",
        "weights",
        "w",
        "wt",
        "wgt",
        "pweight",
        "fweight",
        "sampling_weight",
        "survey_weight",
        "person_weight",
    ];

    private static readonly string[] Entries =
    [
        "entry",
        "tstart",
        "t0",
        "time0",
        "time1",
        "enter",
        "begin",
        "start_time",
        "start_age",
        "age_start",
        "entry_time",
        "entry_age",
        "age_entry",
        "age_at_entry",
        "entry_date",
        "start_date",
        "truncation",
    ];

    private static readonly string[] Persons =
    [
        "person",
        "person_id",
        "subject",
        "subject_id",
        "patient",
        "patient_id",
        "pid",
    ];

    public static void OfEpisodes(TableReader table, EpisodeLayout layout, EpisodeColumns wanted)
    {
        var idle = Idle(table, wanted.Covariates);
        OfWeights(table, idle, wanted);
        if (layout.Start is null && wanted.Entry is null)
            Name(table, idle, Entries, Messages.EpisodeFile.EntryNotUsed);
        if (layout.Id is null)
            Name(table, idle, Persons, Messages.EpisodeFile.IdNotUsed);
        Name(table, idle, ["cluster", "stratum", "strata"], Messages.EpisodeFile.DesignNotUsed);

        var usesReplicates = wanted is { UsesReplicates: true, Weight: not null };
        if (!usesReplicates)
            Name(table, idle, ["replicate_1"], Messages.EpisodeFile.ReplicatesNotUsed);
    }

    public static void OfExposures(TableReader table, EpisodeColumns wanted) =>
        OfWeights(table, Idle(table, wanted.Covariates), wanted);

    public static void OfCounts(TableReader table)
    {
        Name(table, table.OtherColumns, Weights, Messages.EpisodeFile.CountsNotWeighted);
        Name(table, table.OtherColumns, ["probability"], Messages.EpisodeFile.ProbabilityNotUsed);
    }

    /// <summary>For a table of persons with no column of entries.</summary>
    public static void OfPersons(TableReader table) =>
        Name(table, table.OtherColumns, Entries, Messages.EpisodeFile.EntryIsCovariate);

    private static List<Column> Idle(TableReader table, IReadOnlyList<string> covariates) =>
        [.. table.OtherColumns.Except(covariates.SelectMany(table.Header.Named))];

    private static void OfWeights(TableReader table, List<Column> idle, EpisodeColumns wanted)
    {
        if (wanted.Weight is null)
            Name(table, idle, Weights, Messages.EpisodeFile.WeightNotUsed);
    }

    private static void Name(
        TableReader table,
        IReadOnlyList<Column> idle,
        string[] names,
        Func<object?, object?, Phrase> doubt
    )
    {
        if (idle.Count == 0)
            return;
        foreach (var column in idle.Intersect(names.SelectMany(table.Header.Named)))
            table.Options.Findings.Doubt(doubt(table.FileName, column.Name));
    }
}
