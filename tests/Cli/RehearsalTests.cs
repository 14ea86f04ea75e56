using FamilyEstimates.Cli;

namespace FamilyEstimates.Tests;

public sealed class RehearsalTests
{
    /// <summary>A run never looks at how its rehearsal ended, so a broken one would only make it slower.</summary>
    [Theory]
    [InlineData("estimate")]
    [InlineData("recode")]
    [InlineData("hazard")]
    public void A_rehearsal_runs_to_its_end(string command) =>
        Rehearsal.Of(command).Should().NotBeEmpty().And.AllSatisfy(stage => stage.Should().NotThrow());
}
