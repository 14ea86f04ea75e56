using System.Net;
using System.Security.Cryptography;
using System.Text;
using FamilyEstimates.Domain;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FamilyEstimates.Review;

/// <summary>
/// Serves the review page to this machine alone. Rosters are confidential and a browser runs other sites' code, so
/// every request needs the token, must name this server as its Host, and may come from no other Origin.
/// </summary>
internal sealed class ReviewServer : IAsyncDisposable
{
    private const int LargestRequest = 1 << 20;

    private readonly WebApplication app;
    private readonly string token = RandomNumberGenerator.GetHexString(32, lowercase: true);

    private ReviewServer(ReviewQueue queue, int port, Language language, Signature usual, Func<string> now)
    {
        // The empty builder reads no configuration, so no file or variable can make it listen elsewhere.
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(IPAddress.Loopback, port);
                kestrel.Limits.MaxRequestBodySize = LargestRequest;
                kestrel.AddServerHeader = false;
            });
        builder.Services.AddRoutingCore();
        app = builder.Build();
        app.Use((context, next) => Guard(context, next, Api(context)));

        app.MapGet("/", context =>
            context.Response.WriteAsync(
                ReviewPage.Html(context.Response, queue.Title, usual.Reviewer, LanguageOf(context))
            )
        );
        app.MapGet("/api/queue", context => Api(context).Queue());
        app.MapGet("/api/case", context => Api(context).Case());
        app.MapPost("/api/decide", context => Api(context).Decide());
        app.MapPost("/api/undo", context => Api(context).Undo());

        ReviewApi Api(HttpContext context) =>
            new(queue, context, LanguageOf(context), usual with { CreatedUtc = now() });

        Language LanguageOf(HttpContext context) => Language.Find(context.Request.Query["lang"]) ?? language;
    }

    /// <summary>The address to open, with its token.</summary>
    public string Url => $"{app.Urls.First()}/?token={token}";

    /// <summary>Starts on a port of the loopback address. Port 0 is any free one.</summary>
    public static async Task<ReviewServer> StartAsync(
        ReviewQueue queue,
        int port,
        Language language,
        string reviewer,
        Func<string> now
    )
    {
        ReviewServer server = new(queue, port, language, new(reviewer, "", ""), now);
        await server.app.StartAsync();
        return server;
    }

    /// <summary>Waits for Ctrl+C.</summary>
    public Task WaitForShutdownAsync() => app.WaitForShutdownAsync();

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }

    private async Task Guard(HttpContext context, RequestDelegate next, ReviewApi api)
    {
        var headers = context.Response.Headers;
        headers.CacheControl = "no-store";
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "same-origin";
        if (!IsFromOwnPage(context) || !HasToken(context.Request))
        {
            await api.Refuse(StatusCodes.Status403Forbidden, Messages.Review.TokenNeeded);
            return;
        }

        try
        {
            await next(context);
        }
        catch (InvalidInputException refusal)
        {
            var faults = Phrase.Join(Environment.NewLine, refusal.Faults.Select(fault => Phrase.Of(fault.In)));
            await api.Refuse(StatusCodes.Status503ServiceUnavailable, faults);
        }
    }

    private static bool IsFromOwnPage(HttpContext context)
    {
        var host = context.Request.Host;
        var origin = context.Request.Headers.Origin;
        var isOwnHost = host.Host is "127.0.0.1" or "localhost" && (host.Port ?? 80) == context.Connection.LocalPort;
        var isOwnOrigin = origin.Count == 0 || origin == $"http://{host}";
        return isOwnHost && isOwnOrigin;
    }

    private bool HasToken(HttpRequest request)
    {
        var given = (string?)request.Headers["X-Review-Token"] ?? (string?)request.Query["token"] ?? "";
        return CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(token));
    }
}
