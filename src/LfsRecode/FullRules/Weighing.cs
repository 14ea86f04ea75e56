namespace FamilyEstimates.LfsRecode;

/// <summary>
/// A possible link from one position to another, with its odds against there being no link. For a child with no parent,
/// <see cref="To"/> is <see cref="KnownLinks.Nobody"/>.
/// </summary>
internal sealed class Candidate(int from, int to, double odds, LinkPrior prior)
{
    public int From => from;

    public int To => to;

    public double Odds => odds;

    public LinkPrior Prior => prior;

    /// <summary>The clues behind the odds, kept only for learning. Null too where no clue was weighed.</summary>
    public List<int>? Clues { get; init; }
}

/// <summary>Multiplies the odds of one link by those of each clue that is found.</summary>
internal struct Weighing(LinkPrior prior, double start, bool keepsClues)
{
    private readonly double[] clueOdds = prior.ClueOdds;

    public double Odds { get; private set; } = start;

    public List<int>? Clues { get; } = keepsClues ? [] : null;

    public void Note(Evidence evidence, int level)
    {
        var clue = evidence.FirstClue + level;
        Odds *= clueOdds[clue];
        Clues?.Add(clue);
    }

    public void Note(Evidence evidence, bool isSo) => Note(evidence, isSo ? 1 : 0);

    /// <summary>A level of two crossed facts, where the second has so many levels.</summary>
    public void Note(Evidence evidence, int row, int column, int columns) => Note(evidence, (row * columns) + column);

    /// <summary>The class of a number. One that is not known is no clue.</summary>
    public void NoteClass(Evidence evidence, int? number)
    {
        if (number is { } known)
            Note(evidence, evidence.ClassOf(known));
    }
}
