using FamilyEstimates.Domain;
using FamilyEstimates.Review;

namespace FamilyEstimates.Tests;

/// <summary>
/// The two-province study, whose household 6 is open: a mother, two daughters, and a grandchild who could be either's.
/// </summary>
public abstract class ReviewFixture : IDisposable
{
    private protected const string Hostile = "=1+1 <img src=x onerror=\"document.title='hit'\"> é, \"q\"";

    private protected Sandbox Box { get; } = new Sandbox().WriteAll("s", Studies.TwoProvinces);

    public void Dispose()
    {
        Box.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected Task<ReviewServer> Serve() =>
        ReviewServer.StartAsync(ReviewQueue.Open(Box["s"]), 0, Language.English, "tester", () =>
            "2020-01-02T03:04:05Z"
        );

    /// <summary>
    /// Ontario's lone mothers in the next estimate, as a share. It is 1/3 while household 6 holds two of them, and 1/5
    /// with one.
    /// </summary>
    private protected double LoneMothers()
    {
        Box.Run("estimate @s").Succeeds();
        return Box.Table("s/out/families.csv")
            .Single(row => (row["region"], row["category"]) == ("ON", "female_lone_parent"))
            .Number("share");
    }

    private protected List<Store.DecisionEntry> History() => new Store.DecisionLog(new(Box["s"])).History();
}
