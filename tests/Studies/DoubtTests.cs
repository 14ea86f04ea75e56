namespace FamilyEstimates.Tests;

/// <summary>Input that may be right, but is more likely a slip, gives a warning.</summary>
public sealed class DoubtTests : IDisposable
{
    private readonly Sandbox box = new Sandbox().WriteAll("s", Studies.TwoProvinces);

    [Fact]
    public void Brides_with_no_grooms_are_doubted()
    {
        box.Replace("s/marriages.csv", "single,160", "single,0")
            .Replace("s/marriages.csv", "divorced,40", "divorced,0");

        Warnings().Should().Contain("ON has 200 brides and 0 grooms");
    }

    [Fact]
    public void A_row_that_one_year_lacks_is_doubted()
    {
        AddSecondYear().Replace("s/deaths.csv", "1977,ON,male,65+,married,70\n", "");

        Warnings().Should().Contain("deaths.csv: ON has no row for 1977 like line 5");
    }

    [Fact]
    public void A_zero_in_the_rows_that_move_families_is_not_hidden_by_the_others()
    {
        AddSecondYear().Replace("s/divorces.csv", "1977,ON,0,20", "1977,ON,0,0");

        Warnings().Should().Contain("0 dependent children is zero for ON in 1977");
    }

    [Fact]
    public void A_status_that_straddles_rows_and_takes_a_wider_one_is_doubted()
    {
        box.Write(
            "s/marriage_formation.csv",
            "sex,age_group,marital_status,probability\nall,all,widowed,0.2\nall,all,divorced,0.4\nall,all,all,0.7"
        );

        Warnings().Should().Contain("widowed_or_divorced straddles the statuses");
    }

    [Fact]
    public void A_decision_that_leaves_out_a_person_says_so()
    {
        box.Write("d.csv", "household,person,census_family,role\n6,1,1,head\n6,3,1,child")
            .Run("review import @s @d.csv")
            .Refuses("lists persons 1, 3, but the household has 1, 2, 3, 4");
    }

    public void Dispose() => box.Dispose();

    private string Warnings() => box.Run("check @s").Succeeds().Error;

    private Sandbox AddSecondYear()
    {
        foreach (
            var (name, text) in Studies.TwoProvinces.Where(file =>
                file.Key != "census_families.csv" && file.Value.Contains("\n1976,", StringComparison.Ordinal)
            )
        )
        {
            box.Append(
                $"s/{name}",
                string.Join(
                    '\n',
                    text.Split('\n')
                        .Where(line => line.StartsWith("1976,", StringComparison.Ordinal))
                        .Select(line => "1977" + line[4..])
                )
            );
        }

        return box.Replace("s/study.toml", "= 1977", "= 1978");
    }
}
