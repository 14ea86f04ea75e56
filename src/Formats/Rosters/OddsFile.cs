using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>The recode's parameters, as <c>learn</c> writes them and as a demographer may amend them.</summary>
internal static class OddsFile
{
    public const string Table = "recode_odds";
    public const string Name = $"{Table}.csv";

    private const string Header = "link,rule,evidence,level,odds,starting_odds,households,meaning";

    private static readonly NumberKind Odds = new(Messages.Learning.OddsExpected, 1e-9, 1e9);
    private static readonly NumberKind Reliability = new(Messages.Learning.ReliabilityExpected, 1e-9, 1);

    public static void Write(OutputFolder folder, LearntRecode learnt, Language language) =>
        folder.WriteTable(Name, Header, learnt.Odds.InOrder(), row =>
            [
                row.Key.Link,
                row.Key.Rule,
                row.Key.Evidence,
                row.Key.Level,
                row.Value,
                learnt.Start[row.Key],
                learnt.Households.GetValueOrDefault(row.Key),
                language[ClueWords.Meaning(row.Key)],
            ]
        );

    /// <summary>The file in a folder that <c>learn</c> wrote, or that file itself.</summary>
    public static InputFile At(string path)
    {
        if (!Directory.Exists(path))
            return InputFile.At(path);
        OutputFolder.Mend(path);
        return InputFile.At(Path.Combine(path, Name));
    }

    public static RecodeOdds Read(InputFile file, ReadOptions options)
    {
        using var table = TableFile.Open(file, options, "link", "rule", "evidence", "level", "odds");
        table.ColumnUse.Expect("starting_odds", "households", "meaning");
        var odds = table.Required("odds");
        KeyColumns keys = new(table);
        UniqueRows<OddsKey> unique = new(table, Messages.Learning.KeyColumns, canAdd: false);
        var rows = unique.Read(() =>
        {
            if (keys.Read() is { } key)
                unique.Add(key, table.Number(odds, key.Link == OddsKey.HouseholdLink ? Reliability : Odds));
        });
        if (rows.Count == 0 && !options.Findings.HasFaults)
            options.Findings.Refuse(new(file.Name), null, Messages.Study.NoRows, Messages.Learning.RowsOfLearn);
        options.Findings.ThrowIfFaulty();
        return new(rows.ToDictionary(row => row.Key, row => row.Value));
    }

    private sealed class KeyColumns(TableReader table)
    {
        private static readonly string[] Relationships = Array.ConvertAll(Enum.GetValues<Relationships>(), Codes.Code);

        private readonly Column link = table.Required("link");
        private readonly Column rule = table.Required("rule");
        private readonly Column evidence = table.Required("evidence");
        private readonly Column level = table.Required("level");

        /// <summary>Null, with a fault, where the row names no parameter.</summary>
        public OddsKey? Read()
        {
            if (!IsOneOf(link, [LinkKind.Partner.Code(), LinkKind.Parent.Code(), OddsKey.HouseholdLink]))
                return null;
            OddsKey key = new(
                table.Text(link),
                table.OptionalName(rule) ?? "",
                table.Text(evidence),
                table.Text(level)
            );
            if (key.Link == OddsKey.HouseholdLink)
                return IsReliability() && HasRule(key, []) ? key : null;
            var kind = Codes.Parse<LinkKind>(key.Link);
            if (key.Evidence == OddsKey.CodesEvidence)
                return HasRule(key, []) ? OfCodes(kind, key.Level) : null;
            var known = Clues.All.Where(one => one.Kind == kind).Select(one => one.Name);
            var isSound =
                HasRule(key, [.. RecodeParameters.Links(kind).Select(row => row.Name).Distinct(), RuleNames.Learnt])
                && IsOneOf(evidence, [OddsKey.CodesEvidence, .. known])
                && IsOneOf(level, Clues.Named(key.Link, key.Evidence)!.Levels);
            return isSound ? key : null;
        }

        private bool IsReliability() =>
            IsOneOf(evidence, [OddsKey.ReliabilityEvidence])
            && IsOneOf(level, Array.ConvertAll(Enum.GetValues<Footing>(), Codes.Code));

        private bool HasRule(OddsKey key, string[] rules)
        {
            if (key.Rule.Length == 0 || rules.Length > 0)
                return key.Rule.Length == 0 || IsOneOf(rule, rules);
            table.Refuse(rule, Messages.Learning.NoRuleExpected);
            return false;
        }

        private OddsKey? OfCodes(LinkKind kind, string pair)
        {
            var sides = Array.ConvertAll(pair.Split('+'), side => side.Split('|'));
            if (sides is [var person, var other] && person.Concat(other).All(Relationships.Contains))
                return OddsKey.Of(kind, Merged(person), Merged(other));
            table.Refuse(level, Messages.Learning.TwoCodesExpected);
            return null;
        }

        private static Relationships Merged(string[] codes) =>
            codes.Select(Codes.Parse<Relationships>).Aggregate((all, code) => all | code);

        private bool IsOneOf(Column column, IReadOnlyList<string> known)
        {
            var text = table.Text(column);
            if (!known.Contains(text))
                table.Refuse(column, Spelling.OneOf(text, known));
            return known.Contains(text);
        }
    }
}
