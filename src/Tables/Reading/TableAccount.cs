using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>Says how a table was read, once its last row has been.</summary>
internal static class TableAccount
{
    private const string SurveyFolder = "survey/";

    public static void Give(TableReader table, Findings findings)
    {
        var name = ShortName(table.FileName);
        var tally = table.Tally;
        findings.Inputs.Record(
            table.FileName,
            new(name, Form(table), table.ColumnUse.Roles, tally.Read, tally.Omissions)
        );
        if (!tally.HasData && (table.Header.Line > 0 || table.Format is not null))
            findings.Doubt(Messages.Reading.NoRows(name));
        foreach (var doubt in table.ColumnUse.Doubts(name))
            findings.Doubt(doubt);
    }

    /// <summary>A report may be published, so it names no folder but a study's own.</summary>
    private static string ShortName(string file)
    {
        var name = Path.GetFileName(file);
        return file == SurveyFolder + name ? file : name;
    }

    private static Phrase Form(TableReader table)
    {
        if (table.Format is { } format)
            return format;
        var source = table.Sheet is { } sheet ? Messages.Reading.Sheet(Fault.Quote(sheet)) : table.EncodingName;
        return Phrase.Join(", ", source, DecimalMark(table));
    }

    /// <summary>The mark that the numbers show, or failing that the one that they would have been read with.</summary>
    private static Phrase DecimalMark(TableReader table) =>
        (table.Tally.HasDecimalPoint, table.Tally.HasDecimalComma, table.Options.DecimalMark) switch
        {
            (true, true, _) => Messages.Reading.BothMarks,
            (true, false, _) or (false, false, '.') => Messages.Reading.DecimalPoint,
            (false, true, _) or (false, false, ',') => Messages.Reading.DecimalComma,
            _ => table.Header.Separator is ',' or ' ' ? Messages.Reading.DecimalPoint : Messages.Reading.NoMark,
        };
}
