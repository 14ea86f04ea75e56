using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Reports;

namespace FamilyEstimates.Tests;

public sealed class LabelTests
{
    [Fact]
    public void Every_method_has_a_label() =>
        Enum.GetValues<Method>().Where(method => Language.French.Label(method) == method.Code()).Should().BeEmpty();
}
