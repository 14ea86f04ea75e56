using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Says where a study rests on figures that their publisher marks E, to be used with caution.</summary>
internal static class CautionedFigures
{
    private static readonly string[] Censuses = ["census_families", "census_households", "census_economic_families"];

    public static void Doubt(StudyInputs study)
    {
        if (study.Settings.Period is not { } period || study.Findings.HasFaults)
            return;

        var inputs = study.Inputs;
        DoubtFlow("marriages", inputs.Marriages);
        DoubtFlow("divorces", inputs.Divorces);
        DoubtFlow("deaths", inputs.Deaths);
        DoubtFlow("international_migration", inputs.Immigration ?? inputs.Emigration);
        Doubt(study, "population", year => year <= period.Last);
        Doubt(study, "events", year => year <= period.Last);
        foreach (var census in Censuses)
            Doubt(study, census, _ => true);

        void DoubtFlow(string name, EventTable? used)
        {
            if (used is not null)
                Doubt(study, name, year => period.Needed(used.ByCalendarYear).Contains(year));
        }
    }

    private static void Doubt(StudyInputs study, string name, Func<int, bool> isUsed)
    {
        if (study.Files[name] is not { } file)
            return;

        // A table's faults are named by its own reader.
        Findings unheard = new();
        var marked = unheard.Collect(() => Marked(file, new(unheard, study.Settings.DecimalMark))) ?? [];
        if (marked.FindAll(row => isUsed(row.Year)) is not [var first, ..] used)
            return;
        var years = Names.Years(used.Select(row => row.Year).ToHashSet());
        study.Findings.Doubt(Messages.Import.RestsOnCaution(file.Name, used.Count, years, first.Line));
    }

    private static List<(int Year, long Line)> Marked(InputFile file, ReadOptions options)
    {
        if (!TableFile.HasColumns(file, YearColumn.Names, QualityMarks.Column))
            return [];
        using var table = TableFile.Open(file, options, YearColumn.Names, QualityMarks.Column);
        var quality = table.Required(QualityMarks.Column);
        var year = table.Optional("year");
        var calendarYear = table.Optional("calendar_year");
        List<(int Year, long Line)> marked = [];
        while (table.Next())
        {
            if (!table.Text(quality).Equals(QualityMarks.Caution, StringComparison.OrdinalIgnoreCase))
                continue;
            if (CellTypes.FlowYear.Parse(table.Text(table.Text(year) == "" ? calendarYear : year)) is { } when)
                marked.Add((when, table.Line));
        }

        return marked;
    }
}
