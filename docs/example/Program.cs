using FamilyEstimates.Components;
using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

// All figures are made up. Of 10,000 families, 40 are childless couples who divorce.
PersonGroup everyone = new(Sexes.All, AgeGroup.All, MaritalStatuses.All);
ComponentInputs inputs = new()
{
    Censuses = [new(1976, "QC", 10_000)],
    Divorces = new("divorces", [new(1976, "QC", everyone, 40) { Children = DependentChildren.Zero }]),
};
var total = ComponentMethod.Estimate(inputs, censusYear: 1976, lastYear: 1977).Families(1977, "QC");

// The survey has a couple with a weight of 300, and a lone mother with a weight of 100.
Recoder recoder = new(new RecodeOptions());
SurveySample sample = new(new DistributionOptions());
sample.Add(
    recoder.Recode(
        new(
            "1",
            "QC",
            [
                new("1", Relationships.Head, AgeGroup.Of(44), Sexes.Male, MaritalStatuses.Married) { Weight = 300 },
                new("2", Relationships.Spouse, AgeGroup.Of(41), Sexes.Female, MaritalStatuses.Married) { Weight = 300 },
            ]
        )
    )
);
sample.Add(
    recoder.Recode(
        new(
            "2",
            "QC",
            [
                new("1", Relationships.Head, AgeGroup.Of(35), Sexes.Female, MaritalStatuses.Divorced) { Weight = 100 },
                new("2", Relationships.Child, AgeGroup.Of(6), Sexes.Male, MaritalStatuses.Single) { Weight = 100 },
            ]
        )
    )
);

var byType = FamilyDistribution
    .Tabulate(sample, new Dictionary<string, double> { ["QC"] = total })
    .Single(table => table.Name == "family_type");
Console.WriteLine($"{total} families, of which {byType["QC", "couple"].Estimate} are couples");
