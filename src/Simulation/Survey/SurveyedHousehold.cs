namespace FamilyEstimates.Simulation;

/// <summary>One appearance of a household in a sample. A household drawn twice appears twice.</summary>
internal sealed record SurveyedHousehold(
    Household Household,
    int Stratum,
    int Cluster,
    double DesignWeight,
    List<RosterLine> Lines
);

/// <summary>What the survey records of a person, which miscoding can make untrue.</summary>
internal sealed class RosterLine(Person person, int economicFamily, string relationship, string? maritalStatus)
{
    public Person Person { get; } = person;

    public int EconomicFamily { get; } = economicFamily;

    public string Relationship { get; set; } = relationship;

    public string? MaritalStatus { get; set; } = maritalStatus;

    public int Age { get; set; } = person.Age;

    public Sex Sex { get; set; } = person.Sex;

    public double Weight { get; set; }
}
