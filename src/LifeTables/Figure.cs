using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>Numbers as faults quote them.</summary>
internal static class Figure
{
    public static Phrase Show(double value) => Phrase.Of(language => value.ToString("G12", language.Numbers));
}
