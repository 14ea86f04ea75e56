namespace FamilyEstimates.LfsRecode;

/// <summary>
/// Weighs a child's parent against the parents already given to the children listed before. Brothers and sisters are
/// listed together and from the eldest down, so a step up in age often starts another family.
/// </summary>
internal static class SiblingEvidence
{
    private const int AgeSteps = 4;

    public static Weighing Weigh(Search search, Branch soFar, Candidate choice)
    {
        var persons = search.Persons;
        var child = persons[choice.From];
        var ages = search.Listing.Ages;
        var siblings = 0;
        int? leastGap = null;
        Candidate? previous = null;
        for (var branch = soFar; branch.Link is { } earlier; branch = branch.Earlier!)
        {
            if (previous is null && persons[earlier.From].Relationship == child.Relationship)
                previous = earlier;
            if (earlier.To != choice.To)
                continue;
            siblings++;
            if (ages[choice.From] - ages[earlier.From] is { } gap)
                leastGap = Math.Min(Math.Abs(gap), leastGap ?? int.MaxValue);
        }

        Weighing weighing = new(choice.Prior, 1, search.KeepsClues);
        if (previous is not null)
        {
            weighing.Note(Clues.PreviousChild, (int)Of(previous, choice), (int)Step(ages, previous, choice), AgeSteps);
        }
        if (choice.To == KnownLinks.Nobody)
            return weighing;
        weighing.NoteClass(Clues.SiblingsSoFar, siblings);
        weighing.NoteClass(Clues.SiblingGap, leastGap);
        return weighing;
    }

    private static Succession Of(Candidate previous, Candidate choice) =>
        (previous.To, choice.To) switch
        {
            (KnownLinks.Nobody, KnownLinks.Nobody) => Succession.NeitherHasOne,
            (KnownLinks.Nobody, _) => Succession.OnlyThisHasOne,
            (_, KnownLinks.Nobody) => Succession.OnlyPreviousHasOne,
            _ when choice.To == previous.To => Succession.SameParent,
            _ => choice.To > previous.To ? Succession.LaterParent : Succession.EarlierParent,
        };

    private static AgeStep Step(int?[] ages, Candidate previous, Candidate choice)
    {
        if (choice.From != previous.From + 1)
            return AgeStep.NotAdjacent;
        return (ages[choice.From] - ages[previous.From]) switch
        {
            > 0 => AgeStep.Older,
            0 => AgeStep.SameAge,
            _ => AgeStep.Younger,
        };
    }
}
