using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The years, each running from the reference date, between a census and the date of an estimate.</summary>
internal readonly record struct CensusYears(int Census, int Last)
{
    public ReferenceDate Date { get; init; } = ReferenceDate.FirstOfJune;

    public int Length => Last - Census;

    /// <summary>The years of flow. The last one ends on the reference date of <see cref="Last"/>.</summary>
    public IEnumerable<int> Flows => Enumerable.Range(Census, Length);

    /// <summary>The years after the census, which are to be estimated.</summary>
    public IEnumerable<int> Postcensal => Enumerable.Range(Census + 1, Length);

    public static string ColumnName(bool byCalendarYear) => byCalendarYear ? "calendar_year" : "year";

    /// <summary>The years of a table that the period draws on.</summary>
    public IEnumerable<int> Needed(bool byCalendarYear)
    {
        var endsWithinYear = byCalendarYear && Length > 0 && Date.MonthsBefore > 0;
        return endsWithinYear ? Flows.Append(Last) : Flows;
    }

    /// <summary>The years of a table that make up one census year, each with the share taken from it.</summary>
    public (int Year, double Share)[] Parts(int year, bool byCalendarYear) =>
        byCalendarYear ? Date.CalendarYears(year) : [(year, 1)];
}
