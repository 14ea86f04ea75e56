using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>
/// Weighs the possible parents of one child: the odds of the codes, times what ages, statuses, order and rivals say.
/// </summary>
internal readonly struct ParentEvidence(Search search, int child, bool hasPartner, List<PossibleParent> parents)
{
    private const int Statuses = 7;
    private const int ChildsAges = 3;
    private const int RivalClasses = 5;

    /// <summary>From these odds up, the codes leave so little doubt that a grown child is as likely as a young one.</summary>
    private const double CloseKinOdds = 10;

    /// <summary>An adult whose age suits the birth less than this is no one's rival.</summary>
    private const double RivalsAgeFit = 0.05;

    private static readonly AgeCurve ChildsAge = RecodeParameters.Curve("child_age");

    private readonly Person[] persons = search.Persons;

    private Person Child => persons[child];

    public Candidate Weigh(PossibleParent parent)
    {
        var rivals = RivalsOf(parent);
        var prior = parent.Prior;
        var childsAge = prior.Assumed >= CloseKinOdds ? 1 : ChildsAge.At(Child.Age);
        var crowd = Math.Max(rivals.Count - 1, 1);
        var start = prior.Assumed * prior.Fitted * parent.AgeFit * childsAge / crowd;
        Weighing weighing = new(prior, start, search.KeepsClues);
        NoteParents(ref weighing, parent);
        NoteChild(ref weighing, parent);
        NoteListing(ref weighing, parent, rivals.HasOneBetween);
        NoteRivals(ref weighing, parent, rivals);
        NoteHead(ref weighing);
        return new(child, parent.Position, weighing.Odds, prior) { Clues = weighing.Clues };
    }

    private void NoteParents(ref Weighing weighing, PossibleParent parent)
    {
        var adult = persons[parent.Position];
        weighing.Note(Clues.WhoseChild, (int)parent.Class);
        weighing.NoteClass(Clues.ParentsAge, Listing.Age(adult));
        NoteAgeAtBirth(ref weighing, adult);
        if (parent.Class == ParentsClass.Couple)
            NoteAgeAtBirth(ref weighing, persons[parent.Partner]);
        else
            weighing.Note(Clues.LoneParent, adult.Sex == Sexes.Male ? 1 : 0, (int)Listing.Status(adult), Statuses);
    }

    private void NoteAgeAtBirth(ref Weighing weighing, Person adult)
    {
        var evidence = adult.Sex == Sexes.Male ? Clues.FathersAge : Clues.MothersAge;
        weighing.NoteClass(evidence, Listing.Age(adult) - Listing.Age(Child));
    }

    private void NoteChild(ref Weighing weighing, PossibleParent parent)
    {
        var alone = Child.IsNeverMarried ? 0 : 1;
        weighing.Note(Clues.ChildsStatus, hasPartner ? 2 : alone);
        var peers = 0;
        foreach (var person in persons)
            peers += person.Relationship == Child.Relationship ? 1 : 0;
        weighing.NoteClass(Clues.Peers, peers);
        if (Listing.Age(Child) is not { } age)
            return;
        var stage = age switch
        {
            < 6 => 0,
            < 15 => 1,
            _ => 2,
        };
        weighing.NoteClass(Clues.ChildsAge, age);
        weighing.Note(Clues.ChildsAgeWith, (int)parent.Class, stage, ChildsAges);
    }

    private void NoteListing(ref Weighing weighing, PossibleParent parent, bool hasRivalBetween)
    {
        var place = PlaceFrom(parent, hasRivalBetween);
        var follows = place is ChildsPlace.JustAfter or ChildsPlace.AfterChildren;
        weighing.Note(Clues.Place, (int)place);
        weighing.Note(Clues.PlaceInOrder, (int)place, (int)search.Listing.Order, Listing.Orders);
        weighing.Note(Clues.ParentNumbers, (int)search.Listing.NumberingBetween(parent.Last, child));
        if (ListResumesAfterChild(parent))
            weighing.Note(Clues.ListResumes, follows);
        if (FollowsYoungerPeer(parent.First))
            weighing.Note(Clues.OutOfOrder, follows);
    }

    private static void NoteRivals(ref Weighing weighing, PossibleParent parent, Rivals rivals)
    {
        weighing.NoteClass(Clues.ParentRivals, rivals.Count);
        weighing.Note(Clues.ChiefRival, (int)parent.Class, (int?)rivals.Chief ?? RivalClasses - 1, RivalClasses);
        if (rivals.Count == 0)
            return;
        var ifNotEldest = rivals.Older == rivals.Count ? 2 : 1;
        weighing.Note(Clues.AgeRank, rivals.Older == 0 ? 0 : ifNotEldest);
    }

    private void NoteHead(ref Weighing weighing)
    {
        if (search.Listing.Head is not { } head)
            return;
        var alone = head.Sex == Sexes.Male ? 2 : 1;
        weighing.Note(Clues.Heads, search.Listing.HeadsPartner is null ? alone : 0);
        weighing.NoteClass(Clues.HeadsAge, Listing.Age(head));
    }

    private ChildsPlace PlaceFrom(PossibleParent parent, bool hasRivalBetween)
    {
        if (child < parent.First)
            return child == parent.First - 1 ? ChildsPlace.JustBefore : ChildsPlace.Before;
        var from = LastBeforeChild(parent);
        if (child == from + 1)
            return ChildsPlace.JustAfter;
        if (hasRivalBetween)
            return ChildsPlace.AfterRival;
        foreach (var between in persons.AsSpan((from + 1)..child))
        {
            if (between.Relationship != Child.Relationship)
                return ChildsPlace.AfterOthers;
        }

        return ChildsPlace.AfterChildren;
    }

    private int LastBeforeChild(PossibleParent parent) => parent.Last < child ? parent.Last : parent.First;

    /// <summary>Whether another of the parent's code comes after the child, as when each family is listed in turn.</summary>
    private bool ListResumesAfterChild(PossibleParent parent)
    {
        var code = persons[parent.First].Relationship;
        for (var later = child + 1; later < persons.Length && code != Child.Relationship; later++)
        {
            if (persons[later].Relationship == code && later != parent.First && later != parent.Last)
                return true;
        }

        return false;
    }

    /// <summary>A daughter listed after her younger brothers may have been put beside her own children.</summary>
    private bool FollowsYoungerPeer(int position)
    {
        var adult = persons[position];
        foreach (var earlier in persons.AsSpan(..position))
        {
            if (earlier.Relationship == adult.Relationship && Listing.Age(earlier) < Listing.Age(adult))
                return true;
        }

        return false;
    }

    private Rivals RivalsOf(PossibleParent parent)
    {
        Rivals found = default;
        var age = Listing.Age(persons[parent.Position]);
        var from = LastBeforeChild(parent);
        foreach (var rival in parents)
        {
            if (rival.Position == parent.Position || rival.AgeFit < RivalsAgeFit)
                continue;
            var listedAt = LastBeforeChild(rival);
            found = new(
                found.Count + 1,
                found.Older + (Listing.Age(persons[rival.Position]) > age ? 1 : 0),
                found.Chief < rival.Class ? found.Chief : rival.Class,
                found.HasOneBetween || (listedAt > from && listedAt < child)
            );
        }

        return found;
    }

    /// <summary>The child's other likely parents. The chief one is of the class that most often has children.</summary>
    private readonly record struct Rivals(int Count, int Older, ParentsClass? Chief, bool HasOneBetween);
}
