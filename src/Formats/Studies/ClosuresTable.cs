using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads estimates made elsewhere, each beside its census.</summary>
internal static class ClosuresTable
{
    /// <summary>A row for the nation is checked against the regions.</summary>
    public static MethodClosure Read(InputFile file, ReadOptions options)
    {
        using var table = TableFile.Open(file, options, "region", "estimate", "census");
        var region = table.Required("region");
        var estimate = table.Required("estimate");
        var census = table.Required("census");
        var regions = CensusTable.NamesIn(file, options, "census");
        UniqueRows<string> unique = new(table, "region", canAdd: false);
        Dictionary<string, double> estimates = [];
        var rows = unique.Read(() =>
        {
            var where = regions.Read(table, region);
            var made = table.Number(estimate, NumberKind.Count);
            var counted = table.Number(census, NumberKind.Count);
            if (counted == 0)
                table.Refuse(census, Messages.Study.CensusAboveZero);
            if (where is null)
                return;
            estimates[where] = made;
            unique.Add(where, counted);
        });

        var regional = rows.Where(row => row.Key != Regions.Total);
        MethodClosure closure = new(
            "given",
            [
                .. regional.Select(row => new Closure(
                    row.Key,
                    new Unchecked(estimates[row.Key]),
                    new Unchecked(row.Value)
                )),
            ]
        );
        if (closure.Regions.Count == 0 && !options.Findings.HasFaults)
            options.Findings.Refuse(new(file.Name), null, Messages.Study.NoRows, Messages.Study.EstimateAndCensus);
        foreach (var (_, counted, source) in rows.Where(row => row.Key == Regions.Total))
        {
            var estimated = estimates[Regions.Total];
            StatedTotal.Check(source, estimate.Name, estimated, closure.Total.Estimate, options.Findings);
            StatedTotal.Check(source, census.Name, counted, closure.Total.Census, options.Findings);
        }

        foreach (var part in closure.Regions)
        {
            UsualRatio.OfLikeCounts.Check(
                ($"{estimate.Name} ({part.Region})", part.Estimate),
                (census.Name, part.Census),
                options.Findings
            );
        }

        return closure;
    }
}
