using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>How a survey's replicates were made.</summary>
internal enum ReplicateMethod
{
    Bootstrap,
    Jackknife,

    /// <summary>Balanced half-samples, of which the half left out keeps the part rho of its weight.</summary>
    Fay,
    SuccessiveDifferences,
}

/// <summary>What the cells of a replicate hold.</summary>
internal enum ReplicateValues
{
    Weights,

    /// <summary>What the full sample's weight is multiplied by.</summary>
    Factors,
}

/// <summary>What a layout, a study or a command says of a survey's replicates. Null is what it leaves unsaid.</summary>
internal sealed record ReplicateDesign
{
    public static ReplicateDesign Unstated { get; } = new();

    public ReplicateMethod? Method { get; init; }

    public double? Rho { get; init; }

    /// <summary>A scale that takes the place of the method's.</summary>
    public double? Scale { get; init; }

    /// <summary>One more multiplier for each replicate, as a stratified jackknife has.</summary>
    public IReadOnlyList<double>? Scales { get; init; }

    public ReplicateValues? Values { get; init; }

    public bool StatesScale => Method is not null || Scale is not null || Scales is not null;

    public static bool IsRho(double rho) => rho is >= 0 and < 1;

    /// <summary>This design, with a layout's for what it leaves unsaid. Another method sets the layout's scales aside.</summary>
    public ReplicateDesign Over(ReplicateDesign layout)
    {
        var kept = Method is null || Method == layout.Method ? layout : Unstated;
        return new()
        {
            Method = Method ?? kept.Method,
            Rho = Rho ?? kept.Rho,
            Scale = Scale ?? (Rho is null && Scales is null ? kept.Scale : null),
            Scales = Scales ?? kept.Scales,
            Values = Values ?? layout.Values,
        };
    }

    /// <summary>The multiplier that all replicates share.</summary>
    public double CommonScale(int replicates) =>
        Scale
        ?? Method switch
        {
            ReplicateMethod.Bootstrap => 1.0 / (replicates - 1),
            ReplicateMethod.Fay => 1 / (replicates * Math.Pow(1 - Rho!.Value, 2)),
            ReplicateMethod.SuccessiveDifferences => 4.0 / replicates,
            _ when Scales is not null => 1,
            ReplicateMethod.Jackknife => (replicates - 1.0) / replicates,
            _ => 1.0 / replicates,
        };

    /// <summary>Refuses a design that is incomplete, or that does not fit the replicates that were read.</summary>
    public void Check(int replicates, string file, Findings findings)
    {
        if (Method == ReplicateMethod.Fay && Rho is null)
            Refuse(Messages.Design.FayWithoutRho, Messages.Design.RhoOfSurvey);
        if (Method != ReplicateMethod.Fay && Rho is not null)
            Refuse(Messages.Design.RhoWithoutFay, Messages.Design.FayOrNoRho);
        if (Method is not null && replicates == 1)
            Refuse(Messages.Design.OneReplicate, Messages.Design.TwoReplicates);
        if (Scales is { Count: var scales } && scales != replicates)
            Refuse(Messages.Design.ScalesForReplicates(scales, replicates), Messages.Design.ScaleForEach);

        void Refuse(Phrase found, Phrase expected) => findings.Refuse(new(file), null, found, expected);
    }

    /// <summary>What a report says of the design.</summary>
    public IEnumerable<Phrase> Notes(int replicates)
    {
        yield return Messages.SurveyReport.ReplicateErrors(replicates, CommonScale(replicates));
        yield return Method switch
        {
            ReplicateMethod.Bootstrap => Messages.Design.Bootstrap,
            ReplicateMethod.Jackknife => Messages.Design.Jackknife,
            ReplicateMethod.Fay => Messages.Design.Fay(Rho!.Value),
            ReplicateMethod.SuccessiveDifferences => Messages.Design.SuccessiveDifferences,
            _ => StatesScale ? Messages.Design.OnlyScale : Messages.Design.Unnamed,
        };
        if (Method is not null && Scale is not null)
            yield return Messages.Design.ScaleOverMethod;
        if (Scales is not null)
            yield return Messages.Design.OwnScales(Scales.Min(), Scales.Max());
        if (Values == ReplicateValues.Factors)
            yield return Messages.Design.FactorsMultiplied;
    }
}
