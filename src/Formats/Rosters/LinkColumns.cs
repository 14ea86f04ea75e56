using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads a person's partner, mother and father. A roster may have any of the three columns.</summary>
internal sealed class LinkColumns(LinkColumn partner, LinkColumn mother, LinkColumn father)
{
    /// <summary>Null where the roster has none of them.</summary>
    public static LinkColumns? In(TableReader table, Func<string, RosterField> field)
    {
        RosterField[] fields = [field("partner"), field("mother"), field("father")];
        if (!Array.Exists(fields, one => one.IsPresent))
            return null;
        return new(new(table, fields[0]), new(table, fields[1]), new(table, fields[2]));
    }

    public ReportedLinks Read(List<Fault> unreadable) =>
        new(partner.Read(unreadable), mother.Read(unreadable), father.Read(unreadable));
}

/// <summary>A column of links. A blank is nobody in the household, and a question mark is not known.</summary>
internal sealed class LinkColumn(TableReader table, RosterField field)
{
    private readonly CellCache<ReportedLink> links = new(cell => Parse(cell, field.Source));
    private readonly Presence[] presences = field.IsPresent
        ? [.. field.Source.PresentIf.Select(sign => new Presence(table, sign.Key, sign.Value))]
        : [];

    public ReportedLink Read(List<Fault> unreadable)
    {
        if (!field.IsPresent)
            return ReportedLink.Unknown;
        if (field.IsError())
        {
            unreadable.Add(field.Fault(Messages.Roster.NotAnError));
            return ReportedLink.Unknown;
        }

        var link = links[field.Bytes];
        var lacksNumber = presences.Length > 0 && link.Person is null && Array.Exists(presences, sign => sign.IsGiven);
        return lacksNumber ? ReportedLink.Unknown : link;
    }

    private static ReportedLink Parse(string cell, FieldSource source)
    {
        var text = source.Translate(cell) ?? cell;
        if (text == "?")
            return ReportedLink.Unknown;
        return Symbols.IsMissing(text) ? ReportedLink.Nobody : ReportedLink.To(text);
    }

    /// <summary>A column in which one code says that the relative lives in the household.</summary>
    private sealed class Presence(TableReader table, string name, string code)
    {
        private readonly Column column = table.Required(name);
        private readonly CellCache<bool> says = new(cell => FieldSource.AreOneCode(cell, code));

        public bool IsGiven => says[table.Bytes(column)];
    }
}
