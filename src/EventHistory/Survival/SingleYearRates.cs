using System.Globalization;
using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>The tables of a rates folder that a life table can fill.</summary>
internal enum RateKind
{
    Mortality,
    Fertility,
    Transition,
}

/// <summary>What a table's rates are. Status and Parity stand in for grouping columns that the table lacks.</summary>
internal sealed record RateMeaning(RateKind Kind, string? To, string? Status, int? Parity, int? Year, bool Borrows)
{
    public static bool IsParity(string column) => column.ToLowerInvariant() is "parity" or "parité" or "parite";
}

/// <summary>A rate at a single year of age. Null is a cell with no exposure that is to have no row.</summary>
internal sealed record SingleYearRate(int Age, string Status, int? Parity, YearlyRate? Rate);

/// <summary>
/// A life table's rates by single year of age, status and parity. A wider interval gives its rate to each of its years.
/// </summary>
internal sealed class SingleYearRates
{
    private readonly LifeTableOptions options;
    private readonly RateMeaning meaning;
    private readonly string file;
    private readonly int parityColumn;
    private readonly int statusColumn;

    private SingleYearRates(LifeTableOptions options, RateMeaning meaning, string file)
    {
        this.options = options;
        this.meaning = meaning;
        this.file = file;
        var by = options.By.ToList();
        parityColumn = by.FindIndex(RateMeaning.IsParity);
        statusColumn = by.FindIndex(name => !RateMeaning.IsParity(name));
    }

    public static List<SingleYearRate> Of(LifeTable table, RateMeaning meaning, string file, Findings findings) =>
        new SingleYearRates(table.Options, meaning, file).RatesOf(table.Groups, findings);

    private List<SingleYearRate> RatesOf(IEnumerable<LifeTableGroup> allGroups, Findings findings)
    {
        var groups = allGroups.Where(group => StatusOf(group) != meaning.To).ToList();
        if (groups.Count == 0)
        {
            throw Refusal(
                null,
                Messages.Survival.OnlyDestination(Fault.Quote(meaning.To!)),
                Messages.Survival.StatusToLeave
            );
        }

        var pooled = PooledRates(groups);
        List<SingleYearRate> rates = [];
        HashSet<(string, int?)> seen = [];
        foreach (var group in groups)
        {
            var status = StatusOf(group);
            var parity = ParityOf(group);
            if (!seen.Add((status, parity)))
            {
                throw Refusal(
                    options.By[parityColumn],
                    Messages.Survival.ParitySpeltTwice(parity),
                    Messages.Survival.OneSpelling
                );
            }
            var years = ByYear(group.Rows).ToList();
            rates.AddRange(years.Select(year => new SingleYearRate(year.Age, status, parity, RateOf(year, pooled))));
            NoteUnexposed(group.Levels.Count == 0 ? status : group.Name, years, findings);
        }

        return rates;
    }

    /// <summary>The rate of all groups together, at each age with exposure.</summary>
    private List<(int Age, double Rate)> PooledRates(List<LifeTableGroup> groups)
    {
        var exposed = groups.SelectMany(group => group.Rows).Where(row => row.Counts.Exposure > 0);
        var byAge = ByYear(exposed).GroupBy(year => year.Age, year => year.Row.Counts).OrderBy(age => age.Key);
        return
        [
            .. byAge.Select(age => (age.Key, age.Sum(counts => counts.Events) / age.Sum(counts => counts.Exposure))),
        ];
    }

    private YearlyRate? RateOf(YearOfAge year, List<(int Age, double Rate)> pooled)
    {
        var isExposed = year.Row.Counts.Exposure > 0;
        if (!isExposed && (!meaning.Borrows || pooled.Count == 0))
            return null;
        var rate = isExposed ? year.Row.Rate.Value : pooled.MinBy(cell => Math.Abs(cell.Age - year.Age)).Rate;
        if (!YearlyRate.Allows(rate))
            throw Refusal(null, Messages.Survival.RateNotFinite(year.Age), Messages.Survival.Rate);
        return new YearlyRate(rate);
    }

    private void NoteUnexposed(string group, List<YearOfAge> years, Findings findings)
    {
        if (LifeTableDoubts.Ages(years, year => year.Age, year => year.Row.Counts.Exposure == 0) is not { } ages)
            return;
        findings.Doubt(
            meaning.Borrows ? Messages.Survival.RateBorrowed(group, ages) : Messages.Survival.RateOmitted(group, ages)
        );
    }

    private string StatusOf(LifeTableGroup group) => statusColumn < 0 ? meaning.Status! : group.Levels[statusColumn];

    private int? ParityOf(LifeTableGroup group)
    {
        if (parityColumn < 0)
            return meaning.Parity;
        var level = group.Levels[parityColumn];
        if (!int.TryParse(level.TrimEnd('+'), NumberStyles.None, CultureInfo.InvariantCulture, out var parity))
            throw Refusal(options.By[parityColumn], Fault.Quote(level), Messages.Survival.Parity);
        return parity;
    }

    private IEnumerable<YearOfAge> ByYear(IEnumerable<LifeTableRow> rows) =>
        rows.SelectMany(row => AgesOf(row.Counts), (row, age) => new YearOfAge(age, row));

    private IEnumerable<int> AgesOf(IntervalCounts counts)
    {
        var width = double.IsInfinity(counts.Width) ? 1 : counts.Width;
        if (options.Open == OpenInterval.LastExit && counts.Age == options.Breaks[^1])
            width = Math.Ceiling(width);
        var isWhole = counts.Age % 1 == 0 && width % 1 == 0;
        if (isWhole && counts.Age >= 0 && counts.Age + width <= AgeGroup.Oldest + 1)
            return Enumerable.Range((int)counts.Age, (int)width);
        var interval = Messages.Survival.IntervalOfWidth(counts.Width, counts.Age);
        throw Refusal(null, interval, Messages.Survival.WholeYears(AgeGroup.Oldest));
    }

    private InvalidInputException Refusal(string? column, Phrase found, Phrase expected) =>
        new(new Fault(new(file), column, found, expected));

    private readonly record struct YearOfAge(int Age, LifeTableRow Row);
}
