using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Formats;

/// <summary>Says which women a row for all statuses or all birth orders stands for.</summary>
internal static class RowsForAll
{
    /// <summary>Among all women, the rates of each birth order add up to that of all orders, which is not needed.</summary>
    public static PublishedTable WithoutTotalOfOrders(PublishedTable table, Findings findings)
    {
        var parts = table.Rows.FindAll(row => row is { Denominator: Denominator.AllWomen, Parity: not null });
        if (parts.Count == 0)
            return table;
        var byYear = parts.ToLookup(row => (row.Year, row.To));
        var isTotal = table.Rows.ToLookup(row =>
            row.Parity is null && byYear[(row.Year, row.To)].Any(part => IsPartOf(row, part))
        );
        findings.Inputs.LeaveOut(isTotal[true].Select(row => row.Source), Reasons.Total);
        return table with { Rows = [.. isTotal[false]] };

        static bool IsPartOf(PublishedRate whole, PublishedRate part) =>
            part.SharesAgesWith(whole) && (whole.Status ?? part.Status) == part.Status;
    }

    /// <summary>
    /// A row for all statuses goes to each that has no row of its own. If they all have one, it is their total.
    /// </summary>
    public static List<Rate> ByStatus(PublishedTable table, IReadOnlyList<ConjugalStatus> statuses, Findings findings)
    {
        var ofAll = table.Rows.FindAll(row => row.Status is null);
        if (ofAll.Count == 0)
            return table.BySingleAge();

        var rates = (table with { Rows = table.Rows.FindAll(row => row.Status is not null) }).BySingleAge();
        var own = rates.ToLookup(rate => (rate.Year, rate.Age, rate.Status), rate => rate.Parity);
        foreach (var row in ofAll)
        {
            var copies = statuses.Select(status => row with { Status = status.Name });
            var offered = (table with { Rows = [.. copies] }).BySingleAge();
            var taken = offered.FindAll(rate =>
                !OwnParities(rate).Any(parity => parity is null || parity == rate.Parity)
            );
            if (taken.Count == 0)
                findings.Inputs.LeaveOut(row.Source, Reasons.Total);
            else if (offered.Exists(rate => OwnParities(rate).Any()))
                NoteBesideOthers(table, row, findings);
            rates.AddRange(taken);
        }

        return rates;

        IEnumerable<int?> OwnParities(Rate rate) =>
            own[(rate.Year, rate.Age, rate.Status)].Concat(own[(null, rate.Age, rate.Status)]);
    }

    /// <summary>Fertility differs so much by status that the mean of all women is no rate for the rest of them.</summary>
    private static void NoteBesideOthers(PublishedTable table, PublishedRate row, Findings findings)
    {
        if (row.Denominator == Denominator.AtRisk)
            return;
        if (table.Kind == RateKind.Fertility || row.Denominator == Denominator.AllWomen)
        {
            var found = Messages.PublishedRates.AllBesideSome(row.Ages);
            findings.Refuse(row.Source, "status", found, Messages.PublishedRates.EveryStatusOrRest);
        }
        else
        {
            findings.Doubt(Messages.PublishedRates.AllIsForTheRest(table.File));
        }
    }
}
