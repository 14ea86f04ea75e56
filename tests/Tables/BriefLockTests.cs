using FamilyEstimates.Tables;

namespace FamilyEstimates.Tests;

public class BriefLockTests
{
    [Theory]
    [InlineData(BriefLocks.InUse, 2, 3, false)]
    [InlineData(BriefLocks.InUse, 1000, 20, true)]
    [InlineData(28, 2, 1, true)]
    public void Only_a_file_in_use_is_tried_again_and_not_for_ever(int result, int failures, int expected, bool fails)
    {
        var tries = 0;

        var failure = Record.Exception(() =>
            BriefLocks.Outwait(() =>
            {
                if (++tries <= failures)
                    throw new IOException("", result);
            })
        );

        (tries, failure is IOException).Should().Be((expected, fails));
    }
}
