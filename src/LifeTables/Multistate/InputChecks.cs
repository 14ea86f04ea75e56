using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>Refuses numbers that cannot be what they stand for.</summary>
internal readonly struct InputChecks(Findings findings, string table, SourceRow source = default)
{
    public void Rate(string column, double value)
    {
        if (!YearlyRate.Allows(value))
            Refuse(column, Figure.Show(value), Messages.Rates.YearlyRate);
    }

    public void Probability(string column, double value)
    {
        if (!Domain.Probability.Allows(value))
            Refuse(column, Figure.Show(value), Messages.Cell.Probability);
    }

    public void Count(string column, double value)
    {
        if (!Domain.Count.Allows(value))
            Refuse(column, Figure.Show(value), Messages.Cell.Count);
    }

    public void AtLeast(string column, int? value, int least)
    {
        if (value < least)
            Refuse(column, Figure.Show(value.Value), Messages.Rates.WholeNumberFrom(least));
    }

    public void Refuse(string column, Phrase found, Phrase expected) =>
        findings.Refuse(source.OrTable(table), column, found, expected);
}
