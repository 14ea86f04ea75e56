using System.Globalization;

namespace FamilyEstimates.Tests.Simulation;

/// <summary>A row of generated CSV, which has no quoted fields.</summary>
internal sealed class CsvRow(string[] header, string[] fields)
{
    public string this[string column] => fields[Array.IndexOf(header, column)];

    public static List<CsvRow> Parse(string text)
    {
        var lines = text.TrimEnd('\n').Split('\n').Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(fields => new CsvRow(lines[0], fields))];
    }

    public static Dictionary<string, double> Totals(IEnumerable<CsvRow> rows, string column, params string[] by) =>
        rows.GroupBy(row => string.Join(' ', by.Select(key => row[key])))
            .ToDictionary(group => group.Key, group => group.Sum(row => row.Number(column)));

    public double Number(string column) => double.Parse(this[column], CultureInfo.InvariantCulture);
}
