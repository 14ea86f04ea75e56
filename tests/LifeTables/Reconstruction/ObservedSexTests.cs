namespace FamilyEstimates.Tests;

public sealed class ObservedSexTests
{
    [Fact]
    public void The_deaths_of_men_are_not_added_to_those_of_women()
    {
        using Sandbox box = new();
        box.Run("init @c --example family-chain").Succeeds();
        var lines = box.Text("c/observed/deaths.csv").TrimEnd().Split('\n');
        var bySex = lines.Skip(1).SelectMany(line => new[] { $"{line},female", $"{line},male" });
        box.Write("c/observed/deaths.csv", string.Join('\n', bySex.Prepend($"{lines[0]},sex")));

        box.Run("reconstruct @c/observed --out @o").Refuses("deaths.csv, line 3, column sex", "women only");
    }
}
