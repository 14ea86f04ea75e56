using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>A column of episodes: numbers, or a factor of text levels.</summary>
public sealed class Covariate
{
    private Covariate(string name, double[] values, IReadOnlyList<string>? levels)
    {
        Name = name;
        Values = values;
        Levels = levels;
    }

    /// <summary>The column's name.</summary>
    public string Name { get; }

    /// <summary>A factor's levels, in natural order. Null for a column of numbers.</summary>
    public IReadOnlyList<string>? Levels { get; }

    /// <summary>Each episode's number, or the position of its level. NaN is missing.</summary>
    internal double[] Values { get; }

    /// <summary>Levels that look like another level misspelt, which may be why a model has no estimate.</summary>
    internal IReadOnlyList<Fault> Slips { get; private init; } = [];

    /// <summary>A column of numbers. NaN is missing.</summary>
    /// <exception cref="ArgumentException">A number is infinite.</exception>
    public static Covariate Numeric(string name, IEnumerable<double> values)
    {
        double[] numbers = [.. values];
        if (Array.Exists(numbers, double.IsInfinity))
            throw new ArgumentException($"The numbers of {name} must be finite, or NaN where missing.", nameof(values));
        return new(name, numbers, null);
    }

    /// <summary>A factor. Null is missing.</summary>
    public static Covariate Factor(string name, IEnumerable<string?> values)
    {
        var texts = values.ToList();
        var levels = texts.OfType<string>().Distinct().Order(NaturalOrder.Instance).ToList();
        var positions = levels.Index().ToDictionary(level => level.Item, level => (double)level.Index);
        return new(name, [.. texts.Select(text => text is null ? double.NaN : positions[text])], levels);
    }

    /// <summary>A column from its stored form: numbers, or with levels their positions.</summary>
    internal static Covariate Of(
        string name,
        double[] values,
        IReadOnlyList<string>? levels,
        IReadOnlyList<Fault>? slips = null
    ) => new(name, values, levels) { Slips = slips ?? [] };

    /// <summary>The same column as a factor, with a level for each distinct number.</summary>
    internal Covariate AsFactor()
    {
        if (Levels is not null)
            return this;
        var numbers = Values.Where(value => !double.IsNaN(value)).Distinct().Order().ToArray();
        return new(
            Name,
            Array.ConvertAll(Values, value => double.IsNaN(value) ? value : Array.BinarySearch(numbers, value)),
            Array.ConvertAll(numbers, number => number.ToString(System.Globalization.CultureInfo.InvariantCulture))
        );
    }

    internal Covariate Rows(int[] rows) =>
        new(Name, Array.ConvertAll(rows, row => Values[row]), Levels) { Slips = Slips };
}
