using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// The rules that give each flow a family type and ages; docs/components.md states them. Every rule changes the number of
/// families by exactly its flow, so the types add up to the total. Additions take their ages from a profile, and
/// removals from the families that are there, weighted by a relative risk.
/// </summary>
internal sealed class Allocation(FlowModel model, AssumedValues assumed)
{
    private static readonly Sexes[] BothSexes = [Sexes.Male, Sexes.Female];

    private readonly double[] families = Profile(assumed, "families");
    private readonly double[] marrying = Profile(assumed, "marriages");
    private readonly double[] divorcing = Profile(assumed, "divorces");
    private readonly double[] dying = Profile(assumed, "deaths");
    private readonly double[] moving = Profile(assumed, "migration");
    private readonly int gap = (int)Math.Round(assumed["spouse_age_gap"]);

    public double[] AgesOfFamilies(AgeGroup group) => FamilyStock.Spread(group, families);

    /// <summary>
    /// The change that a year's events make to a region's families, apart from moves between regions.
    /// </summary>
    public FamilyStock Change(FamilyAccount account, FamilyStock stock)
    {
        FamilyStock change = new();
        var year = account.Year;
        Region region = new(account.Region);
        if (model.Marriages is { } marriages)
            Marry(Marrying.In(marriages, year, region), account.Flows.Marriages, stock, change);
        if (model.Divorces is { } divorces)
            Divorce(divorces, year, region, stock, change);
        foreach (var (deaths, dissolution) in model.Deaths?.Deaths(year, region) ?? [])
            Die(deaths, dissolution?.Value ?? double.NaN, stock, change);
        foreach (var arrivals in model.Immigration?.MarriedWomen(year, region) ?? [])
            Migrate(arrivals, 1, stock, change);
        foreach (var departures in model.Emigration?.MarriedWomen(year, region) ?? [])
            Migrate(departures, -1, stock, change);
        if (account.Flows.Unregistered != 0)
            change.Add(stock, account.Flows.Unregistered / account.Opening);
        return change;
    }

    /// <summary>
    /// One family that leaves a region for another: like the region's families, weighted by their chance of moving.
    /// </summary>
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
            var shareIfNone = head == Member.Husband ? 1 : 0;
            var share = total > 0 ? weights[head] / total : shareIfNone;
            mover.Add(member, share, Leaving(origin, member, AgeGroup.All, moving));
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

    /// <summary>
    /// The part of a row that is of one sex. A row of both sexes is divided by an assumed share of men.
    /// </summary>
    private static double OfSex(EventCount row, Sexes sex, double shareOfMen)
    {
        if (row.Persons.Sex == sex)
            return row.Count;
        return row.Count * (sex == Sexes.Male ? shareOfMen : 1 - shareOfMen);
    }

    private int SpouseOlderBy(Sexes sex) => sex == Sexes.Male ? -gap : gap;

    private double[] Leaving(FamilyStock stock, Member member, AgeGroup ages, double[] risk) =>
        FamilyStock.Spread(ages, AtRisk(stock[member], risk), families);

    private void AddCouples(FamilyStock change, double couples, Sexes known, double[] ages)
    {
        change.Add(Spouse(known), couples, ages);
        change.Add(Spouse(Sexes.All & ~known), couples, ages, SpouseOlderBy(known));
    }

    /// <summary>Every marriage makes a couple, and ends the family of each spouse who was a lone parent.</summary>
    private void Marry(List<Marrying> groups, double netFormation, FamilyStock stock, FamilyStock change)
    {
        var marriages = groups.Sum(group => group.Count) / 2;
        var mothers = groups.Sum(group => group.Count * LoneMotherRate(group)) / 2;
        var fathers = marriages - netFormation - mothers;
        MarrySex(Sexes.Female, mothers);
        MarrySex(Sexes.Male, fathers);

        void MarrySex(Sexes sex, double loneParents)
        {
            var own = groups.FindAll(group => group.Persons.Sex.HasFlag(sex));
            var spouses = own.ConvertAll(group => (group.Count, FamilyStock.Spread(group.Persons.Age, marrying)));
            Share(change, Spouse(sex), marriages, spouses);

            var parent = LoneParent(sex);
            var parents = own.ConvertAll(group =>
                (group.LoneParents, Leaving(stock, parent, group.Persons.Age, marrying))
            );
            Share(change, parent, -loneParents, parents);
        }
    }

    /// <summary>The chance that the bride of one of a group's marriages is a lone mother.</summary>
    private double LoneMotherRate(Marrying group)
    {
        if (group.Formation.Cases is not { } cases)
            return (1 - group.Formation.Probability) * assumed["marrying_lone_parent_female"];
        return group.Persons.Sex == Sexes.Female ? cases.LoneParentRate : cases.SpouseLoneParentRate;
    }

    private void Share(FamilyStock change, Member member, double total, List<(double Weight, double[] Ages)> parts)
    {
        var sum = parts.Sum(part => part.Weight);
        if (sum == 0)
        {
            change.Add(member, total, FamilyStock.Spread(AgeGroup.All, marrying));
            return;
        }

        foreach (var (weight, ages) in parts)
            change.Add(member, total * weight / sum, ages);
    }

    /// <summary>
    /// Every divorce ends a couple. With children it leaves a lone mother or father, or with split custody both.
    /// </summary>
    private void Divorce(DivorceFlow flow, int year, Region region, FamilyStock stock, FamilyStock change)
    {
        var all = flow.Count(year, region, DependentChildren.All);
        var split = flow.SplitCustodies(year, region);
        var sole = all - flow.Count(year, region, DependentChildren.Zero) - split;
        Part(Sexes.Female, custody: assumed["custody_mother"]);
        Part(Sexes.Male, custody: 1 - assumed["custody_mother"]);

        void Part(Sexes sex, double custody)
        {
            var ages = Leaving(stock, Spouse(sex), AgeGroup.All, divorcing);
            change.Add(Spouse(sex), -all, ages);
            change.Add(LoneParent(sex), (sole * custody) + split, ages);
        }
    }

    /// <summary>
    /// A lone parent's death ends that family. A spouse's ends a couple, and leaves a lone parent unless it ends the
    /// family.
    /// </summary>
    private void Die(EventCount deaths, double dissolution, FamilyStock stock, FamilyStock change)
    {
        var married = deaths.Persons.Status switch
        {
            MaritalStatuses.Married or MaritalStatuses.CommonLaw => 1,
            MaritalStatuses.All => assumed["dying_married"],
            _ => 0,
        };
        var loneParents = married == 0 ? dissolution : Math.Min(dissolution, assumed["married_lone_parent"]);
        var couples = Math.Max(married * assumed["married_in_couple"], dissolution - loneParents);
        var survivingParents = couples - dissolution + loneParents;
        foreach (var sex in BothSexes.Where(sex => deaths.Persons.Sex.HasFlag(sex)))
        {
            var parents = OfSex(deaths, sex, 1 - assumed["dying_lone_parent_female"]) * loneParents;
            change.Add(LoneParent(sex), -parents, Leaving(stock, LoneParent(sex), deaths.Persons.Age, dying));
            if (couples == 0)
                continue;

            var spouses = OfSex(deaths, sex, assumed["dying_married_male"]);
            var ages = Leaving(stock, Spouse(sex), deaths.Persons.Age, dying);
            AddCouples(change, -spouses * couples, sex, ages);
            change.Add(LoneParent(Sexes.All & ~sex), spouses * survivingParents, ages, SpouseOlderBy(sex));
        }
    }

    /// <summary>A married woman brings or takes a couple, and a separated one a lone mother's family.</summary>
    private void Migrate(EventCount women, int sign, FamilyStock stock, FamilyStock change)
    {
        var member = women.Persons.Status == MaritalStatuses.Separated ? Member.LoneMother : Member.Wife;
        var ages =
            sign > 0
                ? FamilyStock.Spread(women.Persons.Age, AtRisk(families, moving))
                : Leaving(stock, member, women.Persons.Age, moving);
        if (member == Member.Wife)
            AddCouples(change, sign * women.Count, Sexes.Female, ages);
        else
            change.Add(member, sign * women.Count, ages);
    }

    /// <summary>A group of brides or grooms.</summary>
    private readonly record struct Marrying(PersonGroup Persons, double Count, MarriageFormation Formation)
    {
        public double LoneParents => Count * (Formation.Cases?.LoneParentRate ?? 1 - Formation.Probability);

        public static List<Marrying> In(MarriageFlow flow, int year, Region region)
        {
            var rows = flow.Marriages.In(year, region).Where(row => row.Count != 0);
            return [.. rows.Select(row => new Marrying(row.Persons, row.Count, flow.FormationOf(row, region)!))];
        }
    }
}
