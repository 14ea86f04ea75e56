using System.Security.Cryptography;
using System.Text;

namespace FamilyEstimates.Formats;

/// <summary>
/// The study.toml that an import starts. Its first line has a check on the rest, which shows any edit.
/// </summary>
internal static class StartedSettings
{
    /// <summary>From this census on, Canada counts children of any status, grandchildren and same-sex couples.</summary>
    private const int FirstOfTodaysDefinition = 2001;

    public static bool IsUnedited(string text)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n', 2);
        return lines is [var first, var rest] && first == Heading(rest);
    }

    /// <param name="censuses">The years that have a census of families.</param>
    /// <param name="population">The years that have a population.</param>
    /// <param name="date">The study's reference date.</param>
    public static string Text(IReadOnlySet<int> censuses, IReadOnlySet<int> population, ImportDate date)
    {
        var census = Latest(censuses.Intersect(population)) ?? Latest(censuses);
        var last = Latest(census is { } year ? population.Append(year) : population);
        List<string> lines =
        [
            census < last ? $"title = \"Families, {census} to {last}\"" : "title = \"Families\"",
            census is null ? "# census_year awaits a census of families." : $"census_year = {census}",
            last is null ? "# last_year awaits a population." : $"last_year = {last}",
            "method = \"combined\"",
        ];
        if (census >= FirstOfTodaysDefinition)
            lines.Add("definition = \"2021\"");
        if (date != ImportDate.FirstOfJune)
            lines.Add($"reference_date = \"{date.Month:00}-{date.Day:00}\"");
        lines.AddRange(["", "[survey]", "estimator = \"composite\""]);
        var settings = string.Concat(lines.Select(line => line + "\n"));
        return $"{Heading(settings)}\n{settings}";
    }

    private static int? Latest(IEnumerable<int> years) => years.Select(year => (int?)year).Max();

    private static string Heading(string settings)
    {
        var check = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(settings)))[..8];
        return $"# famest import keeps this file up to date until you edit it. Check: {check}";
    }
}
