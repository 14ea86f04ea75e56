namespace FamilyEstimates.Domain;

/// <summary>The usual reasons for leaving out a row. Each is made once, since it may be given for millions.</summary>
internal static class Reasons
{
    public static Phrase Title { get; } = Messages.Reading.Title;

    public static Phrase Blank { get; } = Messages.Reading.Blank;

    public static Phrase Footnote { get; } = Messages.Reading.Footnote;

    public static Phrase Total { get; } = Messages.Reading.Total;

    public static Phrase OutsidePeriod { get; } = Messages.Reading.OutsidePeriod;

    public static Phrase MissingValue { get; } = Messages.Reading.MissingValue;

    public static Phrase IncompleteYear { get; } = Messages.Reading.IncompleteYear;

    public static Phrase National { get; } = Messages.Reading.National;

    public static Phrase Undecided { get; } = Messages.Reading.Undecided;
}
