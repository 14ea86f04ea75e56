using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>The table that was asked for, then those of the other methods that the same counts allow.</summary>
internal sealed record CohortComparison(
    IReadOnlyList<CohortTable> Tables,
    IReadOnlyList<(CohortMethod Method, Fault Fault)> Refused
)
{
    /// <summary>Methods that read the same counts in the same sense.</summary>
    private static readonly CohortMethod[][] Families =
    [
        [
            CohortMethod.Probabilities,
            CohortMethod.Exact,
            CohortMethod.FirstKindRates,
            CohortMethod.Rates,
            CohortMethod.Proportions,
            CohortMethod.CauseDeleted,
        ],
        [CohortMethod.Fertility, CohortMethod.InitialSize],
    ];

    public CohortTable Chosen => Tables[0];

    public static CohortComparison Of(IReadOnlyList<CohortCounts> counts, CohortMethod method, CohortAges? ages)
    {
        List<CohortTable> tables = [CohortTable.Of(counts, method, ages)];
        List<(CohortMethod, Fault)> refused = [];
        var family = Array.Find(Families, methods => methods.Contains(method)) ?? [];
        var others = family.Except([method, tables[0].Method]);
        foreach (var other in others.Where(HasItsCounts))
        {
            try
            {
                tables.Add(CohortTable.Of(counts, other, tables[0].Ages));
            }
            catch (InvalidInputException refusal)
            {
                refused.Add((other, refusal.Faults[0]));
            }
        }

        return new(tables, refused);

        bool HasItsCounts(CohortMethod other) => CohortColumn.NeededBy(other).All(column => column.IsIn(counts));
    }
}
