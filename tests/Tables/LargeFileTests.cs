using System.Text;
using FamilyEstimates.EventHistory;
using FamilyEstimates.Formats;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Tests;

/// <summary>
/// Files of several blocks, which are read on every core, must give what their rows say wherever the cuts fall.
/// </summary>
public sealed class LargeFileTests : IDisposable
{
    private const int Households = 9000;
    private const int Persons = 3 * Households;
    private const int Spells = 60_000;

    // Inside quotes, these lines are a note. A block that started among them would take them for rows.
    private static readonly string LongNote =
        $"\"{string.Concat(Enumerable.Range(1, 30).Select(id => $"\n{900_000 + id},1,R,head,40,male,single,1,x"))}\"";

    private static readonly Dictionary<string, Func<List<string>, string>> Savings = new()
    {
        ["line feeds"] = rows => string.Join('\n', rows),
        ["Windows line ends"] = rows => string.Join("\r\n", rows) + "\r\n",
        ["carriage returns"] = rows => string.Join('\r', rows),
        ["a separator line"] = rows => "sep=,\n" + string.Join('\n', rows),
        ["a title, empty rows and a footnote"] = rows => $"A title\n\n{string.Join("\n\n", rows)}\n\nSource: made up",
        ["line breaks within quotes"] = rows =>
            string.Join('\n', rows.Select((row, i) => i % 20 == 1 ? row + LongNote : row)),
    };

    private readonly Sandbox box = new();

    public static TheoryData<string> Forms => [.. Savings.Keys];

    [Theory]
    [MemberData(nameof(Forms))]
    public void Every_household_is_whole_and_a_bad_value_is_named_by_its_line(string form)
    {
        var text = Savings[form]
            (Roster())
            .Replace("8000,3,R,child,9,", "8000,3,R,child,nine,", StringComparison.Ordinal);
        text.Length.Should().BeGreaterThan(2 * TextBlock.Size);

        var outcome = box.Write("r.csv", Encoding.UTF8.GetBytes(text)).Run("recode @r.csv --out @o").Succeeds();

        outcome.Error.Should().Contain($"line {LineOf(text, "nine")}, column age");
        box.Table("o/review.csv").Select(row => row["household"]).Should().Equal("8000");
        PersonsShouldBeInTheirFamilies();
    }

    [Fact]
    public void A_row_far_from_its_household_joins_it()
    {
        var rows = Roster();

        box.Write(
                "r.csv.gz",
                SavedForms.Gzip(Encoding.UTF8.GetBytes(string.Join('\n', [.. rows[..3], .. rows[4..], rows[3]])))
            )
            .Run("recode @r.csv.gz --out @o")
            .Succeeds();

        PersonsShouldBeInTheirFamilies();
    }

    [Fact]
    public void Faults_in_different_blocks_are_each_given_once()
    {
        var rows = Roster();
        rows[5] = rows[5][1..];
        rows.Insert(20_000, "Source: the western half");

        box.Write("r.csv", string.Join('\n', rows))
            .Run("recode @r.csv --out @o")
            .Refuses(
                "line 6, column household",
                "line 20001: found \"Source: the western half\" among the rows",
                "2 fault(s)"
            );
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void Every_episode_keeps_its_values_and_its_line(string form)
    {
        var spells = Enumerable
            .Range(0, Spells)
            .Select(i =>
                (
                    Id: i < Spells / 2 ? $"{i}" : $"w{i}",
                    Start: -(i % 7) / 4.0,
                    Stop: 1 + (i / 8.0),
                    Event: i % 3 == 0,
                    Level: $"g{(Spells - i) / 9000}"
                )
            )
            .ToList();
        var text = Savings[form]
            ([
                "id,start,stop,event,level,note",
                .. spells.Select(spell =>
                    $"{spell.Id},{spell.Start},{spell.Stop},{(spell.Event ? 1 : 0)},{spell.Level},"
                ),
            ]);
        ReadOptions options = new(new());

        var read = EpisodeTable.Read(new("e.csv", Encoding.UTF8.GetBytes(text)), new(["level"]), options);

        Enumerable
            .Range(0, read.Count)
            .Select(i => (Text(read.Ids, i), read.Start[i], read.Stop[i], read.Events[i], Text(read["level"], i)))
            .Should()
            .Equal(spells);
        read.Lines[^1].Should().Be(LineOf(text, $"w{Spells - 1}"));

        static string Text(Covariate column, int row) => column.Levels![(int)column.Values[row]];
    }

    public void Dispose() => box.Dispose();

    private static int LineOf(string text, string part) =>
        text[..text.IndexOf(part, StringComparison.Ordinal)].ReplaceLineEndings("\n").Count(letter => letter == '\n')
        + 1;

    private static List<string> Roster() =>
        [
            Studies.RosterHeader + ",note",
            .. from household in Enumerable.Range(1, Households)
            from person in new[]
            {
                "1,R,head,40,male,married",
                "2,R,spouse,38,female,married",
                "3,R,child,9,female,single",
            }
            select $"{household},{person},1234.567891,",
        ];

    private void PersonsShouldBeInTheirFamilies()
    {
        string[] roles = ["head", "spouse", "child"];
        box.Table("o/persons.csv")
            .Select(row => $"{row["household"]} {row["person"]} {row["census_family"]} {row["role"]}")
            .Should()
            .Equal(Enumerable.Range(0, Persons).Select(i => $"{1 + (i / 3)} {1 + (i % 3)} 1 {roles[i % 3]}"));
    }
}
