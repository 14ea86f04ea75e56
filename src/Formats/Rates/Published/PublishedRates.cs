using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Formats;

/// <summary>Takes a folder's tables from their published forms to yearly rates of those at risk, by single age.</summary>
internal sealed class PublishedRates(bool spreadsAges, Findings findings)
{
    private readonly List<PublishedTable> tables = [];

    /// <summary>Whether any table had groups that were spread.</summary>
    public bool HasSpread { get; private set; }

    /// <summary>The statuses that have death rates. Where those are of all women, every status that is named.</summary>
    public IEnumerable<string> Statuses
    {
        get
        {
            var mortality = tables.Find(table => table.Kind == RateKind.Mortality)?.Rows ?? [];
            if (mortality.TrueForAll(row => row.Status is not null))
                return mortality.Select(row => row.Status!).Distinct();
            var named = tables.SelectMany(table => table.Rows).SelectMany(row => new[] { row.Status, row.To });
            return named.OfType<string>().Prepend(RateSchedule.Newborn).Distinct();
        }
    }

    public void Add(PublishedTable table)
    {
        var curves = table.Curves();
        new UnitChecks(table, curves, findings).Run();
        DenominatorChecks.Run(table, curves, findings);
        CoverageChecks.Lapses(table, curves, findings);

        var rates = Probabilities.AsRates(RowsForAll.WithoutTotalOfOrders(table, findings), findings);
        var isSpread = spreadsAges && rates.Rows.Exists(SpreadRates.IsToSpread);
        if (isSpread)
            findings.Inputs.Note(table.File, Messages.PublishedRates.GroupsSpread);
        HasSpread |= isSpread;
        tables.Add(isSpread ? SpreadRates.Of(rates) : rates);
    }

    public FamilyRates For(IReadOnlyList<ConjugalStatus> statuses)
    {
        if (tables.Find(table => table.Kind == RateKind.Mortality) is { } mortality)
            CoverageChecks.LastAge(mortality, tables.Where(table => table.Kind != RateKind.Mortality), findings);
        NoteEvenFertility();
        FamilyRates rates = new(statuses, Of(RateKind.Mortality))
        {
            Fertility = Of(RateKind.Fertility),
            Transitions = Of(RateKind.Transitions),
            Emigration = Of(RateKind.Emigration),
        };
        return findings.HasFaults ? rates : OfThoseAtRisk(rates);

        List<Rate> Of(RateKind kind) =>
            tables.Find(table => table.Kind == kind) is { } table ? RowsForAll.ByStatus(table, statuses, findings) : [];
    }

    /// <summary>A rate of all statuses and parities together is right for each of them, and needs no converting.</summary>
    private FamilyRates OfThoseAtRisk(FamilyRates rates)
    {
        var toConvert = tables.SelectMany(table => table.Rows.FindAll(IsOfSomeAmongAll)).ToList();
        if (toConvert.Count == 0)
            return rates;
        foreach (var file in toConvert.Select(row => row.Source.File).Distinct())
            findings.Doubt(Messages.PublishedRates.ConvertedToAtRisk(file));
        return AtRiskRates.From(rates, toConvert.Select(row => row.Source).ToHashSet(), findings);

        static bool IsOfSomeAmongAll(PublishedRate row) =>
            row.Denominator == Denominator.AllWomen && (row.Status is not null || row.Parity is not null);
    }

    private void NoteEvenFertility()
    {
        if (tables.Find(table => table.Kind == RateKind.Fertility) is not { } fertility)
            return;
        if (!fertility.Rows.Exists(row => row.Value > 0))
            return;
        if (fertility.Rows.TrueForAll(row => row.Status is null))
            findings.Doubt(Messages.PublishedRates.SameForEveryStatus(fertility.File));
        if (fertility.Rows.TrueForAll(row => row.Parity is null or 0))
            findings.Doubt(Messages.PublishedRates.SameForEveryParity(fertility.File));
    }
}
