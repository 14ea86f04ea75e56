using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>A kind of cell: how to read its text, and what to say when that fails.</summary>
internal sealed record CellType<T>(Func<string, T?> Parse, Func<string, Phrase> Expected)
    where T : struct;
