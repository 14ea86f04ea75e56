namespace FamilyEstimates.LfsRecode;

/// <summary>A person's partner, mother and father in the household, as the roster gives them.</summary>
internal sealed record ReportedLinks(ReportedLink Partner, ReportedLink Mother, ReportedLink Father)
{
    public static ReportedLinks Unknown { get; } =
        new(ReportedLink.Unknown, ReportedLink.Unknown, ReportedLink.Unknown);

    public ReportedLink In(LinkColumnName column) =>
        column switch
        {
            LinkColumnName.Partner => Partner,
            LinkColumnName.Mother => Mother,
            LinkColumnName.Father => Father,
        };

    public ReportedLinks With(LinkColumnName column, ReportedLink link) =>
        column switch
        {
            LinkColumnName.Partner => this with { Partner = link },
            LinkColumnName.Mother => this with { Mother = link },
            LinkColumnName.Father => this with { Father = link },
        };
}

internal enum LinkColumnName
{
    Partner,
    Mother,
    Father,
}

/// <summary>One cell of a column of links: a person's number, nobody, or not known.</summary>
/// <param name="Person">The number as it was typed.</param>
/// <param name="IsKnown">False for a question mark, and where the roster lacks the column.</param>
internal readonly record struct ReportedLink(string? Person, bool IsKnown)
{
    public static ReportedLink Unknown => new(null, IsKnown: false);

    public static ReportedLink Nobody => new(null, IsKnown: true);

    /// <summary>Many surveys write 0 for nobody, so that is what it means unless a person has that number.</summary>
    public bool IsZero => Person is not null && Bare(Person).IsEmpty;

    public static ReportedLink To(string person) => new(person, IsKnown: true);

    /// <summary>02, 2 and 2.0 are one number.</summary>
    public bool Names(Person person) => Person is not null && Bare(Person).SequenceEqual(Bare(person.Id));

    private static ReadOnlySpan<char> Bare(ReadOnlySpan<char> number) =>
        (number.EndsWith(".0") ? number[..^2] : number).TrimStart('0');
}
