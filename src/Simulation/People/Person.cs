namespace FamilyEstimates.Simulation;

/// <summary>
/// One simulated person, with true links to kin. Links to parents and children outlast death and emigration.
/// </summary>
internal sealed class Person(Sex sex, int age, Person? mother = null, Person? father = null)
{
    private List<Person>? _children;

    public Sex Sex { get; } = sex;

    /// <summary>Completed years on the last 1 June.</summary>
    public int Age { get; set; } = age;

    public LegalStatus Status { get; set; }

    /// <summary>The legal husband or wife, who may live elsewhere.</summary>
    public Person? Spouse { get; set; }

    /// <summary>The other member of the couple this person lives in, married or not.</summary>
    public Person? Partner { get; set; }

    public Person? Mother { get; } = mother;

    public Person? Father { get; } = father;

    public Person? FosterParent { get; set; }

    public IReadOnlyList<Person> Children => _children ?? (IReadOnlyList<Person>)[];

    /// <summary>
    /// The economic family, or the last one for a person who has gone. Set on joining the population.
    /// </summary>
    public EconomicFamily Home { get; set; } = null!;

    /// <summary>Dead or emigrated.</summary>
    public bool HasGone { get; set; }

    public Province Province => Home.Household.Province;

    public bool IsMinor => Age < Assumptions.AgeOfMajority;

    public bool IsCohabiting => Partner is not null && Partner != Spouse;

    public bool IsSeparated => Spouse is not null && Partner != Spouse;

    public bool KeepsHouse => Home.Householder == this || Home.Householder == Partner;

    public Person? ParentAtHome =>
        LivesWith(Mother) ? Mother
        : LivesWith(Father) ? Father
        : null;

    /// <summary>
    /// A child under the 1976 definition: never married, with a parent, and with no partner or child of their own.
    /// </summary>
    public bool IsFamilyChild =>
        Status == LegalStatus.Single && Partner is null && ParentAtHome is not null && !Children.Any(LivesWith);

    public IEnumerable<Person> FamilyChildren => Children.Where(child => LivesWith(child) && child.IsFamilyChild);

    public IEnumerable<Person> Parents => new[] { Mother, Father }.OfType<Person>();

    public bool LivesWith(Person? other) => other is { HasGone: false } && other.Home == Home;

    public bool IsChildOf(Person? other) => other is not null && (Mother == other || Father == other);

    public bool IsGrandchildOf(Person? other) => Mother?.IsChildOf(other) == true || Father?.IsChildOf(other) == true;

    public bool IsSiblingOf(Person? other) =>
        other is not null && other != this && (IsChildOf(other.Mother) || IsChildOf(other.Father));

    public bool IsCloseKinOf(Person other) =>
        Partner == other
        || IsChildOf(other)
        || other.IsChildOf(this)
        || IsSiblingOf(other)
        || IsGrandchildOf(other)
        || other.IsGrandchildOf(this)
        || FosterParent == other
        || other.FosterParent == this;

    /// <summary>A child of this woman and of her partner, if she has one.</summary>
    public Person Bear(Sex childSex, int childAge = 0)
    {
        var child = new Person(childSex, childAge, this, Partner);
        AddChild(child);
        Partner?.AddChild(child);
        return child;
    }

    public void Marry(Person other)
    {
        Spouse = other;
        other.Spouse = this;
        Status = LegalStatus.Married;
        other.Status = LegalStatus.Married;
    }

    public void EndMarriage(LegalStatus status)
    {
        Spouse = null;
        Status = status;
    }

    public void PairWith(Person other)
    {
        Partner = other;
        other.Partner = this;
    }

    private void AddChild(Person child)
    {
        _children ??= [];
        _children.Add(child);
    }
}
