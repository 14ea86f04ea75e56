namespace FamilyEstimates.Simulation;

/// <summary>The occupants of a dwelling. Economic families after the first are lodgers.</summary>
internal sealed class Household(Province province, double address)
{
    public Province Province { get; set; } = province;

    /// <summary>A position from 0 to 1 within the province. Close addresses are neighbours.</summary>
    public double Address { get; } = address;

    public List<EconomicFamily> EconomicFamilies { get; } = new(1);

    public Person Householder => EconomicFamilies[0].Householder;

    public IEnumerable<Person> Residents => EconomicFamilies.SelectMany(family => family.Members);

    public EconomicFamily AddEconomicFamily()
    {
        var family = new EconomicFamily(this);
        EconomicFamilies.Add(family);
        return family;
    }
}
