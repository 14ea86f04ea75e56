using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>Why two runs differ in one year's families, by region. The last region is the total.</summary>
internal sealed record ComparedYear(int Year, IReadOnlyList<(string Region, double Before, double After, IReadOnlyList<double> Parts)> Regions);

/// <summary>The report on what changed between two runs.</summary>
internal static class ComparisonReport
{
    public static string Html(long before, long after, IReadOnlyList<string> causes, ComparedYear year, Language t)
    {
        Page page = new(t, t["Revision explained", "Révision expliquée"], t[$"Run {before} against run {after}", $"Exécution {before} comparée à l'exécution {after}"]);
        var total = year.Regions[^1];
        string[] runs = [t[$"Run {before}", $"Exécution {before}"], t[$"Run {after}", $"Exécution {after}"], t["Difference", "Écart"]];
        page.Headline(($"{runs[0]}, {year.Year}", t.Number(total.Before)), ($"{runs[1]}, {year.Year}", t.Number(total.After)), (runs[2], t.Change(total.After - total.Before)));
        page.Section("Causes", "Causes");
        if (causes.Count == 0)
        {
            page.Paragraph($"The two runs have the same inputs, settings and decisions.", $"Les deux exécutions ont les mêmes données, réglages et décisions.");
            return page.ToString();
        }

        if (total.Parts.All(part => Math.Abs(part) < 0.05))
        {
            page.Paragraph($"No change moves the total.", $"Aucun changement ne modifie le total.");
        }
        else
        {
            page.Figure(t["The part of the difference in the total that each change accounts for.", "La part de l'écart du total attribuable à chaque changement."],
                BarCharts.Bars(t, t["Families", "Familles"], causes.Zip(total.Parts), "N1"));
        }

        page.Table(t.Say($"Families on 1 June {year.Year}", $"Familles au 1er juin {year.Year}"), [t.Label("region"), .. runs, .. causes], year.Regions, row =>
            [t.Region(row.Region), t.Number(row.Before, "N1"), t.Number(row.After, "N1"), .. row.Parts.Prepend(row.After - row.Before).Select(part => t.Change(part, "N1"))], endsWithTotal: true);
        page.Note(
            $"Each part is the change's mean effect over the orders in which the changes could be made, and the parts add up. Rosters and decisions move families between categories; compare.csv has every cell and year.",
            $"Chaque part est l'effet moyen du changement sur les ordres possibles des changements, et les parts s'additionnent. Les listes et les décisions déplacent des familles entre catégories ; compare.csv donne chaque case et chaque année.");
        return page.ToString();
    }
}
