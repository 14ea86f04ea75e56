namespace FamilyEstimates.Tables;

/// <summary>
/// A table that is stored by column. Readers know it only by this, so that its library is loaded only for such a file.
/// </summary>
internal interface IColumnarTable
{
    string Format { get; }

    long Rows { get; }

    /// <summary>The only columns to decode, by their place. The others are blank. Null is all of them.</summary>
    IReadOnlySet<int>? Wanted { get; set; }

    /// <summary>The rows as CSV with no header, one to a line.</summary>
    Stream OpenText();
}
