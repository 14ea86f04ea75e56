using FamilyEstimates.Domain;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace FamilyEstimates.Tables;

/// <summary>Reads a TOML file into settings by dotted name.</summary>
internal static class TomlSettings
{
    public static Dictionary<string, Setting> Parse(InputFile file)
    {
        var document = SyntaxParser.Parse(TextBytes.ReadAll(file).ReplaceLineEndings("\n"), file.Name);
        if (document.HasErrors)
        {
            var firstOfEachLine = document.Diagnostics.DistinctBy(error => error.Span.Start.Line);
            throw new InvalidInputException([.. firstOfEachLine.Select(error => FaultOf(error, file))]);
        }

        Dictionary<string, Setting> settings = [];
        Add("", document.KeyValues);
        foreach (var table in document.Tables)
            Add(KeyOf(table.Name!) + ".", table.Items);
        return settings;

        void Add(string prefix, IEnumerable<KeyValueSyntax> pairs)
        {
            foreach (var pair in pairs)
            {
                if (pair.Value is InlineTableSyntax inline)
                    Add($"{prefix}{KeyOf(pair.Key!)}.", inline.Items.Select(item => item.KeyValue!));
                else
                    settings[prefix + KeyOf(pair.Key!)] = new(ValueOf(pair.Value!), pair.Span.Start.Line + 1);
            }
        }
    }

    private static Fault FaultOf(DiagnosticMessage error, InputFile file) =>
        new(
            new(file.Name, error.Span.Start.Line + 1),
            $"{error.Span.Start.Column + 1}",
            Messages.Setting.SyntaxError(error.Message.TrimEnd('.')),
            Messages.Setting.Toml
        );

    private static string KeyOf(KeySyntax key)
    {
        var parts = key.DotKeys.Select(dotted => dotted.Key).Prepend(key.Key);
        var names = parts.Select(part =>
            part is StringValueSyntax quoted ? quoted.Value : ((BareKeySyntax)part!).Key!.Text
        );
        return string.Join('.', names);
    }

    private static object ValueOf(ValueSyntax value) =>
        value switch
        {
            StringValueSyntax text => text.Value ?? "",
            IntegerValueSyntax whole => whole.Value,
            FloatValueSyntax number => number.Value,
            BooleanValueSyntax truth => truth.Value,
            ArraySyntax list => list.Items.Select(item => ValueOf(item.Value!)).ToList(),
            _ => value.ToString().Trim(),
        };
}
