using System.Text.RegularExpressions;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// A column such as year, wave or month. In a roster that pools several surveys, it tells apart households that share
/// a number.
/// </summary>
internal sealed partial class PeriodColumn(TableReader table, Column column)
{
    private readonly CellCache<string> texts = new(text => text);
    private readonly List<string> periods = [];
    private bool varies;

    public Column Column => column;

    public static PeriodColumn[] In(TableReader table) =>
        [
            .. from column in table.Header.Columns
            where PeriodName().IsMatch(Spelling.Fold(column.Name))
            select new PeriodColumn(table, column),
        ];

    /// <summary>Notes the period of the current row.</summary>
    public void Read()
    {
        periods.Add(texts[table.Bytes(column)]);
        varies |= periods[^1] != periods[0];
    }

    /// <summary>
    /// Refuses members, in the order read, who make a household with its own head in each of several periods. A column
    /// that describes persons, such as a year of birth, does not divide them so.
    /// </summary>
    public void EndHousehold(string id, List<Person> members, RosterField household)
    {
        if (varies && EachHasHead(members))
            throw new InvalidInputException(Pooled(id, members, household));
        periods.Clear();
        varies = false;
    }

    [GeneratedRegex(
        "^(survey|surv|ref|reference|interview|int|census|data|calendar)?"
            + "(year|yr|yyyy|wave|month|mnth|quarter|qtr|period|cycle|round|date|yearmonth|sample|time)(id|no|num|number)?$"
            + "|^(an|annee|vague|mois|trimestre|periode|ciclo)(de|d|del)?(enquete|reference)?$"
    )]
    private static partial Regex PeriodName();

    private bool EachHasHead(List<Person> members) =>
        periods
            .Zip(members)
            .GroupBy(row => row.First, row => row.Second)
            .All(period => period.Any(person => person.Relationship == Relationships.Head));

    private Fault Pooled(string id, List<Person> members, RosterField household)
    {
        var other = periods.FindIndex(period => period != periods[0]);
        var found = Messages.Roster.HouseholdRepeats(
            Fault.Quote(id),
            column.Name,
            Fault.Quote(periods[other]),
            Fault.Quote(periods[0]),
            members[0].Line
        );
        var key = string.Join(", ", household.Source.Columns.Prepend(column.Name).Select(name => $"\"{name}\""));
        return new(
            new(table.FileName, members[other].Line),
            household.Name,
            found,
            Messages.Roster.OneSurveyOrKey(key)
        );
    }
}
