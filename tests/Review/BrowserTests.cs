using PuppeteerSharp;

namespace FamilyEstimates.Tests;

public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = Chromium is null ? "Needs Chromium on the PATH, or its path in the CHROMIUM variable." : null;

    public static string? Chromium { get; } =
        Environment.GetEnvironmentVariable("CHROMIUM")
        ?? (
            from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            from name in (string[])["chromium", "chromium-browser", "google-chrome", "chrome.exe", "msedge.exe"]
            select Path.Combine(folder, name)
        ).FirstOrDefault(File.Exists);
}

public sealed class BrowserTests : ReviewFixture
{
    [BrowserFact]
    public async Task A_case_is_decided_undone_and_decided_again_by_keyboard_and_outlives_a_restart()
    {
        LoneMothers().Should().BeApproximately(1.0 / 3, 1e-12);
        await using var browser = await Launch();
        var page = await browser.NewPageAsync();
        await using (var server = await Serve())
        {
            await page.GoToAsync(server.Url);
            await Shows(page, "title", "Household 6");

            await page.Keyboard.PressAsync("1");
            await Shows(page, "summary", "0 open, 1 decided");
            await page.Keyboard.PressAsync("u");
            await Shows(page, "history", "Undone");
            await page.Keyboard.PressAsync("n");
            await page.Keyboard.TypeAsync(Hostile);
            await page.Keyboard.PressAsync("Escape");
            await page.Keyboard.PressAsync("3");
            await Shows(page, "summary", "0 open, 1 decided");
        }

        await using (var restarted = await Serve())
        {
            await page.GoToAsync(restarted.Url);
            await Shows(page, "summary", "0 open, 1 decided");
            await page.Keyboard.PressAsync("f");
            await page.Keyboard.PressAsync("ArrowDown");
            await Shows(page, "history", Hostile);
            (await page.QuerySelectorAllAsync("img")).Should().BeEmpty();
        }

        History()
            .Select(entry => (entry.Reviewer, entry.Note, entry.CreatedUtc))
            .Should()
            .HaveCount(3)
            .And.EndWith(("tester", Hostile, "2020-01-02T03:04:05Z"));
        LoneMothers().Should().BeApproximately(0.2, 1e-12);
    }

    [BrowserFact]
    public async Task A_grouping_by_hand_is_checked_and_every_control_has_a_name()
    {
        await using var browser = await Launch();
        await using var server = await Serve();
        var page = await browser.NewPageAsync();
        await page.GoToAsync(server.Url + "&lang=fr");
        await Shows(page, "title", "Ménage 6");
        (
            await page.EvaluateExpressionAsync<int>(
                "[...document.querySelectorAll('input, select, textarea, button, svg, meter')]"
                    + ".filter(e => !(e.ariaLabel || e.labels?.length || e.matches('button') && e.textContent)).length"
            )
        )
            .Should()
            .Be(0);

        await page.Keyboard.PressAsync("h");
        await page.Keyboard.PressAsync("End");
        await page.Keyboard.TypeAsync("9\n");
        await Shows(page, "problem", "ne peut former seule une famille");
        History().Should().BeEmpty();

        await page.Keyboard.PressAsync("Backspace");
        await page.Keyboard.PressAsync("Enter");
        await Shows(page, "summary", "1 décidés");
    }

    [BrowserFact]
    public async Task The_doubt_left_follows_each_decision_and_undo()
    {
        await using var browser = await Launch();
        await using var server = await Serve();
        var page = await browser.NewPageAsync();
        await page.GoToAsync(server.Url);
        await Shows(page, "state", "expected effect");
        await Shows(page, "doubt", "Doubt left: 100.0%");
        await Shows(page, "verdict", "may still change figures rounded to 5");

        await page.Keyboard.PressAsync("2");
        await Shows(page, "doubt", "Doubt left: 0.0%");
        await Shows(page, "verdict", "No case is open");
        (await MeterOf(page)).Should().Be(0);

        await page.Keyboard.PressAsync("u");
        await Shows(page, "doubt", "Doubt left: 100.0%");
        (await MeterOf(page)).Should().Be(1);
    }

    [BrowserFact]
    public async Task A_roster_shows_the_links_that_were_reported()
    {
        Box.Write(
            "s/survey/1977.csv",
            """
            household,person,region,relationship,age,sex,marital_status,weight,mother
            1,1,QC,head,45,female,single,200,
            1,2,QC,head,22,female,single,200,1
            """
        );
        await using var browser = await Launch();
        await using var server = await Serve();
        var page = await browser.NewPageAsync();

        await page.GoToAsync(server.Url + "&lang=fr");

        await Shows(page, "persons", "mère\u00a01");
    }

    private static Task<double> MeterOf(IPage page) =>
        page.EvaluateExpressionAsync<double>("document.querySelector('meter').value");

    private static Task<IBrowser> Launch() =>
        Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = BrowserFactAttribute.Chromium,
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--disable-component-update",
                    .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                ],
            }
        );

    private static Task Shows(IPage page, string id, string text) =>
        page.WaitForFunctionAsync(
            "(id, text) => document.body.ariaBusy === 'false' "
                + "&& document.getElementById(id).textContent.includes(text)",
            new WaitForFunctionOptions { PollingInterval = 25 },
            id,
            text
        );
}
