using System.Globalization;

namespace FamilyEstimates.Domain;

/// <summary>The day of the year on which a study counts its stocks, and from which its years of flow run.</summary>
internal sealed record ReferenceDate : IWorded
{
    private const int CommonYear = 2001;

    private ReferenceDate(int month, int day)
    {
        Month = month;
        Day = day;
    }

    public static ReferenceDate FirstOfJune { get; } = new(6, 1);

    public int Month { get; }

    public int Day { get; }

    /// <summary>The months of a calendar year that lie before the date.</summary>
    public double MonthsBefore => Month - 1 + ((Day - 1.0) / DaysInMonth);

    public double MonthsAfter => 12 - MonthsBefore;

    private int DaysInMonth => new DateOnly(CommonYear, Month, 1).AddMonths(1).AddDays(-1).Day;

    /// <summary>Reads a month and a day, such as 07-01. Null if they are not a day of every year.</summary>
    public static ReferenceDate? Parse(string text)
    {
        var inCommonYear = $"{CommonYear}-{text.Trim()}";
        var isDate = DateOnly.TryParseExact(
            inCommonYear,
            "yyyy-M-d",
            CultureInfo.InvariantCulture,
            default,
            out var date
        );
        return isDate ? new(date.Month, date.Day) : null;
    }

    /// <summary>The calendar years that make up the twelve months from this date, each with the share taken from it.</summary>
    public (int Year, double Share)[] CalendarYears(int year) =>
        MonthsBefore == 0 ? [(year, 1)] : [(year, MonthsAfter / 12), (year + 1, MonthsBefore / 12)];

    /// <summary>The date as a sentence has it: 1 June.</summary>
    public Phrase Words => Phrase.Of(In);

    public string In(Language language)
    {
        var month = language[Messages.Common.Months].Split(' ')[Month - 1];
        return language[Day == 1 ? Messages.Common.FirstOfMonth(month) : Messages.Common.DayOfMonth(Day, month)];
    }
}
