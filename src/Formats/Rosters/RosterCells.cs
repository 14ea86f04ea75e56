using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>The kinds of cell that only rosters have.</summary>
internal static class RosterCells
{
    public static CellType<Relationships> Relationship { get; } =
        Merged(CellTypes.Coded("relationship", Enum.GetValues<Relationships>()[1..]), (all, code) => all | code);

    public static CellType<Sexes> Sex { get; } = CellTypes.Coded("sex", Sexes.Male, Sexes.Female);

    public static CellType<MaritalStatuses> Status { get; } =
        Merged(CellTypes.Coded("marital_status", Enum.GetValues<MaritalStatuses>()[1..^1]), (all, code) => all | code);

    /// <summary>What a field could hold in place of a text that means nothing in it. Null if the text will do.</summary>
    public static Phrase? ExpectedInPlaceOf(string text, string field)
    {
        return field switch
        {
            "relationship" => Unless(Relationship),
            "age" => Unless(CellTypes.Age),
            "sex" => Unless(Sex),
            "marital_status" => Unless(Status),
            RosterLayout.GroupQuarters => Unless(CellTypes.Truth),
            _ => null,
        };

        Phrase? Unless<T>(CellType<T> type)
            where T : struct => type.Parse(text) is null && !Symbols.IsMissing(text) ? type.Expected(text) : null;
    }

    /// <summary>One code, or several joined by bars where the survey merges them.</summary>
    private static CellType<T> Merged<T>(CellType<T> one, Func<T?, T?, T?> join)
        where T : struct =>
        new(
            text => text.Split('|').Select(code => one.Parse(code.Trim())).Aggregate(join),
            text => Messages.Roster.MergedCodes(one.Expected(text))
        );
}
