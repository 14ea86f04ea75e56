namespace FamilyEstimates.Simulation;

/// <summary>The files of a study of the simulated country. Its censuses are the simulated truth.</summary>
internal static class SyntheticStudy
{
    /// <summary>
    /// The estimate starts here, with one census before it to learn from and one after it to be tested against.
    /// </summary>
    private const int BaseCensus = SimulationSettings.FirstCensus + SimulationSettings.YearsBetweenCensuses;

    /// <summary>Each file's path within the study folder, and its text.</summary>
    public static IEnumerable<(string Path, string Text)> Generate(SimulationSettings settings)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(settings.SampleHouseholds);

        var country = new Country(settings);
        var sampling = new Chance(~(ulong)settings.Seed);
        var censuses = new CensusTables();
        List<Register> registers = [];
        var readme = Readme(settings.Persons, settings.Seed);
        List<(string Path, string Text)> files = [("study.toml", StudyToml), ("README.md", readme)];
        files.AddRange(ParameterTables.MeasuredOn(country.Population));

        for (var year = SimulationSettings.FirstCensus; year <= SimulationSettings.LastCensus; year++)
        {
            censuses.CountPopulation(year, country.Population);
            if ((year - SimulationSettings.FirstCensus) % SimulationSettings.YearsBetweenCensuses == 0)
                censuses.Count(year, country.Population);

            var survey = new HouseholdSurvey(country.Population);
            var sample = survey.Draw(sampling, settings.SampleHouseholds, miscode: true);
            files.Add((FormattableString.Invariant($"survey/{year}.csv"), RosterFile.Text(sample)));
            if (year < SimulationSettings.LastCensus)
                registers.Add(country.LiveOneYear());
        }

        return [.. files, .. censuses.Files, .. EventTables.From(registers)];
    }

    private static string StudyToml =>
        FormattableString.Invariant(
            $"""
            title = "Synthetic demo, {BaseCensus} to {SimulationSettings.LastCensus}"
            census_year = {BaseCensus}
            last_year = {SimulationSettings.LastCensus}
            method = "combined"
            definition = "1976"
            omit = []

            [survey]
            weight = "head"
            estimator = "composite"

            """
        );

    private static string Readme(int persons, int seed) =>
        FormattableString.Invariant(
            $"""
            # Synthetic demo

            Every figure here is synthetic. It comes from a microsimulation of about {persons:N0} persons (seed {seed}),
            with assumed rates. The province codes are Canada's; the numbers say nothing about Canada.

            The censuses count the simulated families exactly. The event tables hold only what a register would see, so
            the estimates miss the censuses, as real ones do. The rosters in `survey/` have a few deliberate miscodings.

            """
        );
}
