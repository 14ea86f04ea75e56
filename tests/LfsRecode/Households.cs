using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Tests;

/// <summary>Households written in a line, such as "head 40 m married; child 9 f".</summary>
internal static class Households
{
    public static Household Of(string persons) =>
        new(
            "1",
            "R",
            [
                .. persons
                    .Split(';')
                    .Select(person => person.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                    .Select(
                        (words, i) =>
                            new Person(
                                $"{i + 1}",
                                words[0]
                                    .Split('|')
                                    .Select(Codes.Parse<Relationships>)
                                    .Aggregate((all, code) => all | code),
                                CellTypes.Age.Parse(words[1]),
                                words[2] switch
                                {
                                    "m" => Sexes.Male,
                                    "f" => Sexes.Female,
                                    _ => Sexes.Unknown,
                                },
                                words.Length > 3 ? Codes.Parse<MaritalStatuses>(words[3]) : MaritalStatuses.Unknown
                            )
                            {
                                EconomicFamily = words.ElementAtOrDefault(4),
                            }
                    ),
            ]
        );

    public static RecodedHousehold Recode(
        string persons,
        RuleSet rules = RuleSet.Full,
        FamilyDefinition definition = FamilyDefinition.Census1976
    ) => new Recoder(new(definition, rules)).Recode(Of(persons));

    /// <summary>The families as review.csv writes them: "[1+2: 3]".</summary>
    public static string Families(this RecodedHousehold household) =>
        RecodeFiles.Describe(household.Household, new(household.Placements, 1));

    /// <summary>Mostly a plausible household, and sometimes anything at all.</summary>
    public static Household Random(Random random)
    {
        var wild = random.Next(3) == 0;
        var codes = Enum.GetValues<Relationships>();
        return new(
            "1",
            "R",
            [
                .. Enumerable
                    .Range(1, random.Next(1, 9))
                    .Select(number =>
                    {
                        var code =
                            wild ? random.Pick(codes) | (random.Next(5) == 0 ? random.Pick(codes) : 0)
                            : number == 1 ? Relationships.Head
                            : number == 2
                                ? random.Pick(Relationships.Spouse, Relationships.Partner, Relationships.Child)
                            : random.Next(3) > 0 ? Relationships.Child
                            : random.Pick(codes[4..]);
                        var age =
                            wild ? random.Next(90)
                            : code == Relationships.Child ? random.Next(30)
                            : random.Next(25, 70);
                        return new Person(
                            $"{number}",
                            code,
                            wild && random.Next(10) == 0 ? null
                                : random.Next(4) == 0 ? new AgeGroup(age, age + 4)
                                : AgeGroup.Of(age),
                            wild ? random.Pick(Sexes.Male, Sexes.Female, Sexes.Unknown)
                                : number % 2 == 1 ? Sexes.Male
                                : Sexes.Female,
                            !wild && code == Relationships.Child
                                ? MaritalStatuses.Single
                                : random.Pick(Enum.GetValues<MaritalStatuses>()[..7])
                        )
                        {
                            EconomicFamily = wild && random.Next(4) == 0 ? random.Pick("1", "2") : null,
                        };
                    }),
            ]
        );
    }
}
