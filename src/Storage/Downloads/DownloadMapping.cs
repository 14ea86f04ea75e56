using System.Text.RegularExpressions;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Storage;

/// <summary>What the user has said about a download: what it counts, and which of its members, years and regions to keep.</summary>
internal sealed record ImportChoices(Counted? Counted, IReadOnlyList<(string Dimension, string Member)> Where, int FirstYear, int LastYear, RegionNames? Regions);

/// <summary>Works out what a download counts and what its dimensions are, and turns its cells into rows of study tables.</summary>
internal sealed partial class DownloadMapping(Download download, ImportChoices choices, Findings findings)
{
    /// <summary>The age of those born during the year, in tables that take ages at its start.</summary>
    private static readonly CellType<AgeGroup> Age = CellTypes.Age with
    {
        Parse = text => text.StartsWith("-1", StringComparison.Ordinal) ? CellTypes.Age.Parse("0" + text[2..]) : CellTypes.Age.Parse(text),
    };

    public List<ImportedTable> Tables()
    {
        var cells = Chosen();
        var members = download.Dimensions.Select((_, i) => cells.Select(cell => cell.Members[i]).Distinct().ToList()).ToList();
        var destination = members.FindIndex(all => all.TrueForAll(member => EndOfMove().IsMatch(member)));
        var measured = members.FindIndex(all => all.Exists(member => Named(member) is not null));
        var overall = destination >= 0 ? Counted.InterprovincialMigrants : measured >= 0 ? null : choices.Counted ?? Named(download.Product ?? "");
        var measures = cells.ToLookup(cell => overall ?? (measured < 0 ? null : Named(cell.Members[measured])));
        var kinds = measures.Select(group => group.Key).OfType<Counted>().Where(kind => destination >= 0 || (choices.Counted ?? kind) == kind).ToList();
        if (kinds.Contains(Counted.NetEmigration)) kinds.Remove(Counted.Emigration);

        var (sex, age, status) = (Dimension(members, CellTypes.Sex), Dimension(members, Age), Dimension(members, CellTypes.Status));
        var fixedMembers = Enumerable.Range(0, members.Count).Except([sex, age, status, destination, measured]).Where(i => kinds.Count > 0 && members[i].Count > 1)
            .ToDictionary(i => i, i => TotalOf(download.Dimensions[i], members[i]));
        findings.ThrowIfFaulty();
        return
        [
            .. kinds.Select(kind => new ImportedTable(kind, measures[kind].All(cell => CellTypes.Year.Parse(cell.Period) is not null),
                    [.. measures[kind].Where(cell => fixedMembers.All(chosen => cell.Members[chosen.Key] == chosen.Value)).SelectMany(cell => Rows(cell, kind))]))
                .GroupBy(table => table.Name).Select(same => same.First() with { Rows = [.. same.SelectMany(table => table.Rows)] }),
        ];

        IEnumerable<ImportedRow> Rows(DownloadCell cell, Counted kind)
        {
            if (CellTypes.FlowYear.Parse(cell.Period) is not { } year)
                throw new InvalidInputException(new Fault(new(download.File, cell.Line), "reference period", Fault.Quote(cell.Period), "a year or a pair of years; download the annual table"));
            var (region, end) = (RegionOf(cell.Geography), destination < 0 ? "" : RegionOf(cell.Members[destination]));
            if (year < choices.FirstYear || year > choices.LastYear || region is null || end is null
                || (Member(cell, sex, CellTypes.Sex, Sexes.All), Member(cell, age, Age, AgeGroup.All), Member(cell, status, CellTypes.Status, MaritalStatuses.All)) is not ({ } s, { } a, { } m))
            {
                return [];
            }

            var detail = kind switch { Counted.Immigration => "immigration", Counted.Emigration or Counted.NetEmigration => "emigration", _ => destination < 0 ? null : end };
            ImportedRow row = new(year, region, detail, new(s, a, m), cell.Value, cell.Symbol, cell.Line, IsNewborn: age >= 0 && cell.Members[age].StartsWith('-') && a.To == 0);

            // A study counts the persons who marry, two for each marriage.
            return kind == Counted.Marriages && sex < 0 && !cell.Unit.StartsWith("Person", StringComparison.Ordinal)
                ? [row with { Persons = row.Persons with { Sex = Sexes.Male } }, row with { Persons = row.Persons with { Sex = Sexes.Female } }]
                : [row];
        }
    }

    private static Counted? Named(string text) => Vocabulary.Code("measure", text) is { } code ? Codes.Parse<Counted>(code) : null;

    private static bool IsTotal(string member) => Vocabulary.IsTotal(member) || member.Split(' ', ',')[0] is "Total" or "All" or "Tous" or "Toutes" or "Ensemble";

    /// <summary>The dimension whose members are mostly of a kind. The others among them, such as a median age, are no counts.</summary>
    private static int Dimension<T>(List<List<string>> members, CellType<T> type)
        where T : struct => members.FindIndex(all => 2 * all.Count(member => !IsTotal(member) && type.Parse(Plain(member)) is not null) > all.Count(member => !IsTotal(member)));

    private static T? Member<T>(DownloadCell cell, int dimension, CellType<T> type, T whole)
        where T : struct => dimension < 0 || IsTotal(cell.Members[dimension]) ? whole : type.Parse(Plain(cell.Members[dimension]));

    /// <summary>"Age at time of death, 15 to 19 years" is 15 to 19 years.</summary>
    private static string Plain(string member) => member[(member.LastIndexOf(", ", StringComparison.Ordinal) + 1)..].Trim();

    [GeneratedRegex(@",\s*(province|lieu|place)\s+(of|de|d['’])\s*(origine?|destination|r[ée]sidence|occurrence)$")]
    private static partial Regex EndOfMove();

    private string? RegionOf(string geography)
    {
        var name = EndOfMove().Replace(geography, "");
        if (choices.Regions is null) return Vocabulary.Code("region", name) ?? (name == "" ? "Canada" : name);
        if (choices.Regions.Find(name) is { } known) return known == Regions.Total ? "Canada" : known;
        findings.Doubt($"{name} is no region of the study, and is left out.", $"{name} n'est pas une région de l'étude et est écarté.");
        return null;
    }

    private List<DownloadCell> Chosen()
    {
        var cells = download.Cells.ToList();
        foreach (var (dimension, member) in choices.Where)
        {
            var i = download.Dimensions.ToList().FindIndex(name => Spelling.Fold(name) == Spelling.Fold(dimension));
            var known = i < 0 ? download.Dimensions : [.. cells.Select(cell => cell.Members[i]).Distinct()];
            cells = i < 0 ? [] : cells.FindAll(cell => Spelling.Fold(cell.Members[i]) == Spelling.Fold(member));
            if (cells.Count == 0) throw new InvalidInputException(new Fault(new(download.File), dimension, $"no {Fault.Quote(i < 0 ? dimension : member)}", Codes.OneOf(known.Take(20).Select(Fault.Quote))));
        }

        return cells;
    }

    private string? TotalOf(string dimension, List<string> members)
    {
        if (members.FindAll(IsTotal) is [var total]) return total;
        findings.Refuse(new(download.File), dimension, $"several members and no one total ({string.Join("; ", members.Take(6))})", $"a choice: --where \"{dimension}={members[0]}\"");
        return null;
    }
}
