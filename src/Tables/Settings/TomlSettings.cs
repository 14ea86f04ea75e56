using System.Text.RegularExpressions;
using FamilyEstimates.Domain;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace FamilyEstimates.Tables;

/// <summary>Reads a TOML file into settings by dotted name.</summary>
internal static partial class TomlSettings
{
    private const int MostUnusual = 200;

    public static Dictionary<string, Setting> Parse(InputFile file)
    {
        var typed = UnicodeText.Canonical(TextBytes.ReadAll(file)).ReplaceLineEndings("\n");
        var text = QuotedOrUnusual().Replace(typed, AsPlain);
        RefuseUnusual(text, file);
        var document = SyntaxParser.Parse(text, file.Name);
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

    /// <summary>Strings and comments may hold anything. Outside them, TOML has only ASCII.</summary>
    [GeneratedRegex(
        @"""""""[\s\S]*?""""""|\x27{3}[\s\S]*?\x27{3}|""(\\.|[^""\\\n])*""|'[^'\n]*'|#.*|(?<unusual>[^\x00-\x7F])"
    )]
    private static partial Regex QuotedOrUnusual();

    /// <summary>A no-break space or a full-width digit can mean only one thing.</summary>
    private static string AsPlain(Match part)
    {
        if (!part.Groups["unusual"].Success)
            return part.Value;
        return char.IsWhiteSpace(part.Value[0]) ? " " : UnicodeText.Narrow(part.Value);
    }

    /// <summary>Names the first curly quote, dash or accented letter of each line by its number, since it may look right.</summary>
    private static void RefuseUnusual(string text, InputFile file)
    {
        var unusual = QuotedOrUnusual().Matches(text).Where(part => part.Groups["unusual"].Success);
        Fault[] faults = [.. unusual.Take(MostUnusual).Select(FaultAt).DistinctBy(fault => fault.Source.Line)];
        if (faults.Length > 0)
            throw new InvalidInputException(faults);

        Fault FaultAt(Match part)
        {
            var before = text.AsSpan(0, part.Index);
            var found = Messages.Text.UnusualCharacter(part.Value, $"U+{(int)part.Value[0]:X4}");
            return new(
                new(file.Name, before.Count('\n') + 1),
                $"{part.Index - before.LastIndexOf('\n')}",
                found,
                Messages.Setting.Toml
            );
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
