using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>The fixes for a group in which no one is the head.</summary>
internal sealed class MissingHead(Person[] persons, int[] group)
{
    /// <summary>The codes that say nothing definite of a person, and so are the ones that a head gets by a slip.</summary>
    private const Relationships Vague = Relationships.OtherRelative | Relationships.Unrelated;

    /// <summary>Best first. A spouse is some head's, so the full rules look for that spouse's partner.</summary>
    public RosterFix[] Fixes(RuleSet rules)
    {
        var byCodes = ByCodes();
        var isDeclared = byCodes.Exists(i => persons[i].MayBe(Relationships.Head));
        var heads = rules == RuleSet.Full && !isDeclared ? WithSpousesPartner(byCodes) : byCodes;
        var fixes = heads.ConvertAll(i => RosterFix.Relationship(persons, i, Relationships.Head));
        var addRow = RosterFix.Advice(group[0], Messages.Recode.AddHeadsRow);
        return [.. fixes.Take(1), .. fixes.Skip(1).Append(addRow).Select(fix => fix.AsRival())];
    }

    /// <summary>One person at most: whoever may be the head, or else the spouse, or else the first who is old enough.</summary>
    private List<int> ByCodes()
    {
        var children = Array.FindAll(group, i => persons[i].IsHeadsChild);
        var inOrder = group
            .Where(CouldBeHead)
            .OrderBy(i => !persons[i].MayBe(Relationships.Head))
            .ThenBy(i => !persons[i].IsHeadsPartner);
        return [.. inOrder.Take(1)];

        bool CouldBeHead(int i) =>
            !persons[i].IsUnderAge && children.All(child => child == i || persons[i].CanBeParentOf(persons[child]));
    }

    /// <summary>The spouse's likeliest partner comes first, unless that person is as likely to be someone else's.</summary>
    private List<int> WithSpousesPartner(List<int> byCodes)
    {
        var couples =
            from spouse in @group
            where persons[spouse].IsHeadsPartner
            from other in @group
            where !persons[other].IsHeadsPartner && (IsVague(other) || AreLinked(spouse, other))
            let fit = Fit(spouse, other)
            where fit > 0
            orderby fit descending
            select (Partner: other, Fit: fit);
        if (couples.ToList() is not [var best, ..])
            return byCodes;

        var hasOtherMatch = Array.Exists(group, other =>
            other != best.Partner && IsVague(other) && Fit(best.Partner, other) >= best.Fit
        );
        return hasOtherMatch ? [.. byCodes.Union([best.Partner])] : [.. byCodes.Prepend(best.Partner).Distinct()];
    }

    private bool IsVague(int i) => persons[i].Relationship == Relationships.Unknown || persons[i].MayBe(Vague);

    private bool AreLinked(int one, int other) =>
        persons[one].Links?.Partner.Names(persons[other]) == true
        || persons[other].Links?.Partner.Names(persons[one]) == true;

    /// <summary>A reported partner outweighs any ages, and rules out anyone else.</summary>
    private double Fit(int one, int other)
    {
        if (AreLinked(one, other))
            return double.PositiveInfinity;
        var isReported = persons[one].Links?.Partner.IsKnown == true || persons[other].Links?.Partner.IsKnown == true;
        return isReported ? 0 : CoupleEvidence.FitOfLikelyCouple(persons, one, other);
    }
}
