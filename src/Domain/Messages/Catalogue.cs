using System.Collections.Concurrent;

namespace FamilyEstimates.Domain;

/// <summary>The wording of every message: a folder for each language beside this file, and in it a file for each topic.</summary>
internal static class Catalogue
{
    private static readonly ConcurrentDictionary<
        (string Language, string Topic),
        Dictionary<string, CatalogueEntry>
    > Loaded = [];

    public static IEnumerable<string> Languages =>
        Files.Select(file => file.Language).Distinct().Order(StringComparer.Ordinal);

    public static IEnumerable<(string Language, string Topic)> Files =>
        from resource in typeof(Catalogue).Assembly.GetManifestResourceNames()
        let parts = resource.Split('/', '\\')
        select (parts[0], parts[1]);

    /// <summary>A topic's messages by key. It is read when first needed.</summary>
    public static IReadOnlyDictionary<string, CatalogueEntry> Topic(string language, string topic) =>
        Loaded.GetOrAdd((language, topic), Load);

    private static Dictionary<string, CatalogueEntry> Load((string Language, string Topic) file)
    {
        var assembly = typeof(Catalogue).Assembly;
        var resource = assembly
            .GetManifestResourceNames()
            .Single(name => name.Replace('\\', '/') == $"{file.Language}/{file.Topic}");
        using StreamReader reader = new(assembly.GetManifestResourceStream(resource)!);
        return CatalogueEntry.ReadAll(reader.ReadToEnd()).ToDictionary(entry => entry.Key);
    }
}
