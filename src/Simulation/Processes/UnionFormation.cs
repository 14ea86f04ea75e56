namespace FamilyEstimates.Simulation;

/// <summary>
/// Marriages and common-law unions. Women enter them at the assumed rates and find a man in their province.
/// </summary>
internal sealed class UnionFormation(Population population, Chance chance, UnregisteredUnions course)
{
    private const int MenMet = 12;

    private readonly Schedule _commonLawSpread = Assumptions.CommonLawSpread(course);

    public void Run(Register register)
    {
        var unattachedMen = UnattachedMen();
        var spread = _commonLawSpread[register.Year];
        foreach (var woman in population.Persons)
        {
            if (woman is not { Sex: Sex.Female, Age: >= Assumptions.YoungestHouseholder })
                continue;

            if (woman.Partner is { } partner)
                MayMarryPartner(woman, partner, register);
            else
                MayEnterUnion(woman, spread, unattachedMen, register);
        }
    }

    private static double Marriage(Person woman) =>
        woman.Status switch
        {
            LegalStatus.Single => Assumptions.FirstMarriage[woman.Age],
            LegalStatus.Divorced => Assumptions.Remarriage[woman.Age],
            LegalStatus.Widowed => Assumptions.Remarriage[woman.Age] * Assumptions.RemarriageOfWidows,
            _ => 0,
        };

    private static void Marry(Person bride, Person groom, Register register)
    {
        register.Marriages.Add((Registered.Of(bride), Registered.Of(groom)));
        bride.Marry(groom);
    }

    private static MenByAge ByAge(IEnumerable<Person> men) =>
        new(men.GroupBy(man => man.Age).ToDictionary(peers => peers.Key, peers => peers.ToList()));

    private Dictionary<string, MenByAge> UnattachedMen()
    {
        var men = population.Persons.FindAll(person =>
            person is { Sex: Sex.Male, Partner: null, Age: >= Assumptions.YoungestGroom }
        );
        return men.GroupBy(man => man.Province.Code).ToDictionary(province => province.Key, ByAge);
    }

    private void MayMarryPartner(Person woman, Person partner, Register register)
    {
        var freeToMarry = woman.Spouse is null && partner.Spouse is null;
        if (freeToMarry && chance.Occurs(Assumptions.MarriageOfCohabitants * woman.Province.Marriage))
            Marry(woman, partner, register);
    }

    private void MayEnterUnion(Person woman, double spread, Dictionary<string, MenByAge> unattached, Register register)
    {
        var marries = chance.Occurs(Marriage(woman) * woman.Province.Marriage);
        if (!marries && !chance.Occurs(Assumptions.CommonLawEntry[woman.Age] * spread * woman.Province.CommonLaw))
            return;
        if (!unattached.TryGetValue(woman.Province.Code, out var menByAge))
            return;
        if (FindMan(woman, marries, menByAge) is not { } man)
            return;

        MoveTogether(woman, man);
        if (marries)
            Marry(woman, man, register);
    }

    private Person? FindMan(Person woman, bool toMarry, MenByAge menByAge)
    {
        for (var meeting = 0; meeting < MenMet; meeting++)
        {
            var age = woman.Age + Assumptions.AgeGap.Draw(chance);
            if (!menByAge.TryGetValue(age, out var men) || men.Count == 0)
                continue;

            var man = chance.OneOf(men);
            if ((toMarry && man.Spouse is not null) || man.LivesWith(woman) || man.IsCloseKinOf(woman))
                continue;

            var alike = (man.Status == LegalStatus.Single) == (woman.Status == LegalStatus.Single);
            if (!alike && !chance.Occurs(Assumptions.AcceptanceOfOtherStatus))
                continue;

            men.Remove(man);
            return man;
        }

        return null;
    }

    private void MoveTogether(Person woman, Person man)
    {
        var (first, second) = chance.Occurs(0.5) ? (woman, man) : (man, woman);
        var home = HomeOfOne(first, second) ?? population.NewHome(woman.Province, forCouple: true);
        population.MoveWithFamily(first, home);
        population.MoveWithFamily(second, home);
        woman.PairWith(man);
    }

    /// <summary>The home of either, if the couple starts out in it.</summary>
    private EconomicFamily? HomeOfOne(Person first, Person second)
    {
        if (first.KeepsHouse)
            return first.Home;
        if (second.KeepsHouse)
            return second.Home;
        var stay = first.ParentAtHome is not null && chance.Occurs(Assumptions.ShareOfCouplesStayingWithParents);
        return stay ? first.Home : null;
    }

    private sealed class MenByAge(IDictionary<int, List<Person>> men) : Dictionary<int, List<Person>>(men);
}
