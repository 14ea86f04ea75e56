namespace FamilyEstimates.Domain;

/// <summary>What famest says of itself in reports and stored runs.</summary>
internal static class Product
{
    public static string Version { get; } = typeof(Product).Assembly.GetName().Version!.ToString(3);
}
