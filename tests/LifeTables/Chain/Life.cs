namespace FamilyEstimates.Tests;

/// <summary>What befell a simulated woman, at an exact age, with her status and parity just before.</summary>
internal readonly record struct LifeEvent(double Age, string What, string Status, int Parity);

/// <summary>A simulated child. Times are dates, and a father is known by the date on which he took the children.</summary>
internal sealed record Child(double Born, double Dies, double LeavesHome)
{
    public double GoesToFather { get; set; } = double.PositiveInfinity;

    public bool IsCounted(double date) => Born <= date && date < Math.Min(Dies, Born + SimulatedFamilies.ChildAges);

    public bool IsWithAParent(double date) => IsCounted(date) && date < LeavesHome;
}

/// <summary>A simulated woman's whole life, whose last event is her death.</summary>
internal sealed record Life(double Born, List<LifeEvent> Events, List<Child> Children)
{
    public double AgeAtDeath => Events[^1].Age;

    public bool IsAlive(double date) => Born <= date && date < Born + AgeAtDeath;

    /// <summary>Her next event, which holds her status and parity now.</summary>
    public LifeEvent At(double age) => Events.Find(next => next.Age > age);

    public int ChildrenWithHer(double date) =>
        IsAlive(date) ? Children.Count(child => child.IsWithAParent(date) && date < child.GoesToFather) : 0;
}
