using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>The files that ship inside famest, by their paths under reference-data.</summary>
internal static class ReferenceData
{
    private static readonly Dictionary<string, string> Resources = typeof(ReferenceData)
        .Assembly.GetManifestResourceNames()
        .ToDictionary(resource => resource.Replace('\\', '/'));

    public static InputFile? Find(string path)
    {
        if (!Resources.TryGetValue(path, out var resource))
            return null;
        using var stream = typeof(ReferenceData).Assembly.GetManifestResourceStream(resource)!;
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return new(path, content);
    }

    public static IEnumerable<string> PathsUnder(string folder) =>
        Resources
            .Keys.Where(path => path.StartsWith(folder + "/", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal);
}
