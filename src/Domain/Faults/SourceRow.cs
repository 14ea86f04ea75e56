namespace FamilyEstimates.Domain;

/// <summary>Where a value came from. Line 0 stands for the file as a whole.</summary>
public readonly record struct SourceRow(string File, long Line = 0) : IWorded
{
    Phrase IWorded.Words => Words;

    private Phrase Words =>
        Line switch
        {
            <= 0 => File,
            _ when HasRowsNotLines => Messages.Common.FileAndRow(File, Line),
            _ => Messages.Common.FileAndLine(File, Line),
        };

    private bool HasRowsNotLines => File?.EndsWith(".parquet", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>The place as messages name it.</summary>
    public override string ToString() => Words.ToString();
}
