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

/// <summary>A rate at a single year of age. NaN is a cell with no exposure that is to have no row.</summary>
internal sealed record SingleYearRate(int Age, string Status, int? Parity, double Rate);

/// <summary>A life table's rates by single year of age, status and parity. A wider interval gives its rate to each of its years.</summary>
internal static class SingleYearRates
{
    public static List<SingleYearRate> Of(LifeTable table, RateMeaning meaning, string file, Findings findings)
    {
        var by = table.Options.By.ToList();
        var parityColumn = by.FindIndex(RateMeaning.IsParity);
        var statusColumn = by.FindIndex(name => !RateMeaning.IsParity(name));
        var groups = table.Groups.Where(group => StatusOf(group) != meaning.To).ToList();
        if (groups.Count == 0)
            throw Refusal(null, $"no status but {Fault.Quote(meaning.To!)}", "a status to leave for it");
        var pooled = groups
            .SelectMany(group => group.Rows)
            .Where(row => row.Counts.Exposure > 0)
            .SelectMany(row => Years(row.Counts).Select(age => (Age: age, row.Counts)))
            .GroupBy(cell => cell.Age, cell => cell.Counts)
            .Select(age => (Age: age.Key, Rate: age.Sum(counts => counts.Events) / age.Sum(counts => counts.Exposure)))
            .OrderBy(cell => cell.Age)
            .ToList();

        List<SingleYearRate> rates = [];
        HashSet<(string, int?)> seen = [];
        foreach (var group in groups)
        {
            var status = StatusOf(group);
            var parity = parityColumn < 0 ? meaning.Parity : ParityOf(group.Levels[parityColumn]);
            if (!seen.Add((status, parity)))
                throw Refusal(by[parityColumn], $"two spellings of parity {parity}", "one");
            foreach (var row in group.Rows)
            {
                rates.AddRange(
                    Years(row.Counts)
                        .Select(age => new SingleYearRate(
                            age,
                            status,
                            parity,
                            row.Counts.Exposure > 0 ? row.Rate.Value : Borrowed(age)
                        ))
                );
            }

            var years = group
                .Rows.SelectMany(row => Years(row.Counts).Select(age => (Age: age, row.Counts.Exposure)))
                .ToList();
            if (LifeTableDoubts.Ages(years, year => year.Age, year => year.Exposure == 0) is not { } ages)
                continue;
            var name = group.Levels.Count == 0 ? status : group.Name;
            findings.Doubt(
                meaning.Borrows
                    ? new(
                        $"Rates folder: {name} has no exposure at ages {ages}, and takes the rate of all groups together at the nearest age with exposure.",
                        $"Dossier des taux : {name} n'a aucune exposition aux âges {ages} et prend le taux de l'ensemble à l'âge exposé le plus proche."
                    )
                    : new(
                        $"Rates folder: {name} has no exposure at ages {ages}, so no row. A missing rate is read as 0; a missing death rate is refused.",
                        $"Dossier des taux : {name} n'a aucune exposition aux âges {ages}, donc aucune ligne. Un taux absent vaut 0, sauf pour la mortalité."
                    )
            );
        }

        return rates;

        string StatusOf(LifeTableGroup group) => statusColumn < 0 ? meaning.Status! : group.Levels[statusColumn];

        double Borrowed(int age) =>
            meaning.Borrows && pooled.Count > 0 ? pooled.MinBy(cell => Math.Abs(cell.Age - age)).Rate : double.NaN;

        int ParityOf(string level) =>
            int.TryParse(level.TrimEnd('+'), NumberStyles.None, CultureInfo.InvariantCulture, out var parity)
                ? parity
                : throw Refusal(by[parityColumn], Fault.Quote(level), "a parity such as 0, 1 or 3+");

        IEnumerable<int> Years(IntervalCounts counts)
        {
            var endsAtLastExit = table.Options.Open == OpenInterval.LastExit && counts.Age == table.Options.Breaks[^1];
            var width =
                double.IsInfinity(counts.Width) ? 1
                : endsAtLastExit ? Math.Ceiling(counts.Width)
                : counts.Width;
            return counts.Age % 1 == 0 && width % 1 == 0 && counts.Age >= 0 && counts.Age + width <= AgeGroup.Oldest + 1
                ? Enumerable.Range((int)counts.Age, (int)width)
                : throw Refusal(
                    null,
                    $"an interval of {counts.Width} from {counts.Age}",
                    $"whole years of age from 0 to {AgeGroup.Oldest}, for a rates folder"
                );
        }

        InvalidInputException Refusal(string? column, Phrase found, Phrase expected) =>
            new(new Fault(new(file), column, found, expected));
    }
}
