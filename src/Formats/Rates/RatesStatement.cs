using System.Security.Cryptography;
using System.Text;
using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>What a rates folder says of one of its tables. Null is not stated.</summary>
internal sealed record TableStatement
{
    public AgeMeaning? Ages { get; init; }

    /// <summary>Whether the presence of children counts those who live with their father as gone.</summary>
    public bool? WithFatherAreOut { get; init; }

    /// <summary>Whether it counts those whose mother has died as gone.</summary>
    public bool? OrphansAreOut { get; init; }

    /// <summary>Of the file that this was said of. Without one, it holds for whatever the table has.</summary>
    public string? Fingerprint { get; init; }
}

/// <summary>The file in which a rates folder states, table by table, what its figures mean.</summary>
internal sealed class RatesStatement
{
    public const string FileName = "rates.toml";
    public const string Presence = "child_presence";

    private const int FingerprintLength = 16;

    private static readonly Dictionary<string, AgeMeaning> AgeMeanings = new()
    {
        ["exact"] = AgeMeaning.Exact,
        ["start-of-year"] = AgeMeaning.StartOfYear,
    };

    private readonly OrderedDictionary<string, TableStatement> tables = [];

    /// <summary>The tables of rates by age.</summary>
    public static IReadOnlyList<RateKind> Kinds { get; } =
    [RateKind.Mortality, RateKind.Transitions, RateKind.Fertility, RateKind.Emigration];

    /// <summary>A folder's statement, which is empty if it has no such file.</summary>
    public static RatesStatement Read(string folder, Findings findings)
    {
        RatesStatement statement = new();
        var path = Path.Combine(folder, FileName);
        if (!Path.Exists(path))
            return statement;

        SettingsFile file = new(FileName, TomlSettings.Parse(InputFile.At(path, FileName)), findings);
        foreach (var name in Kinds.Select(kind => kind.Code()))
            Add(name, new() { Ages = file.Choice($"{name}.ages", AgeMeanings) });
        Add(
            Presence,
            new()
            {
                WithFatherAreOut = file.Truth($"{Presence}.with_father_are_out"),
                OrphansAreOut = file.Truth($"{Presence}.orphans_are_out"),
            }
        );
        file.CheckForUnknown(strict: true);
        findings.ThrowIfFaulty();
        return statement;

        void Add(string name, TableStatement table)
        {
            var fingerprint = file.Text($"{name}.fingerprint");
            if (table != new TableStatement())
                statement.tables[name] = table with { Fingerprint = fingerprint };
        }
    }

    /// <summary>What is stated of a table, unless its file is absent, or has changed since. A change is a doubt.</summary>
    public TableStatement? Of(string name, string? path, Findings findings)
    {
        if (!File.Exists(path) || !tables.TryGetValue(name, out var table))
            return null;
        if (table.Fingerprint is null || table.Fingerprint == FingerprintOf(InputFile.ReadAllBytes(path)))
            return table;

        var file = Path.GetFileName(path);
        var meaning =
            name == Presence ? Messages.RatesStatement.PresenceAsItStands : Messages.RatesStatement.AgesAsTheyStand;
        findings.Doubt(Messages.RatesStatement.TableChanged(file, name, meaning));
        return null;
    }

    /// <summary>Stages the file, with what is now said of some tables that are staged in the same folder.</summary>
    public void Write(OutputFolder folder, IEnumerable<(string Name, TableStatement Statement)> written)
    {
        var contents = folder.Contents();
        foreach (var (name, table) in written)
        {
            if (contents.TryGetValue($"{name}.csv", out var content))
                tables[name] = table with { Fingerprint = FingerprintOf(content) };
        }

        folder.Write(FileName, string.Join('\n', tables.Select(table => Section(table.Key, table.Value))));
    }

    /// <summary>Line ends do not count, since copying a folder between systems may change them.</summary>
    private static string FingerprintOf(byte[] content)
    {
        var text = Encoding.Latin1.GetString(content).ReplaceLineEndings("\n").TrimEnd('\n');
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.Latin1.GetBytes(text)))[..FingerprintLength];
    }

    private static string Section(string name, TableStatement table)
    {
        (string Key, object? Value)[] settings =
        [
            ("ages", AgeMeanings.FirstOrDefault(meaning => meaning.Value == table.Ages).Key),
            ("with_father_are_out", table.WithFatherAreOut),
            ("orphans_are_out", table.OrphansAreOut),
            ("fingerprint", table.Fingerprint),
        ];
        var stated = settings.Where(setting => setting.Value is not null);
        return $"[{name}]\n"
            + string.Concat(stated.Select(setting => $"{setting.Key} = {Setting.Show(setting.Value!)}\n"));
    }
}
