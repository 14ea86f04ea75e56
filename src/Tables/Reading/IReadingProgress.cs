namespace FamilyEstimates.Tables;

/// <summary>Shows how far the work on a long file has come.</summary>
internal interface IReadingProgress
{
    /// <summary>Runs the work, and gives it a way to report the share done if that is worth showing.</summary>
    T Watch<T>(InputFile file, Func<Action<double>?, T> work);
}
