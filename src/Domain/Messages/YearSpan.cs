namespace FamilyEstimates.Domain;

/// <summary>The words for the years from a first to a last, which may be the same year.</summary>
internal static class YearSpan
{
    /// <summary>For a heading or a list: "2011 to 2016", or "2011".</summary>
    public static Phrase Of(int first, int last) =>
        first == last ? $"{first}" : Messages.Common.FirstToLast(first, last);

    /// <summary>For a sentence: "from 2011 to 2016", or "in 2011".</summary>
    public static Phrase During(int first, int last) =>
        first == last ? Messages.Common.InYear(first) : Messages.Common.FromFirstToLast(first, last);
}
