using System.Globalization;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>
/// The settings of a TOML file by dotted name. It knows which were asked for, so that a misspelt one does not pass
/// unseen.
/// </summary>
internal sealed class SettingsFile(string name, IReadOnlyDictionary<string, Setting> settings, Findings findings)
{
    private readonly HashSet<string> asked = [];

    public bool Has(string key) => settings.ContainsKey(key);

    public string? Text(string key) =>
        Read(key, Messages.Setting.Text, value => value is List<object> ? null : AsText(value));

    public int? Whole(string key, int least, int most) =>
        (int?)Number(key, Messages.Setting.WholeNumber(least, most), value =>
            value % 1 == 0 && value >= least && value <= most
        );

    public double? Number(string key, Phrase expected, Func<double, bool> allowed) =>
        (double?)Read<object>(key, expected, value => AsNumber(value) is { } number && allowed(number) ? number : null);

    /// <summary>A setting whose text has a form of its own, such as a fraction.</summary>
    public T? Parsed<T>(string key, Phrase expected, Func<string, T?> parse)
        where T : class => Read(key, expected, value => parse(string.Join(',', AsTexts(value))));

    public bool? Truth(string key) => (bool?)Read<object>(key, Messages.Setting.Truth, value => value as bool?);

    /// <summary>A list of texts. One text stands for a list of one.</summary>
    public IReadOnlyList<string>? List(string key) => Read(key, Messages.Setting.List, AsTexts);

    public T? Choice<T>(string key, IReadOnlyDictionary<string, T> choices)
        where T : struct
    {
        var expected = Phrase.OneOf(choices.Keys.Select(choice => $"\"{choice}\""));
        return (T?)Read(key, expected, Chosen);

        object? Chosen(object value) =>
            choices.TryGetValue(AsText(value).Trim().ToLowerInvariant(), out var choice) ? choice : null;
    }

    /// <summary>The settings whose names start with a prefix, by the rest of their names.</summary>
    public Dictionary<string, string> Section(string prefix) =>
        settings
            .Keys.Where(key => key.StartsWith(prefix + ".", StringComparison.Ordinal))
            .ToDictionary(key => key[(prefix.Length + 1)..], key => Text(key) ?? "");

    /// <summary>The names of the sections within a section, in the order of the file.</summary>
    public IEnumerable<string> Subsections(string prefix) =>
        settings
            .Where(setting => setting.Key.StartsWith(prefix + ".", StringComparison.Ordinal))
            .OrderBy(setting => setting.Value.Line)
            .Select(setting => setting.Key[(prefix.Length + 1)..].Split('.')[0])
            .Distinct();

    public void Refuse(string key, Phrase expected)
    {
        var setting = settings.GetValueOrDefault(key);
        var found = setting?.ToString() ?? Messages.Setting.Absent;
        findings.Refuse(new(name, setting?.Line ?? 0), key, found, expected);
    }

    /// <summary>
    /// A near miss of a known name is a fault. Any other unknown setting may be the office's own, and is only noted.
    /// </summary>
    public void CheckForUnknown(bool strict = false)
    {
        foreach (var (key, setting) in settings.Where(setting => !asked.Contains(setting.Key)))
        {
            var meant = Spelling.Nearest(key, asked)
                ?? asked.FirstOrDefault(known => known.Split('.')[^1] == key.Split('.')[^1]);
            if (meant is not null || strict)
            {
                findings.Refuse(
                    new(name, setting.Line),
                    key,
                    Messages.Setting.Unknown(Fault.Quote(key)),
                    meant is null ? Messages.Setting.OneOf(string.Join(", ", asked)) : Messages.Setting.KnownOne(meant)
                );
                continue;
            }

            findings.Doubt(Messages.Setting.NoEffect(name, setting.Line, key));
        }
    }

    private static string AsText(object value) => UnicodeText.Canonical(value as string ?? Setting.Show(value));

    private static List<string> AsTexts(object value) => (value as List<object> ?? [value]).ConvertAll(AsText);

    private static double? AsNumber(object value)
    {
        var isNumber = double.TryParse(AsText(value), CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    private T? Read<T>(string key, Phrase expected, Func<object, T?> convert)
        where T : class
    {
        asked.Add(key);
        if (!settings.TryGetValue(key, out var setting))
            return null;
        var value = convert(setting.Value);
        if (value is null)
            Refuse(key, expected);
        return value;
    }
}
