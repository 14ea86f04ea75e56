using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Reports;

/// <summary>
/// The report of a series of family status tables, with the 1998 paper's figures: survivors, and expectancies over
/// time.
/// </summary>
internal static class StatusTableReport
{
    private const int MostColumns = 8;

    /// <param name="title">The rates' name.</param>
    /// <param name="tables">The tables from birth.</param>
    /// <param name="given">A state at an age, and the tables of the women who are in it.</param>
    /// <param name="doubts">What looked odd.</param>
    /// <param name="inputs">How the files were read.</param>
    /// <param name="language">The language.</param>
    public static string Html(
        string title,
        IReadOnlyList<FamilyStatusTable> tables,
        (FamilyState State, IReadOnlyList<FamilyStatusTable> Tables)? given,
        IReadOnlyList<Phrase> doubts,
        InputAccounts inputs,
        Language language
    )
    {
        Page page = new(language, Messages.StatusTableReport.Kind, Messages.Page.FromFolder(title));
        var last = (given?.Tables ?? tables)[^1];
        Headline(page, last, given?.State);
        page.Doubts(doubts);

        page.Section(Messages.StatusTableReport.Survivors);
        foreach (var table in new[] { tables[0], tables[^1] }.Distinct())
            Survivors(page, table);
        page.Section(Messages.StatusTableReport.ExpectanciesAtBirth);
        Expectancies(page, tables);
        if (given is var (state, conditional))
        {
            var age = last.FirstAge;
            page.Section(Messages.StatusTableReport.FromAge(age));
            page.Paragraph(
                Messages.StatusTableReport.WomenInState(age, Labels.Of(state.Status), state.Parity, state.Children)
            );
            Survivors(page, last);
            Expectancies(page, conditional);
        }

        page.Note(Messages.StatusTableReport.Method(last.LastAge));
        InputSection.Write(page, inputs);
        return page.ToString();
    }

    public static double Years(FamilyStatusTable table, Func<FamilyState, bool> which) =>
        table.States.Where(which).Sum(state => table.Expectancy(table.FirstAge, state));

    public static Phrase FertilityLabel(FamilyStatusTable table) =>
        table.FirstAge == 0 ? Messages.StatusTableReport.CompletedFertility : Messages.StatusTableReport.BirthsToCome;

    private static void Headline(Page page, FamilyStatusTable table, FamilyState? start)
    {
        var language = page.Language;
        var label = Messages.StatusTableReport.YearsToLiveAtAge(table.FirstAge);
        if (start is { } state)
        {
            label = label.Then(
                Messages.StatusTableReport.StartingState(Labels.Of(state.Status), state.Parity, state.Children)
            );
        }
        page.Headline(
            (WithYear(label, table), language.Number(Years(table, _ => true), "N2")),
            (
                Messages.StatusTableReport.WithChildPresent,
                language.Number(Years(table, state => state.Children > 0), "N2")
            ),
            (FertilityLabel(table), language.Number(table.CompletedFertility, "N2"))
        );
    }

    private static Phrase WithYear(Phrase label, FamilyStatusTable table) =>
        table.Year is { } year ? label.Then($", {year}") : label;

    private static View[] Views(FamilyStatusTable table)
    {
        var topParity = table.States[^1].Parity;
        var statuses = table.States.Select(state => state.Status).Distinct();
        var byStatus = statuses.Select(status => new StateGroup(Labels.Of(status), state => state.Status == status));
        var byChildren = Enumerable
            .Range(0, topParity + 1)
            .Select(count => new StateGroup(ChildrenLabel(count, topParity), state => state.Children == count));
        return
        [
            new(Messages.StatusTableReport.ByStatus, [.. byStatus]),
            new(Messages.StatusTableReport.ByChildrenPresent, [.. byChildren]),
        ];
    }

    private static Phrase ChildrenLabel(int count, int topParity)
    {
        var shown = count == topParity ? $"{count}+" : $"{count}";
        return count switch
        {
            0 => Messages.StatusTableReport.NoChild(shown),
            1 when topParity > 1 => Messages.StatusTableReport.OneChild(shown),
            _ => Messages.StatusTableReport.SeveralChildren(shown),
        };
    }

    private static void Survivors(Page page, FamilyStatusTable table)
    {
        foreach (var view in Views(table))
        {
            var bands = view.Groups.ConvertAll(group =>
                Curve.Of(group.Label, table.Ages, age => age, age => Alive(group, age))
            );
            page.Figure(
                Messages.StatusTableReport.SurvivorsCaption(WithYear(view.Name, table)),
                StackedChart.Of(page.Language, Messages.Page.Age, Messages.Page.Women, bands)
            );
        }

        double Alive(StateGroup group, int age) =>
            table.States.Where(group.Has).Sum(state => table.Survivors(age, state));
    }

    private static void Expectancies(Page page, IReadOnlyList<FamilyStatusTable> tables)
    {
        var language = page.Language;
        var views = Views(tables[0]);
        foreach (var view in views)
        {
            page.Figure(
                Messages.StatusTableReport.ExpectanciesCaption(view.Name),
                ExpectancyChart(tables, view.Groups, language)
            );
        }

        var together = ByStatusAndPresence(tables[0]);
        page.Figure(
            Messages.StatusTableReport.ExpectanciesCaption(together.Name),
            ExpectancyChart(tables, together.Groups, language, isStacked: true)
        );
        YearsTable(page, Messages.StatusTableReport.YearsToLive, tables, views.SelectMany(view => view.Groups));
        YearsTable(page, Messages.StatusTableReport.ExpectanciesCaption(together.Name), tables, together.Groups);
    }

    /// <summary>The family status of the paper's figures 2 and 3: each conjugal status, with a child present and with none.</summary>
    private static View ByStatusAndPresence(FamilyStatusTable table)
    {
        var statuses = table.States.Select(state => state.Status).Distinct();
        var groups = statuses.SelectMany(status =>
            new[] { Group(status, hasChild: false), Group(status, hasChild: true) }
        );
        return new(Messages.StatusTableReport.ByStatusAndPresence, [.. groups]);

        static StateGroup Group(string status, bool hasChild)
        {
            var name = Labels.Of(status);
            var label = hasChild
                ? Messages.StatusTableReport.StatusWithChild(name)
                : Messages.StatusTableReport.StatusWithNoChild(name);
            return new(label, state => state.Status == status && state.Children > 0 == hasChild);
        }
    }

    private static void YearsTable(
        Page page,
        Phrase caption,
        IReadOnlyList<FamilyStatusTable> tables,
        IEnumerable<StateGroup> groups
    )
    {
        var language = page.Language;
        var step = 1 + ((tables.Count - 1) / MostColumns);
        var shown = tables.Where((_, i) => i == tables.Count - 1 || i % step == 0).ToList();
        var years = shown.Select(table => table.Year is { } year ? $"{year}" : Messages.StatusTableReport.Years);
        StateGroup total = new(Messages.Label.Total, _ => true);
        page.Table(
            caption,
            [Messages.StatusTableReport.State, .. years],
            groups.Append(total),
            group => [language[group.Label], .. shown.Select(table => language.Number(Years(table, group.Has), "N2"))],
            endsWithTotal: true
        );
    }

    private static Chart ExpectancyChart(
        IReadOnlyList<FamilyStatusTable> tables,
        List<StateGroup> groups,
        Language language,
        bool isStacked = false
    )
    {
        if (tables is [var only])
        {
            var bars = groups.Select(group => (language[group.Label], Years(only, group.Has)));
            return BarCharts.Bars(language, Messages.StatusTableReport.Years, bars, "N2", signed: false);
        }

        var curves = groups.Select(group =>
            Curve.Of(group.Label, tables, table => table.Year!.Value, table => Years(table, group.Has))
        );
        return isStacked
            ? StackedChart.Of(language, Messages.Label.Year, Messages.StatusTableReport.Years, [.. curves], "N2")
            : LineCharts.Lines(language, Messages.Label.Year, Messages.StatusTableReport.Years, curves, "N2");
    }

    private sealed record StateGroup(Phrase Label, Func<FamilyState, bool> Has);

    /// <summary>One way of sorting the states into groups.</summary>
    private sealed record View(Phrase Name, List<StateGroup> Groups);
}
