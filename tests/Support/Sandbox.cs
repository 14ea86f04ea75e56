using System.Globalization;
using CsvHelper;
using FamilyEstimates.Cli;

namespace FamilyEstimates.Tests;

/// <summary>What a run of famest gave.</summary>
internal sealed record Outcome(int Exit, string Out, string Error)
{
    /// <summary>Standard error without the lines that say how each file was read.</summary>
    public string Warnings =>
        string.Join('\n', Error.Split('\n').Where(line => !line.StartsWith("Read ", StringComparison.Ordinal))).Trim();

    public Outcome Succeeds()
    {
        Exit.Should().Be(0, Error);
        return this;
    }

    /// <summary>Bad input: exit 1, and a message that has each of these parts.</summary>
    public Outcome Refuses(params string[] parts)
    {
        Exit.Should().Be(1, Error);
        Error.Should().ContainAll(parts).And.NotContain("   at ");
        return this;
    }
}

/// <summary>One row of a CSV file, by column name.</summary>
internal sealed class Row : Dictionary<string, string>
{
    public double Number(string column) => double.Parse(this[column], CultureInfo.InvariantCulture);
}

/// <summary>A temporary folder in which famest is run as a user runs it. In arguments, "@name" is a path inside it.</summary>
internal sealed class Sandbox : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("famest-test-").FullName;

    public string this[string name] => Path.Combine(Root, name);

    public static List<Row> ReadCsv(string path)
    {
        using var csv = CsvReader.FromFile(path, new() { Separator = ',' });
        List<Row> rows = [];
        while (csv.Read())
        {
            rows.Add([]);
            foreach (var (i, name) in csv.Headers.Index())
                rows[^1][name] = csv.GetString(i);
        }

        return rows;
    }

    public Sandbox Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text + "\n"));

    public Sandbox Write(string name, byte[] content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllBytes(this[name], content);
        return this;
    }

    public Sandbox WriteAll(string folder, IEnumerable<KeyValuePair<string, string>> files)
    {
        foreach (var (name, text) in files)
            Write($"{folder}/{name}", text.TrimEnd('\n'));
        return this;
    }

    public Sandbox Replace(string name, string old, string with)
    {
        Text(name).Should().Contain(old);
        return Write(name, Text(name).Replace(old, with, StringComparison.Ordinal).TrimEnd('\n'));
    }

    public Sandbox Append(string name, string lines) => Write(name, Text(name) + lines);

    public string Text(string name) => File.ReadAllText(this[name]);

    public List<Row> Table(string name) => ReadCsv(this[name]);

    public Outcome Run(string command, params string[] more)
    {
        using StringWriter output = new() { NewLine = "\n" };
        using StringWriter error = new() { NewLine = "\n" };
        var args = command
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Concat(more)
            .Select(arg => arg.StartsWith('@') ? this[arg[1..]] : arg);
        return new(App.Run([.. args], new(output, error)), output.ToString(), error.ToString());
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
