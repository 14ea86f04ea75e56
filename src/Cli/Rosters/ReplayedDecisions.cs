using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

/// <summary>The decisions of a file, replayed on one roster outside a study.</summary>
internal sealed class ReplayedDecisions(List<FiledDecision> decisions)
{
    public static ReplayedDecisions Read(string? path, ReadOptions reading)
    {
        if (path is null)
            return new([]);

        var decisions = DecisionsFile.Read(InputFile.At(path), reading);
        if (decisions.Count == 0)
            reading.Findings.Doubt(Messages.Roster.FlagHasNoEffect("--decisions", Messages.Roster.NoDecision(path)));
        if (decisions.Find(filed => filed.Year != decisions[0].Year) is { } ofOtherYear)
        {
            throw Refusal(
                ofOtherYear,
                "year",
                Messages.Usage.DecisionsOfSeveralYears,
                Messages.Usage.DecisionsOfThisRoster
            );
        }
        if (decisions.Find(filed => filed.Reading is not null) is { } numbered)
            throw Refusal(numbered, "reading", Messages.Usage.NumberOfReading, Messages.Usage.FamilyAndRole);
        return new(decisions);
    }

    public Dictionary<string, Decision> ByHousehold() =>
        decisions.ToDictionary(filed => filed.Household, filed => filed.Decision);

    /// <summary>Refuses each decision that fits its household and breaks a rule of consistency.</summary>
    public void Check(RosterRecode recode, Recoder recoder, Findings findings)
    {
        foreach (var filed in decisions)
        {
            if (!recode.Decided.TryGetValue(filed.Household, out var household))
                continue;
            if (filed.Decision.Place(household, recoder.Options.Definition) is null)
                continue;
            foreach (var objection in recoder.Objections(household, filed.Decision))
                findings.Refuse(filed.Inconsistent(objection));
        }
    }

    private static InvalidInputException Refusal(FiledDecision filed, string column, Phrase found, Phrase expected) =>
        new(new Fault(filed.Source, column, found, expected));
}
