using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>
/// Lets the composite estimator meet a margin that a region has no sample in, such as its lone fathers. The region takes
/// the other regions' families of that category at a token weight, which raking then brings to the margin's total.
/// </summary>
internal static class LentFamilies
{
    /// <summary>The part of its weight that a family is lent with: too little to count until it is raked.</summary>
    private const double Token = 1e-9;

    public static void Add(SurveySample survey, Raking raking, Func<string, string> regionOf)
    {
        var units = survey.Families;
        var sampled = units.Profiles.Where(profile => profile.Weight > 0).ToList();
        var margins = units
            .Names.Where(Raking.IsMargin)
            .Select(name => (Name: name, Table: units.ClassifiedBy([name])))
            .ToList();
        List<string> borrowers = [];
        foreach (var own in sampled.GroupBy(profile => regionOf(profile.Region)))
        {
            var lenders = margins.SelectMany(margin => Lenders(own, margin.Name, margin.Table)).Distinct().ToList();
            lenders.ForEach(lender => units.Lend(lender, own.First().Region, Token * lender.Weight));
            if (lenders.Count > 0)
                borrowers.Add(own.Key);
        }

        if (borrowers.Count > 0)
        {
            var names = Names.Few(borrowers.Order(NaturalOrder.Instance));
            survey.Findings.Doubt(Messages.Composite.MarginsBorrowed(survey.File, names));
        }

        IEnumerable<Profile> Lenders(IGrouping<string, Profile> own, string name, Classification margin)
        {
            var targets = raking.Targets(own.Key, name, margin);
            var present = own.Select(profile => margin.OfProfile[profile.Index]).ToHashSet();
            return from profile in sampled
                let category = margin.OfProfile[profile.Index]
                where targets[category].Families > 0 && !present.Contains(category)
                select profile;
        }
    }
}
