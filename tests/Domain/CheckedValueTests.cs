using FamilyEstimates.Domain;

namespace FamilyEstimates.Tests;

public sealed class CheckedValueTests
{
    [Theory]
    [InlineData(-0.5)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void No_value_holds_nonsense(double value)
    {
        FluentActions.Invoking(() => new Probability(value)).Should().Throw<ArgumentOutOfRangeException>();
        FluentActions.Invoking(() => new YearlyRate(value)).Should().Throw<ArgumentOutOfRangeException>();
        FluentActions.Invoking(() => new Count(value)).Should().Throw<ArgumentOutOfRangeException>();
    }

    [Fact]
    public void A_rate_may_pass_one_and_a_probability_may_not()
    {
        new YearlyRate(1.5).Value.Should().Be(1.5);
        FluentActions.Invoking(() => new Probability(61)).Should().Throw<ArgumentOutOfRangeException>();
    }

    [Fact]
    public void A_region_has_a_name() =>
        FluentActions.Invoking(() => new Region(" ")).Should().Throw<ArgumentException>();
}
