using System.Collections.ObjectModel;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>A row of a study table. Where its figure is NaN, its symbol stands in the figure's place.</summary>
internal sealed record StudyRow(int Year, string Region, double Figure)
{
    public const string Nation = "Canada";

    public bool IsCalendarYear { get; init; }

    /// <summary>The cells of the other columns, such as sex or event, and of any that a user has added.</summary>
    public IReadOnlyDictionary<string, string> Details { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    public string Symbol { get; init; } = "";

    public string Source { get; init; } = "";

    /// <summary>Its line in the file that it was read from.</summary>
    public long Line { get; init; }

    public string Event => Details.GetValueOrDefault("event", "");

    public bool IsImported => Source.StartsWith(Download.Publisher, StringComparison.Ordinal);

    public bool IsNation => Region.Equals(Nation, StringComparison.OrdinalIgnoreCase) || Vocabulary.IsTotal(Region);

    public StudyRow With(string column, string text) =>
        this with
        {
            Details = new Dictionary<string, string>(Details) { [column] = text },
        };
}
