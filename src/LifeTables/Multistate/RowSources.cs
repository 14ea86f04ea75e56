using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>Where a fault places a row.</summary>
internal static class RowSources
{
    /// <summary>The row's own source, or the table that would hold it if it was made in code.</summary>
    public static SourceRow OrTable(this SourceRow source, string table) => source.File is null ? new(table) : source;
}
