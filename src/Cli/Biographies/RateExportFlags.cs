using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;

namespace FamilyEstimates.Cli;

/// <summary>Where a life table's rates go, and what they are.</summary>
internal sealed record RateExport(string Folder, RateMeaning Meaning);

/// <summary>The flags that send a life table's rates to a rates folder.</summary>
internal sealed class RateExportFlags
{
    private const int HighestParity = 30;

    private static readonly Dictionary<string, bool?> UnexposedRules = new() { ["omit"] = false, ["borrow"] = true };

    private readonly Flag<string?> folder = Flags.File("--rates", Messages.Help.RatesTarget, "DIR");
    private readonly Flag<RateKind?> kind = Flags.OptionalChoice<RateKind>("--as", Messages.Help.RateKind);
    private readonly Flag<string?> to = Status("--to", Messages.Help.StatusAfter);
    private readonly Flag<string?> status = Status("--status", Messages.Help.StatusAtRisk);
    private readonly Flag<int?> parity = Flags.Whole("--parity", Messages.Help.ParityAtRisk, 0, HighestParity);
    private readonly Flag<int?> year = Flags.Year("--year", Messages.Help.YearOfRates);
    private readonly Flag<bool?> borrows = Flags.Choice(
        "--unexposed",
        Messages.Help.Unexposed,
        UnexposedRules,
        Messages.Help.UnexposedDefault
    );

    public IFlag[] All => [folder, kind, to, status, parity, year, borrows];

    public RateExport? Read(IReadOnlyList<string> by)
    {
        if (folder.Value is not { } path)
        {
            if (Array.Find(All, flag => flag.IsGiven) is { } stray)
                throw new UsageException(Messages.Usage.NeedsRates(stray.Name));
            return null;
        }

        if (kind.Value is not { } what)
            throw new UsageException(Messages.Usage.RatesNeedKind);
        var borrowsRates = borrows.Value ?? (what == RateKind.Mortality);
        RateMeaning meaning = new(what, to.Value, status.Value, parity.Value, year.Value, borrowsRates);
        Check(meaning, by);
        return new(path, meaning);
    }

    private static void Check(RateMeaning meaning, IReadOnlyList<string> by)
    {
        var isTransition = meaning.Kind == RateKind.Transition;
        var hasDestination = meaning.To is not null;
        if (isTransition != hasDestination)
            throw new UsageException(Messages.Usage.TransitionAndToTogether);

        var statuses = by.Count(name => !RateMeaning.IsParity(name)) + (meaning.Status is null ? 0 : 1);
        if (statuses != 1)
            throw new UsageException(Messages.Usage.RatesNeedOneStatus);

        var parities = by.Count(RateMeaning.IsParity) + (meaning.Parity is null ? 0 : 1);
        if (parities > 1 || (parities == 0 && meaning.Kind == RateKind.Fertility))
            throw new UsageException(Messages.Usage.ParityOnce);
    }

    private static Flag<string?> Status(string name, Phrase help) =>
        Flags.Parsed(name, help, "STATUS", Messages.Usage.AStatus, text =>
            string.IsNullOrWhiteSpace(text) ? null : text.Trim()
        );
}
