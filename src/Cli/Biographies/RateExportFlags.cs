using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;

namespace FamilyEstimates.Cli;

/// <summary>The flags that send a life table's rates to a rates folder.</summary>
internal sealed class RateExportFlags
{
    private const int HighestParity = 30;

    private readonly Option<string?> folder = Flags.File(
        "--rates",
        "A rates folder to write the rates into, by single year of age.",
        "DIR"
    );
    private readonly Option<RateKind?> kind = Flags.Choice(
        "--as",
        "What the rates are.",
        Enum.GetValues<RateKind>().ToDictionary(one => one.Code(), one => (RateKind?)one),
        null
    );
    private readonly Option<string?> to = Status("--to", "The status that a transition leads to.");
    private readonly Option<string?> status = Status("--status", "The status of everyone at risk, if --by gives none.");
    private readonly Option<int?> parity = Flags.Whole(
        "--parity",
        "The parity of everyone at risk, if --by gives none.",
        0,
        HighestParity
    );
    private readonly Option<int?> year = Flags.Year(
        "--year",
        "The year of the rates, in a folder whose rates are by year."
    );
    private readonly Option<bool?> borrows = Flags.Choice(
        "--unexposed",
        "A cell with no exposure has no row, or borrows the rate of all groups together.",
        new Dictionary<string, bool?> { ["omit"] = false, ["borrow"] = true },
        "borrow for mortality, otherwise omit"
    );

    public RateExportFlags(Command command)
    {
        foreach (var option in Details.Prepend(folder))
            command.Add(option);
    }

    private Option[] Details => [kind, to, status, parity, year, borrows];

    public (string Folder, RateMeaning Meaning)? Read(ParseResult parsed, IReadOnlyList<string> by)
    {
        if (parsed.GetValue(folder) is not { } path)
        {
            return Array.Find(Details, option => parsed.GetResult(option) is not null) is { } stray
                ? throw new UsageException($"{stray.Name} needs --rates DIR.")
                : null;
        }

        var what = parsed.GetValue(kind)
            ?? throw new UsageException("--rates needs --as mortality, fertility or transition.");
        RateMeaning meaning = new(
            what,
            parsed.GetValue(to),
            parsed.GetValue(status),
            parsed.GetValue(parity),
            parsed.GetValue(year),
            parsed.GetValue(borrows) ?? what == RateKind.Mortality
        );
        var parities = by.Count(RateMeaning.IsParity) + (meaning.Parity is null ? 0 : 1);
        if (what == RateKind.Transition != meaning.To is not null)
            throw new UsageException("--as transition and --to STATUS go together.");
        if (by.Count(name => !RateMeaning.IsParity(name)) + (meaning.Status is null ? 0 : 1) != 1)
        {
            throw new UsageException(
                "--rates needs one status: a column of --by, as in --by status or --by status,parity, or else --status STATUS."
            );
        }

        if (parities > 1 || (parities == 0 && what == RateKind.Fertility))
        {
            throw new UsageException(
                "Give the parity once, as a column of --by named parity or as --parity N. Fertility needs it."
            );
        }

        return (path, meaning);
    }

    private static Option<string?> Status(string name, string description) =>
        Flags.Parsed(name, description, "STATUS", "a status", text =>
            text.Trim() is { Length: > 0 } word ? word : null
        );
}
