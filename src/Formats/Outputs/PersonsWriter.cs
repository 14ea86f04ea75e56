using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Writes a row for each person, with the family, the role and how they were settled.</summary>
internal sealed class PersonsWriter(RowBuffer table)
{
    public const string Header = "household,person,economic_family,census_family,role,status,rule,probability";

    private static readonly Utf8Cell[] Roles = Utf8Cell.Codes<FamilyRole>();
    private static readonly Utf8Cell[] Statuses = Utf8Cell.Codes<RecodeStatus>();

    /// <summary>
    /// Simple households share their placements, so the rest of each such row is encoded once. Each size has only a few.
    /// </summary>
    private readonly EncodedRows?[] ofSimple = new EncodedRows?[SimpleHousehold.LargestKept + 1];

    public void Write(RecodedHousehold household)
    {
        var members = household.Household.Members;
        var known = household.IsSimple && members.Length <= SimpleHousehold.LargestKept ? Known(household) : null;
        var idStart = table.Length;
        var id = table.Id(household.Household.Id).Since(idStart);
        for (var i = 0; i < members.Length; i++)
        {
            if (i > 0)
                table.Again(id);
            table.Id(members[i].Id);
            if (known is null)
                Placed(table, household, i);
            else
                table.Cell(known[i]);
            table.End();
        }
    }

    private static void Placed(RowBuffer row, RecodedHousehold household, int person)
    {
        var place = household.Places[person];
        row.Label(place.EconomicFamily)
            .Label(place.CensusFamily)
            .Cell(Roles[(int)place.Role])
            .Cell(Statuses[(int)household.Status])
            .Name(place.Rule)
            .Number(Math.Round(household.Probability, 4));
    }

    private Utf8Cell[] Known(RecodedHousehold household)
    {
        for (var known = ofSimple[household.Places.Length]; known is not null; known = known.Next)
        {
            if (known.Places == household.Places && known.Probability == household.Probability)
                return known.Rows;
        }

        return Encode(household);
    }

    private Utf8Cell[] Encode(RecodedHousehold household)
    {
        var rows = new Utf8Cell[household.Places.Length];
        for (var i = 0; i < rows.Length; i++)
            rows[i] = table.Encode(row => Placed(row, household, i));
        ofSimple[rows.Length] = new(household.Places, household.Probability, rows, ofSimple[rows.Length]);
        return rows;
    }

    private sealed record EncodedRows(Placement[] Places, double Probability, Utf8Cell[] Rows, EncodedRows? Next);
}
