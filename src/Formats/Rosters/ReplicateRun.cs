using System.Globalization;
using System.Text.RegularExpressions;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Columns that share a name and differ by a number, such as BSW1 to BSW500, in the order of that number.</summary>
internal sealed partial record ReplicateRun(string Stem, IReadOnlyList<(Column Column, int Number)> Members)
{
    /// <summary>A run this long is taken for weights whatever its name.</summary>
    private const int Long = 30;

    public Column[] Columns => [.. Members.Select(member => member.Column)];

    public string First => Members[0].Column.Name;

    public string Last => Members[^1].Column.Name;

    /// <summary>The name without its number, as the file spells it.</summary>
    public string Prefix => string.Concat(First.Where(letter => !char.IsAsciiDigit(letter))).Trim('_', '.', ' ');

    private bool IsUnbroken => Members.Index().All(member => member.Item.Number == member.Index + 1);

    private bool LooksLikeWeights =>
        Members.Count >= Long || (Members.Count > 1 && Members[0].Number <= 1 && WeightName().IsMatch(Stem));

    /// <summary>The runs that may be replicate weights.</summary>
    public static List<ReplicateRun> WeightLike(TableHeader header) => All(header).FindAll(run => run.LooksLikeWeights);

    /// <summary>The run that has the layout's prefix, or famest's own.</summary>
    /// <exception cref="InvalidInputException">It has a gap or a repeat.</exception>
    public static ReplicateRun? Declared(TableReader table, string prefix)
    {
        string[] stems = [Spelling.Fold(prefix), "replique", "replicat"];
        var numbered = table.Header.Columns.Select(column => (Column: column, Number: NumberAfter(stems, column)));
        var found = numbered.Where(column => column.Number is not null).OrderBy(column => column.Number).ToList();
        foreach (var (place, (column, number)) in found.Index())
        {
            if (number == place + 1)
                continue;
            SourceRow header = new(table.FileName, table.Header.Line);
            Phrase expected = $"{prefix}_{place + 1}";
            throw new InvalidInputException(new Fault(header, column.Name, Messages.Roster.GapInReplicates, expected));
        }

        return found.Count == 0 ? null : new(stems[0], found.ConvertAll(one => (one.Column, one.Number!.Value)));
    }

    /// <summary>
    /// The table's only run, if it has a usual name. The scale of bootstrap weights is 1/N, but other replicates have
    /// their own, so those are taken only if they are wanted.
    /// </summary>
    public static ReplicateRun? Recognised(TableHeader header, bool isWanted)
    {
        if (WeightLike(header) is not [{ IsUnbroken: true } run])
            return null;
        return BootstrapName().IsMatch(run.Stem) || (isWanted && ReplicateName().IsMatch(run.Stem)) ? run : null;
    }

    /// <summary>What a reader should know of a run that was taken by its name alone.</summary>
    public Phrase TakenFrom(string file) => Messages.Roster.ReplicatesRecognised(file, First, Last, Members.Count);

    private static List<ReplicateRun> All(TableHeader header)
    {
        var runs =
            from column in header.Columns
            let name = Numbered().Match(Spelling.Fold(column.Name))
            where name.Success
            let number = int.Parse(name.Groups[2].Value, CultureInfo.InvariantCulture)
            orderby number
            group (column, number) by name.Groups[1].Value + name.Groups[3].Value into run
            select new ReplicateRun(run.Key, [.. run]);
        return [.. runs];
    }

    private static int? NumberAfter(string[] stems, Column column)
    {
        var name = Spelling.Fold(column.Name);
        var stem = name.TrimEnd("0123456789".ToCharArray());
        var digits = name[stem.Length..];
        var isReplicate = stems.Contains(stem) && digits.Length is > 0 and < 6;
        return isReplicate ? int.Parse(digits, CultureInfo.InvariantCulture) : null;
    }

    [GeneratedRegex("^(.*[^0-9])([0-9]{1,5})([^0-9]*)$")]
    private static partial Regex Numbered();

    [GeneratedRegex("^((bs|boot|bootstrap)(w|wt|wgt|weights?)|(wt|wgt|poids)(bs|boot|bootstrap)|bootstrap)$")]
    private static partial Regex BootstrapName();

    [GeneratedRegex("^(rep(l|licate)?(w|wt|wtp|wgt|weights?)|pwgtp)$")]
    private static partial Regex ReplicateName();

    [GeneratedRegex("wt|wgt|wght|weight|poids|pond|bsw|boot|repl|brr|jack|^(rep|bs|jk|fay)?[a-z]?w$|^(rep|bs|jk|fay)$")]
    private static partial Regex WeightName();
}
