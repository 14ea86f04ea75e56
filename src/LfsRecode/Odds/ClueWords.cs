using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>What each piece of evidence means, for a demographer who reads the parameters.</summary>
internal static class ClueWords
{
    public static Phrase Meaning(OddsKey key) =>
        key.Evidence switch
        {
            "codes" => Messages.Clue.Codes,
            "reliability" => Messages.Clue.Reliability,
            "statuses" => Messages.Clue.Statuses,
            "in_union" => Messages.Clue.InUnion,
            "same_status" => Messages.Clue.SameStatus,
            "sexes" => Messages.Clue.Sexes,
            "age_gap" => Messages.Clue.AgeGap,
            "younger_age" => Messages.Clue.YoungerAge,
            "rows_apart" => Messages.Clue.RowsApart,
            "listing" => Messages.Clue.Listing,
            "listed_between" => Messages.Clue.ListedBetween,
            "numbering" => Messages.Clue.Numbering,
            "rivals" => Messages.Clue.Rivals,
            "best_age" => Messages.Clue.BestAge,
            "nearest" => Messages.Clue.Nearest,
            "same_rank" => Messages.Clue.SameRank,
            "parents" => Messages.Clue.Parents,
            "lone_parent" => Messages.Clue.LoneParent,
            "mother_at_birth" => Messages.Clue.MotherAtBirth,
            "father_at_birth" => Messages.Clue.FatherAtBirth,
            "child_age" => Messages.Clue.ChildAge,
            "child_with" => Messages.Clue.ChildWith,
            "parent_age" => Messages.Clue.ParentAge,
            "child_status" => Messages.Clue.ChildStatus,
            "place" => Messages.Clue.Place,
            "list_resumes" => Messages.Clue.ListResumes,
            "parent_out_of_order" => Messages.Clue.ParentOutOfOrder,
            "against" => Messages.Clue.Against,
            "age_rank" => Messages.Clue.AgeRank,
            "children_with_code" => Messages.Clue.ChildrenWithCode,
            "head" => Messages.Clue.Head,
            "head_age" => Messages.Clue.HeadAge,
            "previous_child" => Messages.Clue.PreviousChild,
            "siblings_so_far" => Messages.Clue.SiblingsSoFar,
            "sibling_gap" => Messages.Clue.SiblingGap,
            _ => throw new ArgumentOutOfRangeException(nameof(key)),
        };
}
