using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal sealed class ImportCommand(Terminal terminal) : BaseCommand(terminal, "import", Messages.Import.CommandHelp)
{
    private readonly Operand<string> file = Flags.Path("FILE", Messages.Import.FileHelp);
    private readonly Flag<string?> output = Flags.File("--out", Messages.Import.OutHelp, "DIR");
    private readonly Flag<Counted?> counted = Flags.Choice("--as", Messages.Import.AsHelp, Kinds, null);
    private readonly Flag<string[]> where = Flags.Repeated("--where", Messages.Import.WhereHelp, "DIMENSION=MEMBER");
    private readonly Flag<int?> from = Flags.Year("--from", Messages.Import.FromHelp);
    private readonly Flag<int?> to = Flags.Year("--to", Messages.Import.ToHelp);
    private readonly Flag<bool> force = new("--force", Messages.Import.ForceHelp);
    private readonly Flag<char?> decimalMark = Flags.DecimalMark();

    protected override IFlag[] Accepted => [file, output, counted, where, from, to, force, decimalMark];

    protected override string[] HelpExamples =>
        ["import 17100005-eng.zip --out my-study", "import 1710000801-eng.csv --as deaths --from 2016 --out tables"];

    private static Dictionary<string, Counted?> Kinds =>
        Choices
            .Of<Counted>()
            .Where(kind => kind.Value != Counted.InterprovincialMigrants)
            .ToDictionary(kind => kind.Key, kind => (Counted?)kind.Value);

    protected override void Run()
    {
        var target = output.Value ?? Flags.UsualOut;
        var members = (where.Value ?? []).Select(Member).ToList();

        OutputFolder.Mend(target);
        var original = InputFile.At(file.Value);
        var download = Download.Read(original, MetadataBeside(file.Value), new(Findings, decimalMark.Value, Encoding));
        ImportFolder study = new(target);
        ImportChoices choices = new(counted.Value, members, from.Value, to.Value, study.UsersRegions);
        if (FertilityImport.Takes(download, choices))
        {
            FertilityImport rates = new(download, choices, Findings);
            using OutputFolder ratesFolder = new(target, file.Value);
            rates.Write(ratesFolder, original, force.Value);
            Show(download, rates.Notes, target);
            return;
        }

        Import import = new(download, choices, study, force.Value, Findings);
        using OutputFolder folder = new(target, file.Value);
        import.Write(folder, original);

        DownloadRows.Account(download, choices, Findings.Inputs);
        Show(download, import.Notes, target);
    }

    private static InputFile? MetadataBeside(string path)
    {
        var metadata = Path.ChangeExtension(path, null) + "_MetaData.csv";
        return File.Exists(metadata) ? InputFile.At(metadata) : null;
    }

    private static (string Dimension, string Member) Member(string choice)
    {
        if (choice.Split('=', 2) is not [var dimension, var member])
            throw new UsageException(Messages.Import.WhereTakes(choice));
        return (dimension, member);
    }

    private void Show(Download download, IEnumerable<Phrase> notes, string target)
    {
        WarnOfDoubts();
        Terminal.Say(download.Heading);
        foreach (var note in notes)
            Terminal.Say(Phrase.Join(" ", "-", note));
        Terminal.Wrote(Messages.Import.Tables, target);
    }
}
