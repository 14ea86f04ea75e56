using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>Shows how far a long job has come.</summary>
internal interface IReadingProgress
{
    /// <summary>Names the stage that starts, with the share of the job that is done if it is known.</summary>
    void Begin(Phrase stage, double? share = null);

    /// <summary>Runs the work, and gives it a way to report the share done if that is worth showing.</summary>
    T Watch<T>(InputFile file, Func<Action<double>?, T> work);
}
