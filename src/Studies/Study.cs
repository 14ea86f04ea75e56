using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Store;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Studies;

/// <summary>
/// A folder with study.toml and its tables. Each job reads them afresh, and throws an <see
/// cref="InvalidInputException"/> that holds all their faults together.
/// </summary>
public sealed class Study
{
    private readonly StudyOptions options;

    private Study(string folder, StudyOptions options)
    {
        Folder = folder;
        Store = new(folder);
        this.options = options;
    }

    /// <summary>The study's folder.</summary>
    public string Folder { get; }

    /// <summary>The file that keeps the study's runs and decisions. It is made when the first is stored.</summary>
    public string StorePath => Store.FilePath;

    internal StudyStore Store { get; }

    /// <summary>Opens a study. Options stand over the settings of its study.toml.</summary>
    /// <exception cref="InvalidInputException">The folder holds no study.</exception>
    public static Study Open(string folder, StudyOptions? options = null)
    {
        Study study = new(folder, options ?? new());

        // Stored runs can be read without the inputs.
        if (!File.Exists(study.StorePath))
            StudyFiles.RequireSettings(folder);
        return study;
    }

    /// <summary>Finds every fault and warning that an estimate would meet, and throws for none of them.</summary>
    public StudyCheck Check() => Check(new());

    /// <summary>Runs the annual estimate. Nothing is written until the result is told to.</summary>
    public AnnualRun Estimate() => Estimate(new());

    /// <summary>Tests every method against each later census. Nothing is written until the result is told to.</summary>
    public Backtest Backtest()
    {
        var inputs = Read(new());
        var decisions = new DecisionLog(Store).History();
        return new(new(this, inputs.Files, decisions), BacktestStages.Compute(inputs, decisions, options.Progress));
    }

    /// <summary>The runs that have been saved, oldest first.</summary>
    public IReadOnlyList<StoredRun> Runs() => new RunLog(Store).All().ConvertAll(run => new StoredRun(this, run));

    /// <summary>The saved run of a number.</summary>
    public StoredRun Run(long number) => new(this, new RunLog(Store).Find(number));

    /// <summary>
    /// Splits the difference between two saved estimates among the inputs, settings and decisions that changed.
    /// </summary>
    public Comparison Compare(long first, long second) => new(this, Run(first), Run(second));

    internal StudyCheck Check(Findings findings)
    {
        findings.Try(() => Estimate(findings));
        return new(findings.Faults, findings.Doubts);
    }

    internal StudyInputs Read(Findings findings)
    {
        var files = StudyFiles.Read(Folder, findings);
        return StudyInputs.Read(files with { Settings = options.Over(files.Settings) }, findings);
    }

    /// <summary>An output in the study's own folder would be read as an input by the next run.</summary>
    internal OutputFolder Output(string path)
    {
        var within = Path.TrimEndingDirectorySeparator(Path.GetRelativePath(Folder, path));
        if (within == "." || FileNames.Same(within, "survey"))
        {
            throw new InvalidInputException(
                new Fault(new(path), null, Messages.Study.FolderOfInputs, Messages.File.AnotherOutputFolder)
            );
        }
        return new(path);
    }

    private AnnualRun Estimate(Findings findings)
    {
        var inputs = Read(findings);
        var decisions = new DecisionLog(Store).History();
        return new(new(this, inputs.Files, decisions), AnnualStages.Compute(inputs, decisions, options.Progress));
    }
}
