namespace FamilyEstimates.Tests;

public sealed class HouseholdFileTests : IDisposable
{
    private const string Persons = "household,person,relationship,age,sex,marital_status";
    private const string Joined = "distribute @p.csv --households @h.csv --totals @t.csv --out @joined";

    private readonly Sandbox box = new();

    public HouseholdFileTests() =>
        box.Write(
                "p.csv",
                Persons + "\n1,1,head,40,male,married\n1,2,spouse,40,female,married\n2,1,head,70,male,widowed"
            )
            .Write("t.csv", "region,families\nA,1000");

    /// <summary>The files are in different orders, and there are more clusters than one byte can number.</summary>
    [Theory]
    [InlineData("stratum,cluster", false)]
    [InlineData("stratum,cluster", true)]
    [InlineData("replicate_1,replicate_2", false)]
    public void Two_files_give_what_one_does(string design, bool rowsApart)
    {
        Random random = new(17);
        var ids = Enumerable.Range(1, 2000).ToArray();
        var cells = ids.ToDictionary(
            id => id,
            id => $"A,{random.Next(1, 99)},{(id % 3 == 0 ? "own" : "rent")},{1 + (id % 4)},{1 + (id % 600)}"
        );
        var heads = ids.Select(id => (Id: id, Row: $"{id},1,head,40,female,married"));
        var others = ids.Select(id =>
            (Id: id, Row: id % 5 == 0 ? $"{id},2,child,9,male," : $"{id},2,spouse,41,male,married")
        );
        var persons = heads.Concat(others).OrderBy(person => rowsApart ? 0 : person.Id).ToList();
        random.Shuffle(ids);
        var columns = $"region,weight,tenure,{design}";
        box.Write("p.csv", string.Join('\n', persons.Select(person => person.Row).Prepend(Persons)))
            .Write("h.csv", string.Join('\n', ids.Select(id => $"{id},{cells[id]}").Prepend($"household,{columns}")))
            .Write(
                "one.csv",
                string.Join(
                    '\n',
                    persons.Select(person => $"{person.Row},{cells[person.Id]}").Prepend($"{Persons},{columns}")
                )
            );

        box.Run(Joined + " --by tenure").Succeeds();
        box.Run("distribute @one.csv --totals @t.csv --by tenure --out @one").Succeeds();

        box.Text("joined/families.csv").Should().Contain("rent").And.Be(box.Text("one/families.csv"));
    }

    [Theory]
    [InlineData("1,A,5", "p.csv, line 4, column household", "a row for it in")]
    [InlineData("1,A,5\n2,A,6\n1,A,5", "h.csv, line 4, column household", "a second time")]
    [InlineData("1,A,5\n2,A,heavy", "h.csv, line 3, column weight", "heavy")]
    [InlineData("1,A,5\n2,A,6\nNA,A,6", "h.csv, line 4, column household", "on every row")]
    [InlineData("1,A,\n2,A,6", "p.csv, line 2", "no weight")]
    public void A_join_that_cannot_be_trusted_is_refused(string rows, string where, string what) =>
        box.Write("h.csv", "household,region,weight\n" + rows).Run(Joined).Refuses(where, what);

    [Fact]
    public void A_study_finds_the_household_file_beside_its_roster()
    {
        box.Run("init @s").Succeeds();
        box.Run("estimate @s --out @before").Succeeds();
        var name = "s/survey/" + Path.GetFileNameWithoutExtension(Directory.GetFiles(box["s/survey"]).Max());
        var regions = box.Table(name + ".csv").Select(row => $"{row["household"]},{row["region"]}").Distinct();
        box.Write(name + "_households.csv", string.Join('\n', regions.Prepend("household,region")));
        box.Replace(name + ".csv", ",region,", ",unread,");

        box.Run("estimate @s --out @after").Succeeds();

        box.Text("after/families.csv").Should().Be(box.Text("before/families.csv"));
    }

    public void Dispose() => box.Dispose();
}
