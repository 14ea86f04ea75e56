using FamilyEstimates.Domain;
using FamilyEstimates.Tables;
using static FamilyEstimates.Formats.MemberLabels;

namespace FamilyEstimates.Formats;

/// <summary>Names the choices that change nothing in an import.</summary>
internal sealed class IdleChoices(Download download, ImportChoices choices)
{
    private readonly List<List<string>> members = MembersOf(download, download.Cells);

    public IEnumerable<Phrase> Doubts(bool hasTables) =>
        hasTables ? OfKind().Concat(OfMembers()).Concat(OfYears()) : Given().Select(WithoutTables);

    private static Phrase WithoutTables(string flag) => Messages.Import.IdleWithoutTables(flag);

    private IEnumerable<string> Given()
    {
        if (choices.Where.Count > 0)
            yield return "--where";
        if (choices.FirstYear is not null)
            yield return "--from";
        if (choices.LastYear is not null)
            yield return "--to";
    }

    private IEnumerable<Phrase> OfKind()
    {
        if (choices.Counted?.Code() is not { } asked || download.Shape == DownloadShape.CensusProfile)
            yield break;

        var byMembers = members.SelectMany(all => all).Select(Says).OfType<string>().Distinct().ToList();
        var byNumber = Says(download.Product ?? "");
        var said = byMembers.Count == 0 && byNumber is not null ? [byNumber] : byMembers;
        if (members.Exists(all => all.TrueForAll(IsEndOfMove)))
            yield return Messages.Import.IdleKind(asked, Counted.InterprovincialMigrants.Code());
        else if (said is [var only])
            yield return only == asked ? Messages.Import.IdleKind(asked, only) : Messages.Import.OtherKind(asked, only);
    }

    private IEnumerable<Phrase> OfMembers()
    {
        foreach (var (dimension, member) in choices.Where)
        {
            var i = ImportChoices.IndexOf(download, dimension);
            if (members[i].TrueForAll(label => Spelling.Fold(label) == Spelling.Fold(member)))
                yield return Messages.Import.IdleMember(dimension, member);
        }
    }

    /// <summary>A census table may have its years in a dimension.</summary>
    private IEnumerable<Phrase> OfYears()
    {
        var censuses = members.Find(all => all.TrueForAll(member => CellTypes.Year.Parse(member) is not null));
        var periods = censuses ?? download.Cells.Select(cell => cell.Period).Distinct();
        var years = periods.Select(Measures.YearOf).OfType<int>().ToList();
        if (years.Count == 0)
            yield break;
        if (choices.FirstYear <= years.Min())
            yield return Messages.Import.IdleFirstYear(choices.FirstYear, years.Min());
        if (choices.LastYear >= years.Max())
            yield return Messages.Import.IdleLastYear(choices.LastYear, years.Max());
    }
}
