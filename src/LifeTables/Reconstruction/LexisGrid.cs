namespace FamilyEstimates.LifeTables;

/// <summary>Numbers by year, age from -1, status and one more index: the parity, or the status entered.</summary>
internal sealed class LexisGrid(LexisFrame frame, int width)
{
    private readonly double[,,,] values = new double[
        frame.LastYear - frame.FirstYear + 1,
        frame.LastAge + 2,
        frame.Statuses.Count,
        width
    ];

    public int Width => width;

    public ref double this[int year, int age, int status, int detail = 0] =>
        ref values[year - frame.FirstYear, age + 1, status, detail];

    public double Sum(int year, int age, int status)
    {
        var sum = 0.0;
        for (var detail = 0; detail < width; detail++)
            sum += this[year, age, status, detail];
        return sum;
    }

    public double Sum(int year, int age) => frame.StatusIndexes.Sum(status => Sum(year, age, status));
}
