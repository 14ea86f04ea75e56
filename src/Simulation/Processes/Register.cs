namespace FamilyEstimates.Simulation;

/// <summary>
/// What the authorities record in one year. Common-law unions, separations and leaving home are not in it.
/// </summary>
internal sealed class Register(int year)
{
    public int Year { get; } = year;

    public List<(Registered Bride, Registered Groom)> Marriages { get; } = [];

    public List<(Province Province, int DependentChildren)> Divorces { get; } = [];

    public List<Registered> Deaths { get; } = [];

    public List<Registered> Immigrants { get; } = [];

    public List<Registered> Emigrants { get; } = [];

    public List<(Province Origin, Province Destination)> AllowanceTransfers { get; } = [];
}

/// <summary>A person as they were just before an event.</summary>
internal readonly record struct Registered(Province Province, Sex Sex, int Age, LegalStatus Status)
{
    public static Registered Of(Person person) => new(person.Province, person.Sex, person.Age, person.Status);
}
