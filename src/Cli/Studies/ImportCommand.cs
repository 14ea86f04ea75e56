using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.Storage;

namespace FamilyEstimates.Cli;

internal static class ImportCommand
{
    public static Command Create(Terminal terminal)
    {
        var (file, decimalMark) = (Flags.Path("FILE", "The download: full table, database loading or as displayed; zipped or not; English or French."), Flags.DecimalMark());
        var output = Flags.File("--out", "The folder for the tables. In a study's folder, only its regions are kept. Default: out.", "DIR");
        var kinds = Choices.Of<Counted>().Where(kind => kind.Value != Counted.InterprovincialMigrants).ToDictionary(kind => kind.Key, kind => (Counted?)kind.Value);
        var counted = Flags.Choice("--as", "What the table counts, where it does not say or counts several things.", kinds, null);
        var (from, to) = (Flags.Year("--from", "The first year to keep."), Flags.Year("--to", "The last year to keep."));
        var where = Flags.Repeated("--where", "Keep one member of a dimension. May be repeated.", "DIMENSION=MEMBER");
        Option<bool> force = new("--force") { Description = "Replace study tables that are already there and differ." };
        ExplainedCommand command = new("import", "Turn a Statistics Canada download into study tables. It works offline.",
            "import 17100006-eng.zip --out my-study", "import 1710000801-eng.csv --as deaths --from 2016 --out tables") { file, output, counted, where, from, to, force, decimalMark };
        command.SetAction(parsed =>
        {
            var (path, target, options) = (parsed.GetRequiredValue(file), parsed.GetValue(output) ?? "out", new ReadOptions(new(), parsed.GetValue(decimalMark)));
            var members = (parsed.GetValue(where) ?? []).Select(choice =>
                choice.Split('=', 2) is [var dimension, var member] ? (dimension, member) : throw new UsageException($"--where takes DIMENSION=MEMBER, not '{choice}'.")).ToList();
            var (original, metadata) = (InputFile.At(path), Path.ChangeExtension(path, null) + "_MetaData.csv");
            var download = Download.Read(original, File.Exists(metadata) ? InputFile.At(metadata) : null, options);
            Import import = new(download, new(parsed.GetValue(counted), members, parsed.GetValue(from) ?? 0, parsed.GetValue(to) ?? 9999, RegionsOf(target)), options.Findings);

            using OutputFolder folder = new(target, path);
            import.Write(folder, original);
            var written = folder.Contents();
            foreach (var name in import.Tables.Select(table => $"{table.Name}.csv").Where(name => File.Exists(folder.PathOf(name)) && !parsed.GetValue(force)))
            {
                if (!File.ReadAllBytes(folder.PathOf(name)).SequenceEqual(written[name]))
                    throw new InvalidInputException(new Fault(new(folder.PathOf(name)), null, "a table that is already there", "another --out, or --force to replace it"));
            }

            folder.Commit();
            terminal.Warn(options.Findings.Doubts);
            terminal.Say($"{download.Source}{(download.Title is { } title ? $": {title}" : "")}");
            foreach (var note in import.Notes) terminal.Say($"- {note}");
            terminal.Wrote("Tables", target);
        });
        return command;
    }

    private static RegionNames? RegionsOf(string folder) =>
        File.Exists(Path.Combine(folder, StudyFiles.SettingsName)) && StudyFiles.Read(folder, new())["census_families"] is { } census ? CensusTable.Read(census, new(new())).Regions : null;
}
