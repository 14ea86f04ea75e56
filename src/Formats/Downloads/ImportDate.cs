using System.Globalization;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Formats;

/// <summary>The day of the year on which a study counts its stocks and starts its years.</summary>
internal readonly record struct ImportDate(int Month, int Day) : IWorded
{
    public static ImportDate FirstOfJune { get; } = new(6, 1);

    public static ImportDate FirstOfJuly { get; } = new(7, 1);

    public Phrase Words => Phrase.Of(In);

    public static ImportDate? Parse(string? text) =>
        DateOnly.TryParseExact($"2000-{text}", "yyyy-M-d", CultureInfo.InvariantCulture, default, out var date)
            ? new(date.Month, date.Day)
            : null;

    private string In(Language language)
    {
        var month = language[Messages.Common.Months].Split(' ')[Month - 1];
        return language[Day == 1 ? Messages.Common.FirstOfMonth(month) : Messages.Common.DayOfMonth(Day, month)];
    }
}
