using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Storage;

/// <summary>Reads the tables of a rates folder that only a projection uses.</summary>
internal sealed class ProjectionTables(RatesFolder folder, ReadOptions options)
{
    private static readonly string[] OfFathers = ["custody", "partners", "stepfamily_model"];
    private static readonly CellType<RateKind> Kinds = CellTypes.Coded("input", Enum.GetValues<RateKind>());
    private static readonly CellType<Occasion> Occasions = CellTypes.Coded("event", Enum.GetValues<Occasion>());
    private static readonly NumberKind PartnersRate = new("a yearly rate from 0 to 1", 0, 1);

    private enum Occasion
    {
        Death,
        Separation,
    }

    public ProjectionInputs Inputs()
    {
        var (rates, population) = (folder.ReadRates(forProjection: true), folder.Table("population", "the women of the base year", file => Women(file, isStock: true)) ?? []);
        if (population.Exists(row => row.Parity > 0 && row.Women > 0) && folder.Find("child_presence") is null)
            options.Findings.Refuse(new("child_presence.csv"), null, "no such file", "the chance that a child of each age is with its mother");
        if (rates.Mortality.All(rate => rate.Age >= 0))
        {
            options.Findings.Doubt($"mortality.csv has no age -1, so the cohort born during a year takes the rates of age 0.", $"mortality.csv n'a pas d'âge -1 : la génération née dans l'année prend les taux de l'âge 0.");
            rates = rates with { Mortality = [.. rates.Mortality, .. rates.Mortality.Where(rate => rate.Age == 0).Select(rate => rate with { Age = -1 })] };
        }

        return new(rates, population) { Immigration = folder.Table("immigration", null, file => Women(file, isStock: false)) ?? [], Fathers = Fathers() };
    }

    /// <summary>Rows that differ only in year and factor are one path.</summary>
    public List<(string Name, List<RateChange> Changes)> Scenarios(InputFile file, IReadOnlyList<ConjugalStatus> statuses)
    {
        using var table = TableFile.Open(file, options, "scenario", "input", "year", "factor");
        var (scenario, input, year, factor) = (table.Required("scenario"), table.Required("input"), table.Required("year"), table.Required("factor"));
        var (age, status, to, parity) = (table.Optional("age"), table.Optional("status"), table.Optional("to"), table.Optional("parity"));
        UniqueRows<(string Name, RateChange Scope, int Year)> unique = new(table, "scenario, rates and year", canAdd: false);
        var rows = unique.Read(() =>
        {
            var cells = (table.Name(scenario), table.Value(input, Kinds), table.Value(year, CellTypes.Year), table.Number(factor, RatesFolder.Yearly));
            if (cells.Item1 is ProjectionResults.BaselineName or "headship") table.Refuse(scenario, "another name, since famest uses this one");
            if (cells is not ({ } name, { } kind, { } when, var times)) return;
            if (kind != RateKind.Transitions && !table.IsBlank(to)) table.Refuse(to!, "an empty cell, since only transitions enter a status");
            unique.Add((name, new(kind, Array.Empty<(int, double)>())
            {
                Ages = table.IsBlank(age) ? AgeGroup.All : table.Value(age!, CellTypes.Age) ?? AgeGroup.All,
                Status = Known(status),
                To = Known(to),
                Parity = table.IsBlank(parity) ? null : table.Value(parity!, RatesFolder.Parity),
            }, when), times);
        });
        return [.. rows.GroupBy(row => row.Key.Name).Select(one =>
            (one.Key, one.GroupBy(row => row.Key.Scope).Select(path => path.Key with { Path = [.. path.Select(row => (row.Key.Year, row.Value))] }).ToList()))];

        string? Known(Column? column)
        {
            var name = table.IsBlank(column) ? null : RatesFolder.Status(table, column!);
            if (name is not (null or "all") && statuses.All(known => known.Name != name)) table.Refuse(column!, Codes.OneOf(statuses.Select(known => known.Name)));
            return name == "all" ? null : name;
        }
    }

    private List<WomenCount> Women(InputFile file, bool isStock)
    {
        using var table = TableFile.Open(file, options, [.. isStock ? ["year"] : Array.Empty<string>(), "age", "status", "parity", "women"]);
        var (year, age, status, parity) = (table.Optional("year"), table.Required("age"), table.Required("status"), table.Required("parity"));
        var (women, children) = (table.Required("women"), table.Optional("children_ages"));
        UniqueRows<(int?, int, string, int, string)> unique = new(table, "year, age, status, parity and children_ages", canAdd: false);
        return table.Rows(() =>
        {
            var when = year is null ? null : table.Value(year, CellTypes.FlowYear);
            var cells = (table.Value(age, RatesFolder.Ages), RatesFolder.Status(table, status), table.Value(parity, RatesFolder.Parity), table.Number(women, NumberKind.Count));
            if (cells is not (var (from, to), { } name, { } order, var count) || (year is not null && when is null)) return null;
            if ((to > from && (to < AgeGroup.Oldest || from == 0)) || (isStock && from < 0)) table.Refuse(age, $"a single age from {(isStock ? 0 : -1)}, or an open last one");
            unique.Add((when, from, name, order, table.Text(children)), count);
            return new WomenCount(when, from, name, order, count) { ChildrenAges = table.IsBlank(children) ? null : ChildrenAges(table, children!, order), Source = table.Source };
        });
    }

    /// <summary>Ages with spaces between, or "none". A blank is not known, which is another thing.</summary>
    private static List<int> ChildrenAges(TableReader table, Column column, int parity)
    {
        var words = table.Text(column) is "none" or "aucun" ? [] : table.Text(column).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var ages = words.Select(word => CellTypes.Age.Parse(word) is { } age && age.From == age.To ? age.From : -1).ToList();
        if (ages.Contains(-1) || ages.Count > parity) table.Refuse(column, $"the ages of at most {parity} children, with spaces between, or \"none\"");
        return ages;
    }

    private FatherInputs? Fathers()
    {
        if (OfFathers.All(name => folder.Find(name) is null)) return null;
        var needed = $"all of {string.Join(".csv, ", OfFathers)}.csv, or none of them";
        var (custody, partners, model) = (folder.Table("custody", needed, Custody), folder.Table("partners", needed, Partners), folder.Table("stepfamily_model", needed, Model));
        return custody is null || partners is null || model is null ? null : new(custody[Occasion.Death], custody[Occasion.Separation], partners, model);
    }

    private Dictionary<Occasion, double> Custody(InputFile file)
    {
        using var table = TableFile.Open(file, options, "event", "share");
        var (occasion, share) = (table.Required("event"), table.Required("share"));
        UniqueRows<Occasion> unique = new(table, "event", canAdd: false);
        var shares = unique.Read(() =>
        {
            if ((table.Value(occasion, Occasions), table.Number(share, NumberKind.Probability)) is ({ } when, var value)) unique.Add(when, value);
        }).ToDictionary(row => row.Key, row => row.Value);
        return shares.Count == 2 ? shares : throw new InvalidInputException(new Fault(new(file.Name), "event", $"{shares.Count} of the two shares", "a row for death and one for separation"));
    }

    private List<PartnerRates> Partners(InputFile file)
    {
        using var table = TableFile.Open(file, options, "age", "union_rate", "separation_rate", "death_rate");
        var (age, union, separation, death) = (table.Required("age"), table.Required("union_rate"), table.Required("separation_rate"), table.Required("death_rate"));
        UniqueRows<int> unique = new(table, "age", canAdd: false);
        return [.. table.Rows(() =>
        {
            PartnerRates rates = new(0, table.Number(union, PartnersRate), table.Number(separation, PartnersRate), table.Number(death, PartnersRate));
            var rows = table.Value(age, CellTypes.Age) is { } ages ? Enumerable.Range(ages.From, ages.To - ages.From + 1).Select(one => rates with { Age = one }).ToList() : null;
            rows?.ForEach(row => unique.Add(row.Age, 0));
            return rows;
        }).SelectMany(rows => rows)];
    }

    private List<CoupleCount> Model(InputFile file)
    {
        using var table = TableFile.Open(file, options, "mother_children", "father_children", "couples");
        var (hers, his, couples) = (table.Required("mother_children"), table.Required("father_children"), table.Required("couples"));
        UniqueRows<(int Hers, int His)> unique = new(table, "mother_children and father_children", canAdd: false);
        return unique.Read(() =>
        {
            if ((table.Value(hers, RatesFolder.Parity), table.Value(his, RatesFolder.Parity), table.Number(couples, NumberKind.Weight)) is ({ } mother, { } father, var count))
                unique.Add((mother, father), count);
        }).ConvertAll(row => new CoupleCount(row.Key.Hers, row.Key.His, row.Value));
    }
}
