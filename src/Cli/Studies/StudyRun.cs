using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Storage;

namespace FamilyEstimates.Cli;

/// <summary>The figures that the store lists a run by.</summary>
internal sealed record RunFigures(int LastYear, double Families, ComponentDetail? Components);

/// <summary>What the commands that work on a study and store their run have in common.</summary>
internal sealed record StudyRun(string Folder, string? Out, Language Language, Terminal Terminal)
{
    /// <summary>Settings given as flags, which stand over those of study.toml and are stored with the run.</summary>
    public IReadOnlyDictionary<string, object> Overrides { get; init; } = new Dictionary<string, object>();

    public StudyStore Store { get; } = new(Folder);

    /// <summary>For a command that reads only the store, and so would not otherwise notice a wrong folder.</summary>
    public static StudyRun OfExisting(string folder, string? output, Language language, Terminal terminal) =>
        File.Exists(Path.Combine(folder, StudyFiles.SettingsName)) || File.Exists(Path.Combine(folder, StudyStore.FileName))
            ? new(folder, output, language, terminal)
            : throw new InvalidInputException(new Fault(new(folder), null, "no study", $"a folder with {StudyFiles.SettingsName}"));

    public Study ReadStudy(Findings? findings = null)
    {
        findings ??= new();
        var files = StudyFiles.Read(Folder, findings);
        var settings = files.Settings.ToDictionary();
        foreach (var (name, value) in Overrides) settings[name] = new(value, 0);
        return Study.Read(files with { Settings = settings }, findings);
    }

    /// <summary>An output in the study's own folder would be read as an input by the next run.</summary>
    public OutputFolder Output(string usual)
    {
        var path = Out ?? Path.Combine(Folder, usual);
        return Path.GetRelativePath(Folder, path) is "." or "survey"
            ? throw new InvalidInputException(new Fault(new(path), null, "a folder of the study's inputs", "another folder for --out"))
            : new(path);
    }

    /// <summary>Stores the run, and only then puts its outputs in place.</summary>
    public void Finish(string command, Study study, IReadOnlyList<DecisionEntry> decisions, RunFigures figures, OutputFolder folder, IEnumerable<string> optionalOutputs)
    {
        StoredRun run = new(0, Terminal.Now, command, Product.Version, Language.Code, decisions is [.., var last] ? last.Id : 0, figures.LastYear, figures.Families);
        var id = new RunLog(Store).Save(run, study.Files, folder.Contents(), figures.Components?.Estimate.Accounts ?? []);
        folder.Commit(optionalOutputs);
        Terminal.Warn(study.Findings.Doubts);
        Terminal.Log.Information("Stored as run {Run} in {Store:l}.", id, Store.FilePath);
    }
}
