using System.Text.Json;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Reports;
using FamilyEstimates.Store;
using Microsoft.AspNetCore.Http;

namespace FamilyEstimates.Review;

/// <summary>Answers one request of the page, in JSON, with every word and number already in the reader's language.</summary>
internal sealed class ReviewApi(ReviewQueue queue, HttpContext context, Language t, Signature usual)
{
    private const int MostListed = 200;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static Task Refuse(HttpContext context, int status, params IEnumerable<string> messages)
    {
        context.Response.StatusCode = status;
        return context.Response.WriteAsJsonAsync(new { messages }, Json);
    }

    public Task Queue()
    {
        var all = queue.Cases().FindAll(one => one.IsOpen || one.History.Count > 0);
        var listed = all.FindAll(one =>
            Fits("cause", one.Cause?.Code())
            && Fits("region", one.Household.Region)
            && Fits("year", $"{one.Year}")
            && Fits("state", one.IsOpen ? "open" : "decided")
        );
        var open = all.Count(one => one.IsOpen);
        return Send(
            new
            {
                summary = t.Say(
                    $"{open:N0} open, {all.Count - open:N0} decided. {listed.Count:N0} match the filters.",
                    $"{open:N0} à réviser, {all.Count - open:N0} décidés. {listed.Count:N0} répondent aux filtres."
                ),
                filters = new
                {
                    cause = all.Select(one => one.Cause)
                        .OfType<ReviewCause>()
                        .Distinct()
                        .Order()
                        .Select(cause => new[] { cause.Code(), t.Label(cause) }),
                    region = all.Select(one => one.Household.Region)
                        .Where(region => region != "")
                        .Distinct()
                        .Order(NaturalOrder.Instance)
                        .Select(region => new[] { region, region }),
                    year = queue.Years.Select(year => new[] { $"{year}", $"{year}" }),
                },
                cases = listed
                    .Take(MostListed)
                    .Select(one => new
                    {
                        year = one.Year,
                        household = one.Household.Id,
                        title = $"{one.Household.Id} · {one.Household.Region} · {one.Year}",
                        detail = $"{(one.Cause is { } cause ? t.Label(cause) : "")} · {t["weight", "poids"]} {t.Number(one.Recoded.Weight ?? double.NaN, "N1")}",
                    }),
            }
        );

        bool Fits(string filter, string? value) =>
            (string?)context.Request.Query[filter] is not { Length: > 0 } wanted || wanted == value;
    }

    public Task Case() =>
        int.TryParse(context.Request.Query["year"], out var year)
        && queue.Find(year, $"{context.Request.Query["household"]}") is { } found
            ? Send(CaseView.Of(found, queue.Recoder.Options.Definition, t))
            : NoSuchCase();

    public Task Decide() =>
        Change(
            (known, request, signature) =>
            {
                var readings = known.Recoded.Readings;
                Decision? decision = request switch
                {
                    { Reading: >= 1 and var number } when number <= readings.Count => queue.Accepting(
                        known,
                        readings[number - 1]
                    ),
                    { Reading: null, Persons: { } persons }
                        when persons.All(person =>
                            person is not null && CellTypes.Role.Parse(person.Role) is not null
                        ) => new([
                        .. persons.Select(person => new DecidedPerson(
                            person.Person,
                            person.Family.Trim() is { Length: > 0 } family ? family : null,
                            CellTypes.Role.Parse(person.Role)!.Value
                        )),
                    ]),
                    _ => null,
                };
                if (decision is null)
                {
                    return (
                        null,
                        [
                            t[
                                "Choose one of the readings, or give every person a role.",
                                "Choisissez une lecture, ou donnez un rôle à chaque personne."
                            ],
                        ]
                    );
                }

                var objections = queue.Recoder.Objections(
                    known.Household,
                    decision with
                    {
                        Fingerprint = request.Fingerprint,
                    }
                );
                return (
                    objections.Count > 0 ? null : queue.Entry(known, decision, signature),
                    objections.ConvertAll(t.Say)
                );
            }
        );

    public Task Undo() =>
        Change(
            (known, _, signature) =>
                (
                    ReviewQueue.Undoing(known, signature),
                    [t["This household has no decision to undo.", "Ce ménage n'a aucune décision à annuler."]]
                )
        );

    private async Task Change(
        Func<ReviewCase, ChangeRequest, Signature, (DecisionEntry? Entry, List<string> Objections)> entryFor
    )
    {
        if (
            await ReadRequest() is not { } request
            || request.Note.Length > ReviewQueue.LongestNote
            || request.Reviewer.Length > ReviewQueue.LongestNote
        )
        {
            await Refuse(
                context,
                StatusCodes.Status400BadRequest,
                t["The request is malformed or too long.", "La requête est mal formée ou trop longue."]
            );
            return;
        }

        if (queue.Find(request.Year, request.Household) is not { } known)
        {
            await NoSuchCase();
            return;
        }

        var (entry, objections) = entryFor(
            known,
            request,
            usual with
            {
                Reviewer = request.Reviewer.Trim() is { Length: > 0 } name ? name : usual.Reviewer,
                Note = request.Note,
            }
        );
        if (
            known.Revision != request.Revision
            || (entry is not null && queue.Save((entry, request.Revision)).Count > 0)
        )
        {
            await Refuse(
                context,
                StatusCodes.Status409Conflict,
                t[
                    "This household was changed elsewhere after you opened it. Nothing was saved; its history is below.",
                    "Ce ménage a été modifié ailleurs depuis son ouverture. Rien n'a été enregistré ; son historique figure plus bas."
                ]
            );
        }
        else if (entry is null)
        {
            await Refuse(context, StatusCodes.Status422UnprocessableEntity, objections);
        }
        else
        {
            await Send(
                new
                {
                    revision = queue
                        .Find(request.Year, request.Household)!
                        .History.First(stored => stored.Id > request.Revision)
                        .Id,
                }
            );
        }
    }

    private async Task<ChangeRequest?> ReadRequest()
    {
        try
        {
            return context.Request.HasJsonContentType()
                ? await context.Request.ReadFromJsonAsync<ChangeRequest>(Json)
                : null;
        }
        catch (Exception error) when (error is JsonException or BadHttpRequestException)
        {
            return null;
        }
    }

    private Task NoSuchCase() =>
        Refuse(context, StatusCodes.Status404NotFound, t["There is no such case.", "Ce cas n'existe pas."]);

    private Task Send(object answer) => context.Response.WriteAsJsonAsync(answer, Json);

    private sealed record ChangeRequest(
        int Year,
        string Household,
        long Revision,
        string? Fingerprint = null,
        int? Reading = null,
        IReadOnlyList<PersonRequest>? Persons = null,
        string Reviewer = "",
        string Note = ""
    );

    private sealed record PersonRequest(string Person, string Family, string Role);
}
