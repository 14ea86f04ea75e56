using FamilyEstimates.EventHistory;

namespace FamilyEstimates.Reports;

/// <summary>Accounts for every row of a file: used, or set aside for a reason.</summary>
internal static class RowUseTable
{
    public static void Add(Page page, string file, int rows, IReadOnlyList<UnusedRows> unused)
    {
        var language = page.Language;
        page.Table(
            file,
            [language["Rows", "Lignes"], language["Number", "Nombre"]],
            [
                [language["Used", "Utilisées"], language.Number(rows - unused.Sum(reason => reason.Count))],
                .. unused.Select(reason =>
                    new[]
                    {
                        language["Not used: ", "Non utilisées : "] + language.Say(reason.Reason),
                        language.Number(reason.Count),
                    }
                ),
                [language["Read", "Lues"], language.Number(rows)],
            ],
            endsWithTotal: true
        );
    }
}
