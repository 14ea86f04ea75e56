using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>What a method gives for the years after its census, or why it cannot run.</summary>
internal sealed record MethodResult
{
    public YearlyFigures Figures { get; init; } = new();

    /// <summary>Null if the method ran.</summary>
    public Phrase? Obstacle { get; private init; }

    /// <summary>The faults in its own tables that stopped it.</summary>
    public IReadOnlyList<Fault> Faults { get; init; } = [];

    /// <summary>The years of each input that the figures rest on.</summary>
    public InputUse Used { get; init; } = new();

    /// <summary>
    /// The standard error of the logarithm of each figure and then of their total, where the method has its own.
    /// </summary>
    public YearlyFigures? Errors { get; init; }

    /// <summary>Each source's part in the change since the census, where the method can tell.</summary>
    public IReadOnlyDictionary<ChangeSource, YearlyFigures>? Change { get; init; }

    /// <summary>The weights that the method has learnt.</summary>
    public IReadOnlyList<LearntWeight> Learnt { get; init; } = [];

    /// <summary>The total of a year, where the method keeps its own account of it.</summary>
    public Func<int, double>? Total { get; init; }

    public static MethodResult Stopped(Phrase obstacle) => new() { Obstacle = obstacle };
}

/// <summary>Where a change in the number of families comes from.</summary>
internal enum ChangeSource
{
    Population,
    Ageing,
    Events,
    Indicators,
    Drift,
}

/// <summary>A term's weight before the study's closures were looked at, and after.</summary>
internal sealed record LearntWeight(string Term, double Prior, double Weight, double StandardError);
