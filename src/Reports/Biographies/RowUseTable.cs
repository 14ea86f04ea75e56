using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;

namespace FamilyEstimates.Reports;

/// <summary>Accounts for every row of a file: used, or set aside for a reason.</summary>
internal static class RowUseTable
{
    public static void Add(Page page, string file, int rows, IReadOnlyList<UnusedRows> unused)
    {
        var language = page.Language;
        (Phrase Use, int Rows)[] counts =
        [
            (Messages.Page.Used, rows - unused.Sum(reason => reason.Count)),
            .. unused.Select(reason => (Messages.Page.RowsNotUsed(reason.Reason), reason.Count)),
            (Messages.Page.Read, rows),
        ];
        page.Table(
            file,
            [Messages.Page.Rows, Messages.Page.Number],
            counts,
            count => [language[count.Use], language.Number(count.Rows)],
            endsWithTotal: true
        );
    }
}
