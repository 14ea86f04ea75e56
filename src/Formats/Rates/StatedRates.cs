using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Converts a folder's tables from what it states of them to what a method needs, and says so. A table of which nothing
/// is stated is taken to be what the method needs.
/// </summary>
internal sealed class StatedRates(string folder, RatesFolder tables, Findings findings)
{
    /// <summary>Presence may come out this far above 1 by sampling error and the linear formula alone.</summary>
    private const double HighestPlausiblePresence = 1.02;

    private readonly RatesStatement statement = RatesStatement.Read(folder, findings);

    public FamilyRates ForStatusTable(FamilyRates rates) => WithPresence(WithAges(rates, AgeMeaning.Exact), null);

    public ProjectionInputs ForProjection(ProjectionInputs inputs) =>
        inputs with
        {
            Rates = WithPresence(WithAges(inputs.Rates, AgeMeaning.StartOfYear), inputs.Fathers),
        };

    private TableStatement? Stated(string table) => statement.Of(table, tables.Find(table), findings);

    private FamilyRates WithAges(FamilyRates rates, AgeMeaning needed)
    {
        var used = RatesStatement.Kinds.Where(kind => kind != RateKind.Emigration || rates.Emigration.Count > 0);
        var others = used.Where(kind => Stated(kind.Code())?.Ages is { } stated && stated != needed).ToList();
        if (others.Count == 0)
            return rates;

        var names = string.Join(", ", others.Select(kind => Path.GetFileName(tables.Find(kind.Code()))));
        findings.Doubt(
            needed == AgeMeaning.Exact
                ? Messages.RatesStatement.ConvertedToExactAge(names)
                : Messages.RatesStatement.ConvertedToStartOfYear(names)
        );
        AgeConversion conversion = new(rates);
        return others.Aggregate(rates, (converted, kind) => conversion.Convert(converted, kind, needed));
    }

    private FamilyRates WithPresence(FamilyRates rates, FatherInputs? fathers)
    {
        if (Stated(RatesStatement.Presence) is not { } stated)
            return rates;
        if (stated.WithFatherAreOut == false && fathers is null)
            findings.Doubt(Messages.RatesStatement.NoChildGoesToFather);

        var orphans = stated.OrphansAreOut == true;
        var custody = stated.WithFatherAreOut == true ? fathers : null;
        if ((!orphans && custody is null) || !rates.Fertility.Any(rate => rate.Value > 0))
            return rates;

        var (presence, highest) = PresenceConversion.PutBack(rates, orphans, custody);
        if (orphans)
            findings.Doubt(Messages.RatesStatement.OrphansPutBack);
        if (custody is not null)
            findings.Doubt(Messages.RatesStatement.CustodyPutBack);
        if (highest > HighestPlausiblePresence)
            findings.Doubt(Messages.RatesStatement.MorePutBackThanLeft(highest));
        return rates with { Presence = presence };
    }
}
