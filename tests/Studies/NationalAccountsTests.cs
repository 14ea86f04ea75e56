namespace FamilyEstimates.Tests;

public sealed class NationalAccountsTests
{
    [Fact]
    public void Accounts_for_the_nation_alone_are_refused_for_each_region()
    {
        using var box = new Sandbox().WriteAll("s", Studies.TwoProvinces);

        box.Write("s/allowance_accounts.csv", "region,count\nCanada,18000");

        box.Run("check @s").Refuses("allowance_accounts.csv", "QC", "ON");
    }
}
