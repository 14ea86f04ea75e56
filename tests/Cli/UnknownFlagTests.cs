namespace FamilyEstimates.Tests;

public sealed class UnknownFlagTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("check @study --method combined", "--method")]
    [InlineData("check --method combined @study", "--method")]
    [InlineData("demo --force", "--force")]
    [InlineData("review export @study --port 80", "--port")]
    public void An_unknown_flag_is_named_and_is_no_file(string command, string flag)
    {
        var outcome = box.Run(command);

        outcome.Exit.Should().Be(2);
        outcome.Error.Should().Contain($"'{flag}'");
    }
}
