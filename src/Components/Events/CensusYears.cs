namespace FamilyEstimates.Components;

/// <summary>The years, each running from 1 June, between a census and the date of an estimate.</summary>
internal readonly record struct CensusYears(int Census, int Last)
{
    private const double JuneToDecember = 7.0 / 12;
    private const double JanuaryToMay = 5.0 / 12;

    /// <summary>The years of flow. The last one ends on 1 June of <see cref="Last"/>.</summary>
    public IEnumerable<int> Flows => Enumerable.Range(Census, Last - Census);

    /// <summary>The years of a table that the period draws on.</summary>
    public IEnumerable<int> Needed(bool byCalendarYear) => byCalendarYear && Last > Census ? Flows.Append(Last) : Flows;

    /// <summary>The years of a table that make up one census year, each with the share taken from it.</summary>
    public static (int Year, double Share)[] Parts(int year, bool byCalendarYear) =>
        byCalendarYear ? [(year, JuneToDecember), (year + 1, JanuaryToMay)] : [(year, 1)];

    public static string ColumnName(bool byCalendarYear) => byCalendarYear ? "calendar_year" : "year";
}
