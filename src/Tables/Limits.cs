using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>Bounds on input, set well above real use, so that a wrong or runaway file is refused at once.</summary>
internal static class Limits
{
    public const int LineBytes = 1 << 20;
    public const int Columns = 10_000;
    public const int HouseholdSize = 1_000;
    public const int TitleRows = 50;
    public const int FirstYear = 1000;
    public const int LastYear = 2999;

    /// <summary>Rows of a table that is held in memory. Rosters stream, and have no such limit.</summary>
    public const int TableRows = 20_000_000;

    /// <summary>
    /// Tables compress about twentyfold, so beyond a generous floor an archive may grow this many times.
    /// </summary>
    public const int UnzipRatio = 200;
    public const long UnzipFloor = 256L << 20;

    /// <summary>
    /// A file up to this size is read once, so that what is hashed and stored is exactly what was used.
    /// </summary>
    public const long SnapshotBytes = 256L << 20;

    public static long Unzipped(long zippedBytes) => Math.Max(UnzipFloor, zippedBytes * UnzipRatio);

    public static InvalidInputException TooManyRows(SourceRow source) =>
        new(new Fault(source, null, Messages.Table.TooManyRows, Messages.Table.AtMost(TableRows)));
}
