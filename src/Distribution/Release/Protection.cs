using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>Protects all the tables of a survey at once, and audits the result.</summary>
internal static class Protection
{
    /// <summary>The most categories, over all the direct tables.</summary>
    public const int MostCategories = 2_000;

    /// <summary>The most cells, over all the direct tables and regions.</summary>
    public const int MostCells = 500_000;

    /// <summary>Tables within those limits may still be so entangled that the elimination fills the memory.</summary>
    private const long MostSteps = 300_000_000;

    /// <summary>Hides what must be. Gives the reason if the tables cannot be released.</summary>
    public static Phrase? Apply(IEnumerable<UnitTables> units, SurveySample sample, Func<string, string> regionOf)
    {
        // Modelled cells add up to the nation's direct ones, so they must protect any of those that is confidential.
        var all = units.ToList();
        var mustProtect = all.SelectMany(unit => unit.Tables).Any(table => table.IsModelled && HasConfidential(table));
        var direct = all.Select(unit => mustProtect ? unit : WithoutModelled(unit))
            .Where(unit => unit.Tables.Count > 0)
            .ToList();
        var tables = direct.SelectMany(unit => unit.Tables).ToList();
        if (!tables.Exists(HasConfidential))
            return null;

        var categories = tables.Sum(table => table.Source.Categories.Count);
        var size = (long)categories * tables[0].Cells.Length;
        var largest = tables.Select(table => table.Source).MaxBy(table => table.Categories.Count)!;
        var advice = Messages.Release.WhatToDrop(largest.Name, largest.Categories.Count);
        if (categories > MostCategories || size > MostCells)
            return Messages.Release.TooLarge(sample.File, categories, size, MostCategories, MostCells, advice);

        LinkedTables linked = new(direct, sample.Kinds, regionOf);
        if (!Suppression.Protect(linked, MostSteps))
            return Messages.Release.TooEntangled(sample.File, MostSteps, advice);
        return ReleaseAudit.Passes(linked) ? null : Messages.Release.AuditFailed(sample.File);
    }

    private static bool HasConfidential(ReleaseTable table) =>
        table.Cells.Any(row => row.Any(cell => cell.Quality == Quality.Confidential));

    /// <summary>A modelled cell is no sum of sampled units. Its table still states the unit's totals.</summary>
    private static UnitTables WithoutModelled(UnitTables unit) =>
        new(
            unit.Sample,
            [.. unit.Tables.Where(table => !table.IsModelled)],
            unit.HasOwnTotals || unit.Tables.Any(table => table.IsModelled)
        );
}
