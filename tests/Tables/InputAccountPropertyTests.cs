using System.Globalization;
using System.Text.RegularExpressions;

namespace FamilyEstimates.Tests;

/// <summary>Holds the account that each command gives of a file to a count of that file's lines.</summary>
public sealed partial class InputAccountPropertyTests
{
    [Fact]
    public void Every_reader_accounts_for_every_line_of_its_file()
    {
        using Sandbox box = new();
        var samples = MutationTests.Samples(box).Where(IsReadAsText).ToList();
        samples.Should().HaveCountGreaterThan(50);
        foreach (var (seed, (file, command)) in samples.Index())
        {
            var clean = box.Text(file);
            var isDownload = command.StartsWith("import", StringComparison.Ordinal);
            var rows = clean.ReplaceLineEndings("\n").TrimEnd('\n').Split('\n');
            var padded = Pad(rows, new(seed), onlyAtEnd: isDownload);
            File.WriteAllText(box[file], padded.Text);

            var account = Account.In(box.Run(command).Succeeds().Error, file);

            var sample = $"{command} reads {file}";
            var hasHeader = !isDownload || rows[0].Contains("DGUID") || rows[0].Contains("VAL");
            account.Read.Should().Be(File.ReadLines(box[file]).Count() - (hasHeader ? 1 : 0), sample);
            account.Used.Should().BePositive(sample).And.Be(account.Read - account.Reasons.Values.Sum(), sample);
            if (!isDownload)
                account.Reasons.Should().Contain(padded.Reasons, sample);
            File.WriteAllText(box[file], clean);
        }
    }

    [Theory]
    [InlineData("in blocks")]
    [InlineData("row by row")]
    [InlineData("sorted")]
    public void A_long_roster_is_counted_once_however_it_is_read(string way)
    {
        const int households = 20_000;
        using Sandbox box = new();
        var heads = Enumerable.Range(1, households).Select(id => $"{id},1,head,40,female,single,");
        var children = Enumerable.Range(1, households).Select(id => $"{id},2,child,9,male,single,");
        var persons = (
            way == "sorted"
                ? heads.Concat(children)
                : heads.Zip(children).SelectMany(pair => new[] { pair.First, pair.Second })
        ).ToArray();
        if (way == "row by row")
            persons[1000] += $"\"{string.Concat(Enumerable.Repeat("a\n", 300_000))}\"";
        var padded = Pad(["household,person,relationship,age,sex,marital_status,remark", .. persons], new(7));
        File.WriteAllText(box["r.csv"], padded.Text);

        var account = Account.In(box.Run("recode @r.csv --out @o").Succeeds().Error, "r.csv");

        account.Used.Should().Be(2 * households);
        account.Reasons.Should().Equal(padded.Reasons);
    }

    [Fact]
    public void Episodes_in_many_blocks_are_counted_once() =>
        Property.Holds(
            random =>
            {
                using Sandbox box = new();
                var times = Enumerable.Range(0, 150_000).Select(_ => random.Next(1, 20)).ToList();
                var padded = Pad(["start,stop,event", .. times.Select(time => $"{time},{time + 1},1")], random);
                File.WriteAllText(box["e.csv"], padded.Text);

                var account = Account.In(
                    box.Run("life-table @e.csv --breaks 0:10:5 --out @o").Succeeds().Error,
                    "e.csv"
                );

                account.Read.Should().Be(File.ReadLines(box["e.csv"]).Count() - 1);
                account.Used.Should().Be(times.Count(time => time < 10));
            },
            times: 2
        );

    private static bool IsReadAsText((string File, string Command) sample) =>
        sample.File.EndsWith(".csv", StringComparison.Ordinal)
        && sample is not ("m/population.csv", "status-table @m --out @o");

    /// <summary>Adds titles, blank rows and footnotes to a table, and counts them.</summary>
    private static (string Text, Dictionary<string, long> Reasons) Pad(
        string[] rows,
        Random random,
        bool onlyAtEnd = false
    )
    {
        Dictionary<string, long> reasons = new()
        {
            ["title"] = onlyAtEnd ? 0 : random.Next(1, 4),
            ["blank"] = random.Next(1, 9),
            ["footnote"] = onlyAtEnd ? 0 : random.Next(1, 3),
        };
        List<string> lines =
        [
            .. Enumerable.Repeat("A synthetic table", (int)reasons["title"]),
            .. rows,
            .. Enumerable.Repeat("Source: made up", (int)reasons["footnote"]),
        ];
        for (var i = 0; i < reasons["blank"]; i++)
        {
            var place = onlyAtEnd ? lines.Count : random.Pick(0, lines.Count, random.Next(lines.Count));
            lines.Insert(place, onlyAtEnd ? "" : random.Pick("", "", ",,", " "));
        }

        var ending = random.Pick("\n", "\r\n");
        return (string.Join(ending, lines) + ending, reasons);
    }

    private sealed partial record Account(long Read, long Used, Dictionary<string, long> Reasons)
    {
        public static Account In(string log, string file)
        {
            var line = Line()
                .Matches(log)
                .Where(match => file.EndsWith(match.Groups["file"].Value, StringComparison.Ordinal))
                .Should()
                .ContainSingle($"{file} has one line in {log}")
                .Which.Groups;
            var reasons = line["reason"]
                .Captures.Zip(line["count"].Captures)
                .ToDictionary(pair => pair.First.Value, pair => Number(pair.Second));
            return new(Number(line["read"]), Number(line["used"]), reasons);
        }

        private static long Number(Capture digits) =>
            long.Parse(digits.Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture);

        [GeneratedRegex(
            @"Read (?<file>\S+) .*Rows: (?<read>\S+) read, (?<used>\S+) used, \S+ left out \(((?<reason>[^:]+): (?<count>[0-9,]+)(; )?)+\)"
        )]
        private static partial Regex Line();
    }
}
