namespace FamilyEstimates.Simulation;

/// <summary>Relatives who share a dwelling, or one person with no relative there.</summary>
internal sealed class EconomicFamily(Household household)
{
    public Household Household { get; } = household;

    /// <summary>The householder, then the others.</summary>
    public List<Person> Members { get; } = [];

    public Person Householder => Members[0];

    public bool IsLodging => Household.EconomicFamilies[0] != this;

    public void Add(Person person)
    {
        Members.Add(person);
        person.Home = this;
    }

    /// <summary>A householder who leaves is succeeded by a partner who stays, or else by the oldest member.</summary>
    public void Remove(Person person)
    {
        var wasHouseholder = Householder == person;
        Members.Remove(person);
        if (Members.Count == 0)
        {
            Household.EconomicFamilies.Remove(this);
        }
        else if (wasHouseholder)
        {
            var successor = Members.Find(member => member == person.Partner) ?? Members.MaxBy(member => member.Age)!;
            Members.Remove(successor);
            Members.Insert(0, successor);
        }
    }
}
