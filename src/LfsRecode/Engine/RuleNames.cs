namespace FamilyEstimates.LfsRecode;

/// <summary>
/// Names in the <c>rule</c> column that do not come from the table of links, or that code shares with it.
/// </summary>
internal static class RuleNames
{
    public const string HeadAndPartner = "head_and_partner";
    public const string HeadAndChild = "head_and_child";
    public const string SkipGeneration = "grandchild_without_parent";
    public const string LivesAlone = "lives_alone";
    public const string FosterChild = "foster_child";
    public const string EverMarriedChild = "ever_married_child";
    public const string NoLink = "no_partner_or_child";
    public const string ReportedPartner = "reported_partner";
    public const string ReportedParent = "reported_parent";
    public const string Learnt = "learnt_link";
    public const string Decision = "reviewer_decision";
}
