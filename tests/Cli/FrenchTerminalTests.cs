namespace FamilyEstimates.Tests;

/// <summary>Under --lang fr, every command prints its results, faults and misuses in French.</summary>
public sealed class FrenchTerminalTests : IDisposable
{
    private const string Roster = "@study/survey/1977.csv";

    private static readonly string[] EnglishWords =
    [
        "error:",
        "warning:",
        ": found ",
        "; expected ",
        "Report:",
        " the ",
    ];

    private readonly Sandbox box = new();

    [Theory]
    [InlineData("check @bad")]
    [InlineData("estimate @bad")]
    [InlineData("backtest @bad")]
    [InlineData("backtest --estimates @empty.csv")]
    [InlineData("demo @bad")]
    [InlineData("init @bad")]
    [InlineData("import @absent.csv --out @o")]
    [InlineData("review @bad")]
    [InlineData("review export @bad")]
    [InlineData("review import @bad @empty.csv")]
    [InlineData("runs @bad 1")]
    [InlineData("compare @bad 1 2")]
    [InlineData("recode @empty.csv --out @o")]
    [InlineData("distribute @empty.csv --totals @empty.csv --out @o")]
    [InlineData("parameters @empty.csv --out @o")]
    [InlineData("episodes @empty.csv @empty.csv --origin 15 --out @o")]
    [InlineData("life-table @empty.csv --breaks 0,1 --out @o")]
    [InlineData("hazard @empty.csv --out @o")]
    [InlineData("status-table @rates --out @o")]
    [InlineData("project @rates --to 2030 --out @o")]
    [InlineData("cohort @empty.csv --out @o")]
    [InlineData("reconstruct @rates")]
    public void A_fault_is_in_French(string command)
    {
        box.Run("init @bad --example two-provinces").Succeeds();
        box.Replace("bad/study.toml", "census_year = 1976", "census_year = true");
        foreach (var file in new[] { "empty.csv", "rates/statuses.csv", "rates/mortality.csv", "rates/population.csv" })
            box.Write(file, []);

        var outcome = InFrench(command).Refuses("erreur : ", " — trouvé : ", "; attendu : ", "Rien n'a été écrit.");

        outcome.Error.Should().NotContainAny(EnglishWords);
    }

    [Theory]
    [InlineData("check @study", "L'étude ")]
    [InlineData("estimate @study", "Intervalle à 90")]
    [InlineData("review export @study", "Remplissez reading")]
    [InlineData($"recode {Roster} --out @o", "résolus par une règle")]
    [InlineData($"distribute {Roster} --totals @study/census_families.csv --out @o", "Type de famille")]
    [InlineData($"parameters {Roster} --out @o", "Tableaux : ")]
    public void The_results_of_a_study_or_roster_are_in_French(string command, string words)
    {
        SaysInFrench("init @study --example two-provinces", "Exemple : ");

        SaysInFrench(command, words);
    }

    [Theory]
    [InlineData("canada-1971-1976", "backtest @e", "erreur absolue moyenne des régions")]
    [InlineData("cohorts", "cohort @e/cohort_first_marriages.csv --out @o", "Lignes utilisées : ")]
    [InlineData("first-births", "episodes @e/persons.csv @e/changes.csv --origin 15 --out @o", " épisodes de ")]
    [InlineData("first-births", "life-table @e/published_life_tables.csv --by union --out @o", "Dernière survie")]
    [InlineData("first-births", "hazard @e/published_life_tables.csv --model poisson --out @o", "Erreur type")]
    public void The_results_of_an_example_are_in_French(string example, string command, string words)
    {
        box.Run($"init @e --example {example}").Succeeds();

        SaysInFrench(command, words);
    }

    [Fact]
    public void Rates_are_measured_and_projected_in_French()
    {
        box.Run("init @e --example family-chain").Succeeds();

        SaysInFrench("reconstruct @e/observed --out @rates", "Résidu");
        SaysInFrench("status-table @rates --out @table", "Avec un enfant présent");
        SaysInFrench("project @rates --to 2031 --women-only --out @projection", "Familles en 2031");
    }

    [Fact]
    public void Runs_and_decisions_are_stored_and_compared_in_French()
    {
        box.Run("init @study --example two-provinces").Succeeds();
        box.Run("estimate @study").Succeeds();
        box.Run("review export @study @cases.csv").Succeeds();

        InFrench("estimate @study").Succeeds().Error.Should().Contain("Exécution 2 enregistrée dans ");
        SaysInFrench("runs @study", "Heure (UTC)");
        SaysInFrench("compare @study 1 2", "les décisions sont les mêmes.");
        SaysInFrench("review import @study @cases.csv", "0 décision(s) enregistrée(s)");
    }

    [Fact]
    public void A_table_has_a_decimal_comma_and_a_hyphen_for_minus()
    {
        // Synthetic figures: 975 against 1,000 is 2.5% short.
        box.Write("given.csv", "region,estimate,census\nNord,975,1000");

        SaysInFrench("backtest --estimates @given.csv --out @o", "Nord -2,50\u00a0%");
    }

    [Fact]
    public void A_warning_is_in_French()
    {
        box.Run("init @study --example two-provinces").Succeeds();
        box.Write("study/study.toml", "zzz = 1\n" + box.Text("study/study.toml"));

        InFrench("check @study").Error.Should().MatchRegex("avertissement : .*zzz n'est pas un réglage");
    }

    [Theory]
    [InlineData("estimat", "Commande ou argument inconnu : « estimat ». Voir « famest --help ».")]
    [InlineData("check a --quick", "Commande ou argument inconnu : « --quick ». Voir « famest check --help ».")]
    [InlineData("check --quick", "« --quick » n'est ni une option connue ni un chemin pour STUDY.")]
    [InlineData("", "Il manque la commande.")]
    [InlineData("review import a", "un argument à la commande « import ». Voir « famest review import --help ».")]
    [InlineData("recode a --out", "Il manque la valeur de l'option --out.")]
    [InlineData("recode a --out b --out c", "L'option --out prend une seule valeur, et en a reçu 2.")]
    [InlineData("distribute a", "L'option --totals est obligatoire.")]
    [InlineData("compare a 1 two", "L'argument « two » de la commande « compare » n'est pas du type attendu")]
    [InlineData("hazard a --ties none", "--ties prend efron ou breslow, et non « none ».")]
    [InlineData("review a --port -1", "--port prend un nombre entier de 0 à 65535, et non « -1 ».")]
    [InlineData("status-table a --from-age 20", "--from-age et --from vont ensemble.")]
    public void A_misuse_is_in_French(string command, string words)
    {
        var outcome = box.Run($"--lang fr {command}");

        outcome.Exit.Should().Be(2);
        outcome.Error.Should().StartWith("erreur : ").And.Contain(words);
    }

    [Theory]
    [InlineData("--help --lang fr", "Commandes principales :")]
    [InlineData("review --help --lang fr", "Commandes :")]
    [InlineData("--lang fr cohort --help", "La façon de construire la table. Par défaut : probabilities.")]
    [InlineData("demo --lang=fr --help", "[par défaut : demo]")]
    [InlineData("project --help --lang fr", "--to <YEAR> (REQUIS)")]
    [InlineData("review export --help --lang fr", "Seulement l'enquête de cette année-là.")]
    public void The_help_is_in_French(string command, string words)
    {
        var page = box.Run(command).Succeeds().Out;

        page.Should().ContainAll(words, "Utilisation :", "Options :", "Afficher l'aide", "Exemples :");
        page.Should().NotContainAny("Default:", "default:", "Usage:", "Show ");
    }

    [Fact]
    public void What_the_system_says_of_a_missing_or_denied_file_is_in_French()
    {
        var missing = Assert.ThrowsAny<IOException>(() => File.OpenRead(box["absent.csv"]));
        var denied = Assert.Throws<UnauthorizedAccessException>(() => File.OpenRead(box.Root));

        Reworded(missing.Message).Should().Be($"Le fichier « {box["absent.csv"]} » est introuvable.");
        Reworded(denied.Message).Should().Be($"L'accès à « {box.Root} » est refusé.");
        Reworded("Input/output error").Should().Be("Le système signale : Input/output error");
    }

    public void Dispose() => box.Dispose();

    private static string Reworded(string message) =>
        Cli.ForeignMessages.OfSystem(message).In(Domain.Language.Find("fr")!);

    private Outcome InFrench(string command) => box.Run(command, "--lang", "fr");

    private void SaysInFrench(string command, string words)
    {
        var outcome = InFrench(command).Succeeds();
        outcome.Out.Should().Contain(words).And.NotContainAny(EnglishWords);
        outcome.Error.Should().NotContainAny(EnglishWords);
    }
}
