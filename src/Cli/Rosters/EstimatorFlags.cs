using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

/// <summary>The flags that say whether regions borrow, and from which census.</summary>
internal sealed class EstimatorFlags
{
    private readonly Flag<ShareEstimator> estimator = Flags.Choice<ShareEstimator>(
        "--estimator",
        Messages.Composite.EstimatorHelp
    );
    private readonly Flag<string?> census = Flags.File("--census", Messages.Composite.CensusHelp);

    public IFlag[] All => [estimator, census];

    public ShareEstimator Chosen => estimator.Value;

    public string? CensusFile => census.Value;

    public Borrowing Borrowing(RegionNames regions, ReadOptions reading)
    {
        if (Chosen == ShareEstimator.Composite && regions.All.Count < 2)
            reading.Findings.Doubt(Messages.NoEffect.Flag(estimator.Name, Messages.Composite.OneRegion));
        if (census.Value is not { } path)
            return new([]);
        if (Chosen == ShareEstimator.Direct)
            reading.Findings.Doubt(Messages.NoEffect.Flag(census.Name, Messages.Composite.DirectBorrowsNothing));
        return new(CensusFiguresTable.Read(InputFile.At(path), regions, reading));
    }
}
