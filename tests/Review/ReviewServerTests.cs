using System.Net;
using System.Net.Http.Json;
using System.Text.Json;

namespace FamilyEstimates.Tests;

public sealed class ReviewServerTests : ReviewFixture
{
    [Theory]
    [InlineData(true, null, null, HttpStatusCode.OK)]
    [InlineData(false, null, null, HttpStatusCode.Forbidden)]
    [InlineData(true, "elsewhere.example", null, HttpStatusCode.Forbidden)]
    [InlineData(true, null, "http://elsewhere.example", HttpStatusCode.Forbidden)]
    [InlineData(true, null, "null", HttpStatusCode.Forbidden)]
    public async Task A_request_needs_the_token_and_this_servers_host_and_origin(
        bool withToken,
        string? host,
        string? origin,
        HttpStatusCode expected
    )
    {
        await using var server = await Serve();
        using var client = Client(withToken ? server.Url : server.Url + "0");
        client.DefaultRequestHeaders.Host = host;
        if (origin is not null)
            client.DefaultRequestHeaders.Add("Origin", origin);

        server.Url.Should().StartWith("http://127.0.0.1:");
        (await client.GetAsync("/")).StatusCode.Should().Be(expected);
        (await Decide(client, 0, 1)).StatusCode.Should().Be(expected);
        History().Should().HaveCount(expected == HttpStatusCode.OK ? 1 : 0);
    }

    [Theory]
    [InlineData("en", "<a class=\"language\" lang=\"fr\">Français</a>")]
    [InlineData("fr", "<a class=\"language\" lang=\"en\">English</a>")]
    public async Task The_page_offers_the_other_languages_by_their_own_names(string code, string link)
    {
        await using var server = await Serve();
        using var client = Client(server.Url);

        var page = await client.GetStringAsync($"/?lang={code}");

        page.Should().Contain(link).And.NotContain($"<a class=\"language\" lang=\"{code}\"");
    }

    [Fact]
    public async Task A_second_tab_cannot_overwrite_the_first()
    {
        await using var server = await Serve();
        using var client = Client(server.Url);

        var answers = await Task.WhenAll(Decide(client, 0, 1), Decide(client, 0, 2), Decide(client, 0, 3));

        answers
            .Select(answer => answer.StatusCode)
            .Order()
            .Should()
            .Equal(HttpStatusCode.OK, HttpStatusCode.Conflict, HttpStatusCode.Conflict);
        History().Should().ContainSingle();
    }

    [Fact]
    public async Task A_page_left_open_cannot_answer_by_number_to_a_later_server()
    {
        string formerToken;
        await using (var former = await Serve())
            formerToken = former.Url.Split('=')[1];
        await using var server = await Serve();
        using var client = Client($"{server.Url.Split('=')[0]}={formerToken}");

        (await Decide(client, 0, 1)).StatusCode.Should().Be(HttpStatusCode.Forbidden);

        History().Should().BeEmpty();
    }

    [Fact]
    public async Task Undo_walks_back_through_the_decisions_and_erases_none()
    {
        await using var server = await Serve();
        using var client = Client(server.Url);
        await Decide(client, 0, 3);
        await Decide(client, 1, 1);

        (
            await client.PostAsJsonAsync(
                "/api/undo",
                new
                {
                    year = 1977,
                    household = "6",
                    revision = 2,
                }
            )
        ).EnsureSuccessStatusCode();
        LoneMothers().Should().BeApproximately(0.2, 1e-12, "reading 3, with one family, is back in force");
        (
            await client.PostAsJsonAsync(
                "/api/undo",
                new
                {
                    year = 1977,
                    household = "6",
                    revision = 3,
                }
            )
        ).EnsureSuccessStatusCode();

        History()
            .Select(entry => (entry.Undoes, entry.Decision is null))
            .Should()
            .Equal((null, false), (null, false), (2, false), (1, true));
        (
            await client.PostAsJsonAsync(
                "/api/undo",
                new
                {
                    year = 1977,
                    household = "6",
                    revision = 4,
                }
            )
        ).StatusCode.Should().Be(HttpStatusCode.UnprocessableEntity);
    }

    [Fact]
    public async Task The_queue_puts_cases_of_no_effect_last_and_can_be_filtered()
    {
        Box.Append("s/survey/1977.csv", "7,1,QC,spouse,40,female,married,900,900\n8,1,ON,child,9,female,,300,300");
        await using var server = await Serve();
        using var client = Client(server.Url);

        (await Listed("")).Should().Equal("6", "7", "8");
        (await Listed("region=ON")).Should().Equal("6", "8");
        (await Listed("cause=no_head&year=1977")).Should().Equal("7", "8");
        (await Listed("year=1976")).Should().BeEmpty();

        async Task<IEnumerable<string?>> Listed(string filters) =>
            (await client.GetFromJsonAsync<JsonElement>($"/api/queue?{filters}"))
                .GetProperty("cases")
                .EnumerateArray()
                .Select(one => one.GetProperty("household").GetString());
    }

    [Theory]
    [InlineData("{", HttpStatusCode.BadRequest)]
    [InlineData("""{"year":1977,"household":null,"revision":0}""", HttpStatusCode.BadRequest)]
    [InlineData("""{"year":1977,"household":"99","revision":0,"reading":1}""", HttpStatusCode.NotFound)]
    [InlineData("""{"year":1977,"household":"6","revision":0,"reading":9}""", HttpStatusCode.UnprocessableEntity)]
    [InlineData("""{"year":1977,"household":"6","revision":0,"persons":[null]}""", HttpStatusCode.UnprocessableEntity)]
    [InlineData(
        """{"year":1977,"household":"6","revision":0,"reading":1,"fingerprint":"old"}""",
        HttpStatusCode.UnprocessableEntity
    )]
    public async Task A_bad_request_stores_nothing(string body, HttpStatusCode expected)
    {
        await using var server = await Serve();
        using var client = Client(server.Url);

        (await client.PostAsync("/api/decide", new StringContent(body, null, "application/json")))
            .StatusCode.Should()
            .Be(expected);

        History().Should().BeEmpty();
    }

    internal static HttpClient Client(string url) =>
        new(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new(url),
            DefaultRequestHeaders = { { "X-Review-Token", url.Split('=')[1] } },
        };

    internal static Task<HttpResponseMessage> Decide(HttpClient client, long revision, int reading, string note = "") =>
        client.PostAsJsonAsync(
            "/api/decide",
            new
            {
                year = 1977,
                household = "6",
                revision,
                reading,
                note,
            }
        );
}
