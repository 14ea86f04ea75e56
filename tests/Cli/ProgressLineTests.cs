using FamilyEstimates.Cli;

namespace FamilyEstimates.Tests;

public class ProgressLineTests
{
    [Fact]
    public void The_line_shows_the_stage_the_share_and_the_time()
    {
        using StringWriter screen = new();
        ProgressLine line = new(screen) { Current = new("roster.csv", 0.25) };

        line.Draw(TimeSpan.FromSeconds(65));

        screen.ToString().Should().Be("\rroster.csv █████░░░░░░░░░░░░░░░  25% 1:05");
    }

    [Fact]
    public void The_line_is_rubbed_out_before_a_last_message_and_nothing_follows_that()
    {
        using StringWriter screen = new() { NewLine = "\n" };
        ProgressLine line = new(screen) { Current = new("Fit", null) };

        line.Draw(TimeSpan.FromSeconds(2));
        line.CloseWith("Stopped.");
        line.Draw(TimeSpan.FromSeconds(3));
        line.Aside(() => screen.Write("late"));

        screen.ToString().Should().Be("\rFit 0:02\r        \rStopped.\n");
    }
}
