using FamilyEstimates.Domain;

namespace FamilyEstimates.Formats;

/// <summary>A census figure with what it counts: all families or households, or the families of one type.</summary>
internal sealed record CensusCell(string Counted, DownloadCell Cell);

/// <summary>Finds, in a census table of any dimensions, the cells that count each family or household once.</summary>
internal sealed class CensusMargins(Download download, Findings findings)
{
    /// <param name="cells">The table's cells.</param>
    /// <param name="total">The code of what the table counts.</param>
    public List<CensusCell> Of(List<DownloadCell> cells, string total)
    {
        var members = MemberLabels.MembersOf(download, cells);
        var censusYear = members.FindIndex(all => all.TrueForAll(member => CellTypes.Year.Parse(member) is not null));
        var structure = total == CensusLabels.Families ? members.FindIndex(all => all.Exists(IsType)) : -1;
        var margins = Enumerable
            .Range(0, members.Count)
            .Except([censusYear, structure])
            .ToDictionary(i => i, i => MarginOf(download.Dimensions[i], members[i]));
        var allTypes = structure < 0 ? null : members[structure].Find(IsAllTypes);

        List<CensusCell> found = [];
        foreach (var cell in cells.Where(cell => margins.All(margin => cell.Members[margin.Key] == margin.Value)))
        {
            var isTotal = structure < 0 || cell.Members[structure] == allTypes;
            var counted = isTotal ? total : CensusLabels.Code(cell.Members[structure]);
            if (counted is null)
                continue;
            found.Add(new(counted, censusYear < 0 ? cell : cell with { Period = cell.Members[censusYear] }));
        }

        RefuseTwins(found);
        return found;
    }

    private static bool IsType(string member) => CensusLabels.Code(member) is not (null or CensusLabels.Families);

    private static bool IsAllTypes(string member) => MemberLabels.IsTotal(member) && !IsType(member);

    /// <summary>A census table lists a dimension's total first, and its count before its averages.</summary>
    private string? MarginOf(string dimension, List<string> members)
    {
        var first = members[0];
        var isCount = first.Split(' ')[0] is "Number" or "Count" or "Nombre" or "Chiffres";
        if (members.Count == 1 || MemberLabels.IsTotal(first) || isCount)
            return first;
        return download.TotalOf(dimension, members, findings);
    }

    private void RefuseTwins(List<CensusCell> found)
    {
        foreach (var same in found.GroupBy(figure => (figure.Cell.Period, figure.Cell.Geography, figure.Counted)))
        {
            if (same.ToList() is not [var first, var second, ..])
                continue;
            findings.Refuse(
                new(download.File, second.Cell.Line),
                null,
                Messages.Download.SecondCellInPlace(first.Cell.Line, first.Cell.Geography),
                Messages.Download.OneCellForEachPlace
            );
        }
    }
}
