namespace FamilyEstimates.Simulation;

/// <summary>Consecutive age groups, given by their lowest ages. The last is open-ended.</summary>
internal sealed class AgeBands(params int[] lowestAges)
{
    public const int YoungestAdult = 15;

    public static AgeBands Everyone { get; } = new(0, YoungestAdult, 25, 35, 45, 55, 65);

    public static AgeBands Adults { get; } = new(YoungestAdult, 25, 35, 45, 55, 65);

    public static AgeBands AtMarriage { get; } = new(YoungestAdult, 25, 35, 45, 55);

    public IReadOnlyList<string> Labels { get; } =
    [
        .. lowestAges.Zip(lowestAges.Skip(1), (from, next) => FormattableString.Invariant($"{from}-{next - 1}")),
        FormattableString.Invariant($"{lowestAges[^1]}+"),
    ];

    public int IndexOf(int age)
    {
        var index = lowestAges.Length - 1;
        while (lowestAges[index] > age)
            index--;
        return index;
    }

    public string LabelOf(int age) => Labels[IndexOf(age)];
}
