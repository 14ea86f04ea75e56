using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>
/// Places a cohort's rows on the scale of exact ages. An open last group is as wide as the one before it.
/// </summary>
internal sealed class CohortTimeline
{
    /// <summary>
    /// The mean duration of events spread evenly over the Lexis triangle of the year in which a cohort forms.
    /// </summary>
    private const double FirstTriangle = 1.0 / 3;

    private readonly IReadOnlyList<CohortCounts> rows;

    public CohortTimeline(IReadOnlyList<CohortCounts> rows, CohortAges ages, Findings findings)
    {
        this.rows = rows;
        Ages = ages;
        if (!rows[^1].Age.IsOpen)
            return;
        var age = rows[^1].Age;
        var width = Width(rows.Count - 1);
        findings.Doubt(Messages.Cohort.OpenGroupWidth(age, width));
    }

    public CohortAges Ages { get; }

    private double Shift =>
        Ages switch
        {
            CohortAges.Completed => 0.5,
            CohortAges.Reached => -0.5,
            _ => 0,
        };

    public int Width(int row) => rows[row].Age.IsOpen ? Width(row - 1) : rows[row].Age.To - rows[row].Age.From + 1;

    public double Start(int row) => Math.Max(0, rows[row].Age.From + Shift);

    public double End(int row) => rows[row].Age.From + Shift + Width(row);

    public double Middle(int row) => End(row) < 1 ? FirstTriangle : (Start(row) + End(row)) / 2;

    /// <summary>The mean age at which a row's persons are counted.</summary>
    public double Counted(int row) => rows[row].Age.From + (Ages == CohortAges.Completed ? Width(row) / 2.0 : Shift);
}
