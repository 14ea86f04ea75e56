using System.Globalization;

namespace FamilyEstimates.Formats;

/// <summary>The day of the year on which a study counts its stocks and starts its years.</summary>
internal readonly record struct ImportDate(int Month, int Day)
{
    public static ImportDate FirstOfJune { get; } = new(6, 1);

    public static ImportDate FirstOfJuly { get; } = new(7, 1);

    public static ImportDate? Parse(string? text) =>
        DateOnly.TryParseExact($"2000-{text}", "yyyy-M-d", CultureInfo.InvariantCulture, default, out var date)
            ? new(date.Month, date.Day)
            : null;

    public override string ToString() =>
        new DateOnly(2000, Month, Day).ToString("d MMMM", CultureInfo.InvariantCulture);
}
