using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Store;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Studies;

/// <summary>What a run was computed from.</summary>
internal sealed record RunOrigin(Study Study, StudyFiles Files, IReadOnlyList<DecisionEntry> Decisions);

/// <summary>What the store lists a run by.</summary>
internal sealed record RunHeadline(string Command, int LastYear, double Families, ComponentDetail? Components);

/// <summary>
/// The result of an estimate or a backtest, which can be written to a folder and kept in the study's store.
/// </summary>
public abstract class StudyRun
{
    private readonly RunOrigin origin;

    private protected StudyRun(RunOrigin origin) => this.origin = origin;

    /// <summary>What deserves a look, and did not stop the run.</summary>
    public abstract IReadOnlyList<Phrase> Warnings { get; }

    private protected abstract RunHeadline Headline { get; }

    /// <summary>Outputs that an earlier run may have left in the folder, and that go if this one has none.</summary>
    private protected abstract IEnumerable<string> OptionalOutputs { get; }

    /// <summary>
    /// Writes the tables and the report, all or none, and stores nothing. The default language is English.
    /// </summary>
    public void WriteTo(string folder, Language? language = null)
    {
        using var output = origin.Study.Output(folder);
        Write(output, language ?? Language.English);
        output.Commit(OptionalOutputs);
    }

    /// <summary>
    /// Keeps the run in the study's store, with its inputs, and puts its outputs in a folder. If either fails, neither
    /// is done.
    /// </summary>
    /// <returns>The run's number in the store.</returns>
    public long Save(string folder, Language? language = null)
    {
        language ??= Language.English;
        using var output = origin.Study.Output(folder);
        Write(output, language);
        Replacement? placed = null;
        try
        {
            RunLog log = new(origin.Study.Store);
            var number = log.Save(Record(language), Contents(output), () => placed = output.Place(OptionalOutputs));
            placed!.Keep();
            return number;
        }
        finally
        {
            placed?.Dispose();
        }
    }

    private protected abstract void Write(OutputFolder folder, Language language);

    private static StoredFile Stored(InputFile file) => new(file.Name, file.Sha256, file.Length, file.Content);

    private static StoredAccount Stored(FamilyAccount account) =>
        new(
            account.Year,
            account.Region,
            account.Opening,
            account.Flows.Marriages,
            account.Flows.Divorces,
            account.Flows.Deaths,
            account.Flows.Immigration,
            account.Flows.Emigration,
            account.Flows.InterprovincialIn,
            account.Flows.InterprovincialOut,
            account.Flows.Unregistered,
            account.Closing
        );

    private RunRecord Record(Language language)
    {
        var lastDecision = origin.Decisions is [.., var last] ? last.Id : 0;
        return new(
            Id: 0,
            StudyStore.Now,
            Headline.Command,
            Product.Version,
            language.Code,
            lastDecision,
            Headline.LastYear,
            Headline.Families
        );
    }

    private RunContents Contents(OutputFolder output) =>
        new(
            Inputs: origin.Files.Tables.Values.Select(Stored),
            Settings: origin.Files.Settings.ToDictionary(setting => setting.Key, setting => setting.Value.Value),
            Outputs: output.Contents().Select(file => Stored(new InputFile(file.Key, file.Value))),
            Accounts: Headline.Components?.Estimate.Accounts.Select(Stored) ?? []
        );
}
