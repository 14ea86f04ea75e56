using System.CommandLine;
using FamilyEstimates.Formats;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal static class ImportCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = Flags.Path("FILE", "The download: a table or a Census Profile; zipped or not; English or French.");
        var output = Flags.File("--out", "The study to start or add to. Default: out.", "DIR");
        var kinds = Choices
            .Of<Counted>()
            .Where(kind => kind.Value != Counted.InterprovincialMigrants)
            .ToDictionary(kind => kind.Key, kind => (Counted?)kind.Value);
        var counted = Flags.Choice(
            "--as",
            "What the table counts, where it does not say or counts several things.",
            kinds,
            null
        );
        var where = Flags.Repeated("--where", "Keep one member of a dimension. May be repeated.", "DIMENSION=MEMBER");
        var from = Flags.Year("--from", "The first year to keep.");
        var to = Flags.Year("--to", "The last year to keep.");
        Option<bool> force = new("--force") { Description = "Replace figures that are already there and differ." };
        var decimalMark = Flags.DecimalMark();
        ExplainedCommand command = new(
            "import",
            "Build a study from Statistics Canada downloads, one at a time. It works offline.",
            "import 17100005-eng.zip --out my-study",
            "import 1710000801-eng.csv --as deaths --from 2016 --out tables"
        )
        {
            file,
            output,
            counted,
            where,
            from,
            to,
            force,
            decimalMark,
        };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            var target = parsed.GetValue(output) ?? "out";
            var members = (parsed.GetValue(where) ?? []).Select(Member).ToList();
            ReadOptions options = new(new(), parsed.GetValue(decimalMark));

            var original = InputFile.At(path);
            var download = Download.Read(original, MetadataBeside(path), options);
            ImportFolder study = new(target);
            ImportChoices choices = new(
                parsed.GetValue(counted),
                members,
                parsed.GetValue(from) ?? 0,
                parsed.GetValue(to) ?? 9999,
                study.UsersRegions
            );
            Import import = new(download, choices, study, parsed.GetValue(force), options.Findings);

            using OutputFolder folder = new(target, path);
            import.Write(folder, original);
            terminal.Warn(options.Findings.Doubts);
            terminal.Say($"{download.Source}{(download.Title is { } title ? $": {title}" : "")}");
            foreach (var note in import.Notes)
                terminal.Say($"- {note}");
            terminal.Wrote("Tables", target);
        });
        return command;
    }

    private static (string Dimension, string Member) Member(string choice) =>
        choice.Split('=', 2) is [var dimension, var member]
            ? (dimension, member)
            : throw new UsageException($"--where takes DIMENSION=MEMBER, not '{choice}'.");

    private static InputFile? MetadataBeside(string path)
    {
        var metadata = Path.ChangeExtension(path, null) + "_MetaData.csv";
        return File.Exists(metadata) ? InputFile.At(metadata) : null;
    }
}
