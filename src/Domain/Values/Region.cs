namespace FamilyEstimates.Domain;

/// <summary>A region, by the name that the study's census gives it.</summary>
internal sealed record Region
{
    /// <exception cref="ArgumentException">The name is blank.</exception>
    public Region(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Name = name;
    }

    /// <summary>The sum of all the others.</summary>
    public static Region Total { get; } = new(Regions.Total);

    public string Name { get; }

    public bool IsTotal => Name == Regions.Total;

    public override string ToString() => Name;
}
