using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>Where a reader's faults go, and the decimal mark if the user has stated it.</summary>
internal sealed record ReadOptions(Findings Findings, char? DecimalMark = null);
