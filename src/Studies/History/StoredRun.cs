using System.Globalization;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Store;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Studies;

/// <summary>A run in a study's store.</summary>
public sealed class StoredRun
{
    private readonly Study study;
    private readonly RunRecord record;

    internal StoredRun(Study study, RunRecord record)
    {
        this.study = study;
        this.record = record;
    }

    /// <summary>Its number, counting from 1.</summary>
    public long Number => record.Id;

    /// <summary>When it was saved.</summary>
    public DateTimeOffset Time => DateTimeOffset.Parse(record.CreatedUtc, CultureInfo.InvariantCulture);

    /// <summary>"estimate" or "backtest".</summary>
    public string Command => record.Command;

    /// <summary>The version of famest that made it.</summary>
    public string Version => record.Version;

    /// <summary>The last year that it estimated.</summary>
    public int LastYear => (int)record.LastYear;

    /// <summary>Its families in that year, in all regions.</summary>
    public double Families => record.Families;

    /// <summary>The last of the reviewers' decisions that it replayed.</summary>
    internal long LastDecision => record.LastDecision;

    private RunLog Log => new(study.Store);

    /// <summary>Writes its outputs again, exactly as they were.</summary>
    public void WriteTo(string folder)
    {
        using var output = study.Output(folder);
        foreach (var file in Log.Outputs(Number))
            output.Write(ReleaseFiles.PlaceOf(file.Name), file.Content);
        output.Commit([.. SurveyFiles.Names, .. EstimateFiles.Optional]);
    }

    /// <summary>The study as the run saw it, with the settings that were in force.</summary>
    internal StudyFiles Inputs()
    {
        var files = Log.Inputs(Number).ToDictionary(file => file.Name, AsInput);
        var settings = Log.Settings(Number)
            .ToDictionary(setting => setting.Key, setting => new Setting(setting.Value, Line: 0));
        return StudyFiles.Of(files.Keys, name => files[name], new()) with { Settings = settings };
    }

    internal Dictionary<Figure, double> Figures()
    {
        var figures = WrittenFigures.Read(Log.Outputs(Number).ConvertAll(AsInput));
        if (!figures.TryAdd(new(LastYear, Regions.Total), Families))
            return figures;

        // A run that ends in its census year may have written no totals. They are the census counts.
        var census = StudyInputs.Read(Inputs(), new()).Inputs.FamiliesAt(LastYear);
        foreach (var (region, families) in census)
            figures[new(LastYear, region)] = families;
        return figures;
    }

    private static InputFile AsInput(StoredFile file) =>
        file.Content is null ? InputFile.Absent(file.Name, file.Sha256) : new(file.Name, file.Content);
}
