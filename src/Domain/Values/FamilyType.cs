namespace FamilyEstimates.Domain;

/// <summary>The three kinds of census family.</summary>
public enum FamilyType
{
    /// <summary>A couple, married or not, with or without children.</summary>
    Couple,

    /// <summary>A father and his children.</summary>
    MaleLoneParent,

    /// <summary>A mother and her children.</summary>
    FemaleLoneParent,
}
