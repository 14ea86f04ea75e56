using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Tests;

/// <summary>Households written in a line, such as "head 40 m married; child 9 f".</summary>
internal static class Households
{
    public static Household Of(string persons) => new("1", "R", [.. persons.Split(';').Select(Parse)]);

    /// <summary>With each person's partner, mother and father, as in "2 - -; 1 - -; - 2 ?", where - is nobody.</summary>
    public static Household Linked(this Household household, string links) =>
        household with
        {
            Persons = [.. household.Persons.Zip(links.Split(';'), (person, own) => person with { Links = Links(own) })],
        };

    /// <summary>The same household with a weight for each person.</summary>
    public static Household Weighted(this Household household, Func<double> weight) =>
        household with
        {
            Persons = [.. household.Persons.Select(person => person with { Weight = weight() })],
        };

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
        var numbers = Enumerable.Range(1, random.Next(1, 9));
        return new("1", "R", [.. numbers.Select(number => wild ? Anyone(random, number) : Plausible(random, number))]);
    }

    private static ReportedLinks Links(string three)
    {
        var links = Array.ConvertAll(three.Split(' ', StringSplitOptions.RemoveEmptyEntries), Link);
        return new(links[0], links[1], links[2]);
    }

    private static ReportedLink Link(string cell) =>
        cell switch
        {
            "-" => ReportedLink.Nobody,
            "?" => ReportedLink.Unknown,
            _ => ReportedLink.To(cell),
        };

    private static Person Parse(string person, int position)
    {
        var words = person.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var codes = words[0].Split('|').Select(Codes.Parse<Relationships>).Aggregate((all, code) => all | code);
        var sex = words[2] switch
        {
            "m" => Sexes.Male,
            "f" => Sexes.Female,
            _ => Sexes.Unknown,
        };
        var status =
            words.Length > 3
                ? words[3].Split('|').Select(Codes.Parse<MaritalStatuses>).Aggregate((all, one) => all | one)
                : MaritalStatuses.Unknown;
        return new($"{position + 1}", codes, CellTypes.Age.Parse(words[1]), sex, status)
        {
            EconomicFamily = words.ElementAtOrDefault(4),
        };
    }

    private static Person Anyone(Random random, int number)
    {
        var codes = Enum.GetValues<Relationships>();
        var code = random.Pick(codes) | (random.Next(5) == 0 ? random.Pick(codes) : 0);
        var years = random.Next(90);
        AgeGroup? age = random.Next(10) == 0 ? null : AgeOrBand(random, years);
        var sex = random.Pick(Sexes.Male, Sexes.Female, Sexes.Unknown);
        return new($"{number}", code, age, sex, AnyStatus(random))
        {
            EconomicFamily = random.Next(4) == 0 ? random.Pick("1", "2") : null,
        };
    }

    private static Person Plausible(Random random, int number)
    {
        var code = number switch
        {
            1 => Relationships.Head,
            2 => random.Pick(Relationships.Spouse, Relationships.Partner, Relationships.Child),
            _ => random.Next(3) > 0 ? Relationships.Child : random.Pick(Enum.GetValues<Relationships>()[4..]),
        };
        var isChild = code == Relationships.Child;
        var age = AgeOrBand(random, isChild ? random.Next(30) : random.Next(25, 70));
        var sex = number % 2 == 1 ? Sexes.Male : Sexes.Female;
        return new($"{number}", code, age, sex, isChild ? MaritalStatuses.Single : AnyStatus(random));
    }

    private static AgeGroup AgeOrBand(Random random, int age) =>
        random.Next(4) == 0 ? new(age, age + 4) : AgeGroup.Of(age);

    private static MaritalStatuses AnyStatus(Random random) => random.Pick(Enum.GetValues<MaritalStatuses>()[..7]);
}
