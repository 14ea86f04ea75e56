using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal sealed class ImportCommand
{
    private readonly Terminal terminal;
    private readonly Argument<string> file;
    private readonly Option<string?> output;
    private readonly Option<Counted?> counted;
    private readonly Option<string[]> where;
    private readonly Option<int?> from;
    private readonly Option<int?> to;
    private readonly Option<bool> force;
    private readonly Option<char?> decimalMark = Flags.DecimalMark();

    private ImportCommand(Terminal terminal)
    {
        this.terminal = terminal;
        var language = terminal.Language;
        file = Flags.Path("FILE", language[Messages.Import.FileHelp]);
        output = Flags.File("--out", language[Messages.Import.OutHelp], "DIR");
        counted = Flags.Choice("--as", language[Messages.Import.AsHelp], Kinds(), null);
        where = Flags.Repeated("--where", language[Messages.Import.WhereHelp], "DIMENSION=MEMBER");
        from = Flags.Year("--from", language[Messages.Import.FromHelp]);
        to = Flags.Year("--to", language[Messages.Import.ToHelp]);
        force = new("--force") { Description = language[Messages.Import.ForceHelp] };
    }

    public static Command Create(Terminal terminal) => new ImportCommand(terminal).Describe();

    private static Dictionary<string, Counted?> Kinds() =>
        Choices
            .Of<Counted>()
            .Where(kind => kind.Value != Counted.InterprovincialMigrants)
            .ToDictionary(kind => kind.Key, kind => (Counted?)kind.Value);

    private static InputFile? MetadataBeside(string path)
    {
        var metadata = Path.ChangeExtension(path, null) + "_MetaData.csv";
        return File.Exists(metadata) ? InputFile.At(metadata) : null;
    }

    private ExplainedCommand Describe()
    {
        ExplainedCommand command = new(
            "import",
            terminal.Language[Messages.Import.CommandHelp],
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
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(file);
        var target = parsed.GetValue(output) ?? "out";
        var members = (parsed.GetValue(where) ?? []).Select(Member).ToList();
        var firstYear = parsed.GetValue(from) ?? 0;
        var lastYear = parsed.GetValue(to) ?? 9999;
        ReadOptions options = new(new(), parsed.GetValue(decimalMark));

        var original = InputFile.At(path);
        var download = Download.Read(original, MetadataBeside(path), options);
        ImportFolder study = new(target);
        ImportChoices choices = new(parsed.GetValue(counted), members, firstYear, lastYear, study.UsersRegions);
        Import import = new(download, choices, study, parsed.GetValue(force), options.Findings);

        using OutputFolder folder = new(target, path);
        import.Write(folder, original);

        var language = terminal.Language;
        terminal.Warn(options.Findings.Doubts);
        terminal.Say(language[download.Heading]);
        foreach (var note in import.Notes)
            terminal.Say($"- {language[note]}");
        terminal.Wrote(language[Messages.Import.Tables], target);
    }

    private (string Dimension, string Member) Member(string choice)
    {
        if (choice.Split('=', 2) is not [var dimension, var member])
            throw new UsageException(terminal.Language[Messages.Import.WhereTakes(choice)]);
        return (dimension, member);
    }
}
