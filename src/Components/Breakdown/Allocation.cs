using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// The rules that give each flow a family type and ages; docs/backtest.md states them. Every rule changes the number of
/// families by exactly its flow, so the types add up to the total. Additions take their ages from a profile, and removals
/// from the families that are there, weighted by a relative risk.
/// </summary>
internal sealed class Allocation(FlowModel model, AssumedValues assumed)
{
    private readonly double[] families = Profile(assumed, "families");
    private readonly double[] marrying = Profile(assumed, "marriages");
    private readonly double[] divorcing = Profile(assumed, "divorces");
    private readonly double[] dying = Profile(assumed, "deaths");
    private readonly double[] moving = Profile(assumed, "migration");
    private readonly int gap = (int)Math.Round(assumed["spouse_age_gap"]);

    public double[] AgesOfFamilies(AgeGroup group) => FamilyStock.Spread(group, families);

    /// <summary>The change that a year's events make to a region's families, apart from moves between regions.</summary>
    public FamilyStock Change(FamilyAccount account, FamilyStock stock)
    {
        FamilyStock change = new();
        if (model.Marriages is { } marriages)
            Marry(marriages, account, stock, change);
        if (model.Divorces is { } divorces)
            Divorce(divorces, account, stock, change);
        if (model.Deaths is { } deaths)
            Die(deaths, account, stock, change);
        if (model.Immigration is { } arrivals)
            Migrate(arrivals, 1, account, stock, change);
        if (model.Emigration is { } departures)
            Migrate(departures, -1, account, stock, change);
        if (account.Flows.Unregistered != 0)
            change.Add(stock, account.Flows.Unregistered / account.Opening);
        return change;
    }

    /// <summary>One family that leaves a region for another: like the region's families, weighted by their chance of moving.</summary>
    public FamilyStock Mover(FamilyStock origin)
    {
        FamilyStock mover = new();
        var weights = FamilyStock.Heads.ToDictionary(
            head => head,
            head => AtRisk(origin[head], moving).Sum(weight => Math.Max(weight, 0))
        );
        var total = weights.Values.Sum();
        foreach (var member in FamilyStock.Members)
        {
            var head = member == Member.Wife ? Member.Husband : member;
            mover.Add(
                member,
                total > 0 ? weights[head] / total
                    : head == Member.Husband ? 1
                    : 0,
                Leaving(origin, member, AgeGroup.All, moving)
            );
        }

        return mover;
    }

    private static double[] Profile(AssumedValues assumed, string name) =>
        assumed.Profile($"profile_{name}", FamilyStock.Oldest);

    private static double[] AtRisk(double[] stock, double[] risk)
    {
        var weights = new double[stock.Length];
        for (var age = 0; age < weights.Length; age++)
            weights[age] = stock[age] * risk[age];
        return weights;
    }

    private static Member Spouse(Sexes sex) => sex == Sexes.Male ? Member.Husband : Member.Wife;

    private static Member LoneParent(Sexes sex) => sex == Sexes.Male ? Member.LoneFather : Member.LoneMother;

    private double[] Leaving(FamilyStock stock, Member member, AgeGroup ages, double[] risk) =>
        FamilyStock.Spread(ages, AtRisk(stock[member], risk), families);

    private void AddCouples(FamilyStock change, double couples, Sexes known, double[] ages)
    {
        change.Add(Spouse(known), couples, ages);
        change.Add(Spouse(Sexes.All & ~known), couples, ages, known == Sexes.Male ? -gap : gap);
    }

    /// <summary>Every marriage makes a couple, and ends the family of each spouse who was a lone parent.</summary>
    private void Marry(MarriageFlow flow, FamilyAccount account, FamilyStock stock, FamilyStock change)
    {
        var rows = flow
            .Marriages.In(account.Year, account.Region)
            .Where(row => row.Count != 0)
            .Select(row => (Events: row, Formation: flow.FormationOf(row, account.Region)!))
            .ToList();
        var marriages = rows.Sum(row => row.Events.Count) / 2;
        var mothers =
            rows.Sum(row =>
                row.Events.Count
                * (
                    row.Formation.Cases is not { } cases
                        ? (1 - row.Formation.Probability) * assumed["marrying_lone_parent_female"]
                    : row.Events.Persons.Sex == Sexes.Female ? cases.LoneParentRate
                    : cases.SpouseLoneParentRate
                )
            ) / 2;
        foreach (
            var (sex, loneParents) in new[]
            {
                (Sexes.Female, mothers),
                (Sexes.Male, marriages - account.Flows.Marriages - mothers),
            }
        )
        {
            var own = rows.FindAll(row => row.Events.Persons.Sex.HasFlag(sex));
            Share(
                Spouse(sex),
                marriages,
                own.ConvertAll(row => (row.Events.Count, FamilyStock.Spread(row.Events.Persons.Age, marrying)))
            );
            Share(
                LoneParent(sex),
                -loneParents,
                own.ConvertAll(row =>
                    (
                        row.Events.Count * (row.Formation.Cases?.LoneParentRate ?? 1 - row.Formation.Probability),
                        Leaving(stock, LoneParent(sex), row.Events.Persons.Age, marrying)
                    )
                )
            );
        }

        void Share(Member member, double total, List<(double Weight, double[] Ages)> parts)
        {
            var sum = parts.Sum(part => part.Weight);
            if (sum == 0)
                change.Add(member, total, FamilyStock.Spread(AgeGroup.All, marrying));
            else
                parts.ForEach(part => change.Add(member, total * part.Weight / sum, part.Ages));
        }
    }

    /// <summary>Every divorce ends a couple. With children it leaves a lone mother or father, or with split custody both.</summary>
    private void Divorce(DivorceFlow flow, FamilyAccount account, FamilyStock stock, FamilyStock change)
    {
        var all = flow.Count(account.Year, account.Region, DependentChildren.All);
        var split = flow.SplitCustodies(account.Year, account.Region);
        var sole = all - flow.Count(account.Year, account.Region, DependentChildren.Zero) - split;
        foreach (
            var (sex, custody) in new[]
            {
                (Sexes.Female, assumed["custody_mother"]),
                (Sexes.Male, 1 - assumed["custody_mother"]),
            }
        )
        {
            var ages = Leaving(stock, Spouse(sex), AgeGroup.All, divorcing);
            change.Add(Spouse(sex), -all, ages);
            change.Add(LoneParent(sex), (sole * custody) + split, ages);
        }
    }

    /// <summary>A lone parent's death ends that family. A spouse's ends a couple, and leaves a lone parent unless it ends the family.</summary>
    private void Die(DeathFlow flow, FamilyAccount account, FamilyStock stock, FamilyStock change)
    {
        foreach (var (row, dissolution) in flow.Deaths(account.Year, account.Region))
        {
            var married = row.Persons.Status switch
            {
                MaritalStatuses.Married or MaritalStatuses.CommonLaw => 1,
                MaritalStatuses.All => assumed["dying_married"],
                _ => 0,
            };
            var loneParents = married == 0 ? dissolution : Math.Min(dissolution, assumed["married_lone_parent"]);
            var couples = Math.Max(married * assumed["married_in_couple"], dissolution - loneParents);
            foreach (var sex in new[] { Sexes.Male, Sexes.Female }.Where(sex => row.Persons.Sex.HasFlag(sex)))
            {
                change.Add(
                    LoneParent(sex),
                    -Deaths(1 - assumed["dying_lone_parent_female"]) * loneParents,
                    Leaving(stock, LoneParent(sex), row.Persons.Age, dying)
                );
                if (couples == 0)
                    continue;
                var spouses = Deaths(assumed["dying_married_male"]);
                var ages = Leaving(stock, Spouse(sex), row.Persons.Age, dying);
                AddCouples(change, -spouses * couples, sex, ages);
                change.Add(
                    LoneParent(Sexes.All & ~sex),
                    spouses * (couples - dissolution + loneParents),
                    ages,
                    sex == Sexes.Male ? -gap : gap
                );

                double Deaths(double men) =>
                    row.Count
                    * (
                        row.Persons.Sex == sex ? 1
                        : sex == Sexes.Male ? men
                        : 1 - men
                    );
            }
        }
    }

    /// <summary>A married woman brings or takes a couple, and a separated one a lone mother's family.</summary>
    private void Migrate(InternationalFlow flow, int sign, FamilyAccount account, FamilyStock stock, FamilyStock change)
    {
        foreach (var row in flow.MarriedWomen(account.Year, account.Region))
        {
            var member = row.Persons.Status == MaritalStatuses.Separated ? Member.LoneMother : Member.Wife;
            var ages =
                sign > 0
                    ? FamilyStock.Spread(row.Persons.Age, AtRisk(families, moving))
                    : Leaving(stock, member, row.Persons.Age, moving);
            if (member == Member.Wife)
                AddCouples(change, sign * row.Count, Sexes.Female, ages);
            else
                change.Add(member, sign * row.Count, ages);
        }
    }
}
