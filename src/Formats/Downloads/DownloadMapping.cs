using FamilyEstimates.Domain;
using static FamilyEstimates.Formats.MemberLabels;

namespace FamilyEstimates.Formats;

/// <summary>Works out what a download counts and what its dimensions are, and turns its cells into rows of study tables.</summary>
internal sealed class DownloadMapping(Download download, ImportChoices choices, Findings findings)
{
    public List<ImportedTable> Tables()
    {
        var cells = choices.CellsOf(download);
        var members = MembersOf(download, cells);
        var destination = members.FindIndex(all => all.TrueForAll(IsEndOfMove));
        var measured = members.FindIndex(all => all.Exists(member => Named(member) is not null));
        var overall =
            destination >= 0 ? Counted.InterprovincialMigrants
            : measured >= 0 ? null
            : choices.Counted ?? Named(download.Product ?? "");
        var measures = cells.ToLookup(cell => overall ?? (measured < 0 ? null : Named(cell.Members[measured])));
        var kinds = measures
            .Select(group => group.Key)
            .OfType<Counted>()
            .Where(kind => destination >= 0 || (choices.Counted ?? kind) == kind)
            .ToList();
        if (kinds.Contains(Counted.NetEmigration))
            kinds.Remove(Counted.Emigration);

        var sex = Dimension(members, CellTypes.Sex);
        var age = Dimension(members, Age);
        var status = Dimension(members, CellTypes.Status);
        var fixedMembers = Enumerable
            .Range(0, members.Count)
            .Except([sex, age, status, destination, measured])
            .Where(i => kinds.Count > 0 && members[i].Count > 1)
            .ToDictionary(i => i, i => TotalOf(download.Dimensions[i], members[i]));
        findings.ThrowIfFaulty();
        return
        [
            .. kinds
                .Select(kind => new ImportedTable(
                    kind,
                    measures[kind].All(cell => CellTypes.Year.Parse(cell.Period) is not null),
                    [
                        .. measures[kind]
                            .Where(cell => fixedMembers.All(chosen => cell.Members[chosen.Key] == chosen.Value))
                            .SelectMany(cell => Rows(cell, kind)),
                    ]
                ))
                .GroupBy(table => table.Name)
                .Select(same => same.First() with { Rows = [.. same.SelectMany(table => table.Rows)] }),
        ];

        IEnumerable<ImportedRow> Rows(DownloadCell cell, Counted kind)
        {
            if (CellTypes.FlowYear.Parse(cell.Period) is not { } year)
            {
                throw new InvalidInputException(
                    new Fault(
                        new(download.File, cell.Line),
                        "reference period",
                        Fault.Quote(cell.Period),
                        "a year or a pair of years; download the annual table"
                    )
                );
            }

            var region = choices.RegionOf(cell.Geography, findings);
            var end = destination < 0 ? "" : choices.RegionOf(cell.Members[destination], findings);
            if (
                !choices.Keeps(year)
                || region is null
                || end is null
                || (
                    Member(cell, sex, CellTypes.Sex, Sexes.All),
                    Member(cell, age, Age, AgeGroup.All),
                    Member(cell, status, CellTypes.Status, MaritalStatuses.All)
                )
                    is not
                    ({ } s, { } a, { } m)
            )
            {
                return [];
            }

            var detail = kind switch
            {
                Counted.Immigration => "immigration",
                Counted.Emigration or Counted.NetEmigration => "emigration",
                _ => destination < 0 ? null : end,
            };
            ImportedRow row = new(
                year,
                region,
                detail,
                new(s, a, m),
                cell.Value,
                cell.Symbol,
                cell.Line,
                IsNewborn: age >= 0 && cell.Members[age].StartsWith('-') && a.To == 0
            );

            // A study counts the persons who marry, two for each marriage.
            return kind == Counted.Marriages && sex < 0 && !cell.Unit.StartsWith("Person", StringComparison.Ordinal)
                ?
                [
                    row with
                    {
                        Persons = row.Persons with { Sex = Sexes.Male },
                    },
                    row with
                    {
                        Persons = row.Persons with { Sex = Sexes.Female },
                    },
                ]
                : [row];
        }
    }

    private string? TotalOf(string dimension, List<string> members)
    {
        if (members.FindAll(IsTotal) is [var total])
            return total;
        findings.Refuse(
            new(download.File),
            dimension,
            $"several members and no one total ({string.Join("; ", members.Take(6))})",
            $"a choice: --where \"{dimension}={members[0]}\""
        );
        return null;
    }
}
