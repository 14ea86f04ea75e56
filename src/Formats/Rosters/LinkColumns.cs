using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads a person's partner, mother and father. A roster may have any of the three columns.</summary>
internal sealed class LinkColumns(LinkColumn partner, LinkColumn mother, LinkColumn father)
{
    /// <summary>Null where the roster has none of them.</summary>
    public static LinkColumns? In(Func<string, RosterField> field)
    {
        RosterField[] fields = [field("partner"), field("mother"), field("father")];
        return Array.Exists(fields, one => one.IsPresent) ? new(new(fields[0]), new(fields[1]), new(fields[2])) : null;
    }

    public ReportedLinks Read(List<Fault> unreadable) =>
        new(partner.Read(unreadable), mother.Read(unreadable), father.Read(unreadable));
}

/// <summary>A column of links. A blank is nobody in the household, and a question mark is not known.</summary>
internal sealed class LinkColumn(RosterField field)
{
    private readonly CellCache<ReportedLink> links = new(cell => Parse(cell, field.Source));

    public ReportedLink Read(List<Fault> unreadable)
    {
        if (!field.IsPresent)
            return ReportedLink.Unknown;
        if (!field.IsError())
            return links[field.Bytes];
        unreadable.Add(field.Fault(Messages.Roster.NotAnError));
        return ReportedLink.Unknown;
    }

    private static ReportedLink Parse(string cell, FieldSource source)
    {
        var text = source.Translate(cell) ?? cell;
        if (text == "?")
            return ReportedLink.Unknown;
        return Symbols.IsMissing(text) ? ReportedLink.Nobody : ReportedLink.To(text);
    }
}
