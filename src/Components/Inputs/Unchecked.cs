namespace FamilyEstimates.Components;

/// <summary>
/// A figure that a public record takes without its check. It is a cell that a reader has checked, and that is NaN once
/// its fault is recorded, or a step of a calculation, which may pass the range of an input.
/// </summary>
internal readonly record struct Unchecked(double Value);
