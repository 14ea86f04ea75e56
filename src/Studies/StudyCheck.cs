using FamilyEstimates.Domain;

namespace FamilyEstimates.Studies;

/// <summary>What is wrong or doubtful in a study.</summary>
/// <param name="Faults">What stops it from running.</param>
/// <param name="Warnings">What deserves a look, and does not stop it.</param>
public sealed record StudyCheck(IReadOnlyList<Fault> Faults, IReadOnlyList<Phrase> Warnings);
