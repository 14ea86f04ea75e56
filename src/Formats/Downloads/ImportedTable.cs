using FamilyEstimates.Domain;

namespace FamilyEstimates.Formats;

/// <summary>What a download's cells count, and so which study table they belong in.</summary>
internal enum Counted
{
    Deaths,
    Divorces,
    Marriages,
    Immigration,
    Emigration,
    NetEmigration,
    Population,
    CensusFamilies,
    CensusHouseholds,
    CensusEconomicFamilies,
    InterprovincialMigrants,
}

/// <summary>
/// A row on its way to a study table. <c>Detail</c> is a migration's direction or destination. The newborn join the
/// youngest group.
/// </summary>
internal sealed record ImportedRow(
    int Year,
    string Region,
    string? Detail,
    PersonGroup Persons,
    double Value,
    string Symbol,
    long Line,
    bool IsNewborn
)
{
    /// <summary>Whether the row's ages start at -1, so that it counts the newborn already.</summary>
    public bool HoldsNewborn { get; init; }
}

/// <summary>A study table made from a download, with the columns that it has something for.</summary>
internal sealed record ImportedTable(Counted Counted, bool ByCalendarYear, List<ImportedRow> Rows)
{
    public string Name =>
        Counted is Counted.Immigration or Counted.Emigration or Counted.NetEmigration
            ? "international_migration"
            : Counted.Code();

    /// <summary>Whether the download counts the persons who marry or divorce, and not the couples.</summary>
    public bool CountsSpouses { get; init; }

    public bool CountsPersonsWhoDivorce => CountsSpouses && Counted == Counted.Divorces;

    public bool IsStock => Counted is Counted.Population or Counted.CensusFamilies;

    /// <summary>The columns that the method uses and the download does not have.</summary>
    public IEnumerable<string> Lacking => ColumnsOfMethod.Except(Details().Select(column => column.Name));

    private string[] ColumnsOfMethod =>
        Name switch
        {
            "deaths" or "marriages" => ["sex", "age_group", "marital_status"],
            "international_migration" => ["sex", "marital_status"],
            "divorces" => ["dependent_children"],
            "population" => ["sex", "age_group"],
            _ => [],
        };

    /// <summary>A study counts divorces. Each is there once for each spouse, unless only one sex is given.</summary>
    public ImportedTable InUnitOfStudy()
    {
        if (!CountsPersonsWhoDivorce)
            return this;
        return this with { Rows = [.. Rows.GroupBy(row => (row.Year, row.Region)).SelectMany(Halved)] };

        static IEnumerable<ImportedRow> Halved(IEnumerable<ImportedRow> place)
        {
            var sexes = place.Aggregate(Sexes.Unknown, (all, row) => all | row.Persons.Sex);
            return sexes == Sexes.All ? place.Select(row => row with { Value = row.Value / 2 }) : place;
        }
    }

    /// <summary>
    /// A cell with no figure keeps its symbol, which a study refuses with the reason if it comes to need that cell.
    /// </summary>
    public StudyTable ForStudy(string source)
    {
        var details = Details();
        var rows = Rows.OrderBy(row => row.Detail, NaturalOrder.Instance)
            .ThenBy(row => row.Persons.SortKey)
            .Select(row => new StudyRow(row.Year, row.Region, row.Value)
            {
                IsCalendarYear = ByCalendarYear && !IsStock,
                Details = details.ToDictionary(column => column.Name, column => column.Cell(row)),
                Symbol = row.Symbol,
                Source = source,
                Line = row.Line,
            });
        return new(Name, [.. rows]);
    }

    private List<(string Name, Func<ImportedRow, string> Cell)> Details()
    {
        var way = Counted == Counted.InterprovincialMigrants ? "destination" : "direction";
        List<(string Name, Func<ImportedRow, string> Cell)> columns = [];
        if (Rows.Exists(row => row.Detail is not null))
            columns.Add((way, row => row.Detail ?? ""));
        if (Rows.Exists(row => row.Persons.Sex != Sexes.All))
            columns.Add(("sex", row => row.Persons.Sex.Code()));
        if (Rows.Exists(row => row.Persons.Age != AgeGroup.All))
            columns.Add(("age_group", row => row.Persons.Age.ToString()));
        if (Rows.Exists(row => row.Persons.Status != MaritalStatuses.All))
            columns.Add(("marital_status", row => row.Persons.Status.Code()));
        return columns;
    }
}
