using System.Text.Json;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Reports;
using FamilyEstimates.Store;
using Microsoft.AspNetCore.Http;

namespace FamilyEstimates.Review;

/// <summary>
/// Answers one request of the page, in JSON, with every word and number already in the reader's language.
/// </summary>
internal sealed class ReviewApi(ReviewQueue queue, HttpContext context, Language language, Signature usual)
{
    private const int MostListed = 200;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public Task Refuse(int status, params IEnumerable<Phrase> reasons)
    {
        context.Response.StatusCode = status;
        return Send(new { messages = reasons.Select(reason => language[reason]) });
    }

    public Task Queue()
    {
        var all = queue.InOrder();
        var listed = all.FindAll(FitsFilters);
        var open = all.Count(reviewCase => reviewCase.IsOpen);
        var answer = new
        {
            summary = language[Messages.Review.QueueSummary(open, all.Count - open, listed.Count)],
            doubt = InWords(queue.Doubt(all)),
            filters = FilterChoices(all),
            cases = listed.Take(MostListed).Select(reviewCase => CaseView.InQueue(reviewCase, queue, language)),
        };
        return Send(answer);
    }

    public Task Case()
    {
        var query = context.Request.Query;
        var found = int.TryParse(query["year"], out var year) ? queue.Find(year, $"{query["household"]}") : null;
        return found is null ? NoSuchCase() : Send(CaseView.Of(found, queue, language));
    }

    public Task Decide() => Change(Deciding);

    public Task Undo() =>
        Change((known, _, signature) => new(ReviewQueue.Undoing(known, signature), [Messages.Review.NothingToUndo]));

    private object InWords(DoubtLeft doubt) =>
        new
        {
            share = doubt.Share,
            amount = language[Messages.Review.DoubtLeft(doubt.Share, CaseView.Points(doubt.Points, language))],
            verdict = language[doubt.Verdict()],
        };

    private bool FitsFilters(ReviewCase reviewCase) =>
        Fits("cause", reviewCase.Cause?.Code())
        && Fits("region", reviewCase.Household.Region)
        && Fits("year", $"{reviewCase.Year}")
        && Fits("state", reviewCase.IsOpen ? "open" : "decided");

    private bool Fits(string filter, string? value)
    {
        string? wanted = context.Request.Query[filter];
        return string.IsNullOrEmpty(wanted) || wanted == value;
    }

    /// <summary>For each filter, the value and the label of each choice.</summary>
    private object FilterChoices(List<ReviewCase> cases)
    {
        var causes = cases.Select(reviewCase => reviewCase.Cause).OfType<ReviewCause>().Distinct();
        var regions = cases.Select(reviewCase => reviewCase.Household.Region).Where(region => region != "").Distinct();
        return new
        {
            cause = causes.Order().Select(cause => new[] { cause.Code(), language.Label(cause) }),
            region = regions.Order(NaturalOrder.Instance).Select(region => new[] { region, region }),
            year = queue.Years.Select(year => new[] { $"{year}", $"{year}" }),
        };
    }

    private Proposal Deciding(ReviewCase known, ChangeRequest request, Signature signature)
    {
        var decision = request.Reading is { } number ? ByReading(known, number) : ByHand(request.Persons);
        if (decision is null)
            return new(null, [Messages.Review.ChooseReadingOrRoles]);
        var objections = queue.Recoder.Objections(known.Household, decision with { Fingerprint = request.Fingerprint });
        return new(objections.Count > 0 ? null : queue.Entry(known, decision, signature), objections);
    }

    private Decision? ByReading(ReviewCase known, int number)
    {
        var readings = known.Recoded.Readings;
        return number >= 1 && number <= readings.Count ? queue.Accepting(known, readings[number - 1]) : null;
    }

    private static Decision? ByHand(IReadOnlyList<PersonRequest>? persons)
    {
        if (persons is null)
            return null;
        List<DecidedPerson> decided = [];
        foreach (var person in persons)
        {
            if (person is null || CellTypes.Role.Parse(person.Role) is not { } role)
                return null;
            var family = person.Family.Trim();
            decided.Add(new(person.Person, family == "" ? null : family, role));
        }

        return new(decided);
    }

    private async Task Change(Func<ReviewCase, ChangeRequest, Signature, Proposal> propose)
    {
        var request = await ReadRequest();
        if (request is null || Math.Max(request.Note.Length, request.Reviewer.Length) > ReviewQueue.LongestNote)
        {
            await Refuse(StatusCodes.Status400BadRequest, Messages.Review.MalformedRequest);
            return;
        }

        if (queue.Find(request.Year, request.Household) is not { } known)
        {
            await NoSuchCase();
            return;
        }

        var name = request.Reviewer.Trim();
        Signature signature = new(name == "" ? usual.Reviewer : name, request.Note, usual.CreatedUtc);
        await Save(known, request, propose(known, request, signature));
    }

    private Task Save(ReviewCase known, ChangeRequest request, Proposal proposal)
    {
        if (known.Revision != request.Revision)
            return ChangedElsewhere();
        if (proposal.Entry is null)
            return Refuse(StatusCodes.Status422UnprocessableEntity, proposal.Objections);
        var overtaken = queue.Save((proposal.Entry, request.Revision));
        if (overtaken.Count > 0)
            return ChangedElsewhere();

        var history = queue.Find(request.Year, request.Household)!.History;
        return Send(new { revision = history.First(stored => stored.Id > request.Revision).Id });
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

    private Task NoSuchCase() => Refuse(StatusCodes.Status404NotFound, Messages.Review.NoSuchCase);

    private Task ChangedElsewhere() => Refuse(StatusCodes.Status409Conflict, Messages.Review.ChangedElsewhere);

    private Task Send(object answer) => context.Response.WriteAsJsonAsync(answer, Json);

    /// <summary>The entry that a request would add, or else why there is none.</summary>
    private sealed record Proposal(DecisionEntry? Entry, IReadOnlyList<Phrase> Objections);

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
