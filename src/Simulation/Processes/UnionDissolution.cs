namespace FamilyEstimates.Simulation;

/// <summary>Separations, divorces and the ends of common-law unions. Only divorces are registered.</summary>
internal sealed class UnionDissolution(Population population, Chance chance, UnregisteredUnions course)
{
    private readonly double _divorceOfSeparated =
        course == UnregisteredUnions.Absent ? 1 : Assumptions.DivorceOfSeparated;

    public void Run(Register register)
    {
        foreach (var person in population.Persons)
        {
            if (person is { Sex: Sex.Female, Partner: { } man } && chance.Occurs(Breakdown(person)))
                Separate(person, man);

            if (MayPetition(person) && chance.Occurs(_divorceOfSeparated))
                Divorce(person, person.Spouse!, register);
        }
    }

    /// <summary>Each marriage is at risk once: through the wife, unless she has emigrated.</summary>
    private static bool MayPetition(Person person) =>
        person.IsSeparated && (person.Sex == Sex.Female || person.Spouse!.HasGone);

    private static double Breakdown(Person woman) =>
        woman.IsCohabiting
            ? Assumptions.CommonLawBreakdown[woman.Age]
            : Assumptions.MarriageBreakdown[woman.Age] * woman.Province.Breakdown;

    private static void Divorce(Person petitioner, Person spouse, Register register)
    {
        var dependants = petitioner.Children.Count(child =>
            child is { HasGone: false, IsMinor: true } && child.IsChildOf(spouse)
        );
        register.Divorces.Add((petitioner.Province, dependants));
        petitioner.EndMarriage(LegalStatus.Divorced);
        spouse.EndMarriage(LegalStatus.Divorced);
    }

    /// <summary>
    /// One keeps the home and the couple's children. The other leaves, with any children from elsewhere.
    /// </summary>
    private void Separate(Person woman, Person man)
    {
        var (staying, leaving) = chance.Occurs(Assumptions.ShareOfCustodyToMother) ? (woman, man) : (man, woman);
        population.Move(
            [leaving, .. leaving.FamilyChildren.Where(child => !child.IsChildOf(staying))],
            population.NewHome(leaving.Province, forCouple: false)
        );
        woman.Partner = null;
        man.Partner = null;
    }
}
