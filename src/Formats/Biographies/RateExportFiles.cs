using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;
using FamilyEstimates.Tables;
using AgeMeaning = FamilyEstimates.LifeTables.AgeMeaning;

namespace FamilyEstimates.Formats;

/// <summary>How many of a table's earlier rows are kept, and what became of the ages of the new ones.</summary>
internal sealed record ExportedRates(int Kept, Phrase Ages);

/// <summary>Adds a life table's rates to a rates folder, so that the table keeps one meaning of age and states it.</summary>
internal static class RateExportFiles
{
    public static ExportedRates Write(
        OutputFolder folder,
        IReadOnlyList<SingleYearRate> rates,
        RateMeaning meaning,
        ReadOptions options
    )
    {
        var file = RateFileMerge.FileName(meaning.Kind);
        var name = Path.GetFileNameWithoutExtension(file);
        var statement = RatesStatement.Read(folder.Folder, options.Findings);
        var stated = statement.Of(name, folder.PathOf(file), options.Findings)?.Ages;
        var converts = stated == AgeMeaning.StartOfYear;
        var kept = RateFileMerge.Write(folder, rates, meaning, converts, options);

        // Nothing can be said of the rows that were there without a statement.
        if (stated is null && kept > 0)
            return new(kept, Messages.RatesStatement.AddedToUnstated(file));
        statement.Write(folder, [(name, new() { Ages = stated ?? AgeMeaning.Exact })]);
        return new(
            kept,
            converts ? Messages.RatesStatement.AddedByStartOfYear(file) : Messages.RatesStatement.AddedByExactAge(file)
        );
    }
}
