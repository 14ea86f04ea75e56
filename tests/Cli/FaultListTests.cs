namespace FamilyEstimates.Tests;

public sealed class FaultListTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public void A_fault_on_many_lines_is_said_once_with_all_of_them()
    {
        var rows = Enumerable.Range(2, 14).Select(line => $"{line},{(line == 6 ? "soon" : "later")},1");
        box.Write("episodes.csv", "id,stop,event\n" + string.Join('\n', rows));

        var outcome = box.Run("hazard @episodes.csv --out @out")
            .Refuses("line 2, column stop", "The same on lines 3–5, 7–15.", "line 6, column stop", "14 fault(s)");

        outcome
            .Error.Split('\n')
            .Where(line => line.StartsWith("error:", StringComparison.Ordinal))
            .Should()
            .HaveCount(2);
    }
}
