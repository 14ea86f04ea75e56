namespace FamilyEstimates.Domain;

/// <summary>Where a value came from. Line 0 stands for the file as a whole.</summary>
public readonly record struct SourceRow(string File, long Line = 0)
{
    /// <summary>The place as messages name it.</summary>
    public override string ToString() => Line > 0 ? $"{File}, line {Line}" : File;
}
