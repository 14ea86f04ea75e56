using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>
/// Age groups. Where a survey's own bands straddle two groups, those two are joined, so that no age is guessed.
/// </summary>
internal sealed class AgeCharacteristic : Characteristic
{
    private readonly AgeGroup[] groups;
    private readonly Dictionary<AgeGroup, string> labels = [];
    private readonly Dictionary<string, AgeGroup> spans = [];

    public AgeCharacteristic(string name, IEnumerable<int> lowestAges)
        : base(name) => groups = AgeGroup.StartingAt([.. lowestAges.Append(0).Distinct().Order()]);

    public string Label(AgeGroup? age)
    {
        if (age is not { } known)
            return Unknown;
        if (labels.TryGetValue(known, out var label))
            return label;
        var span = groups.Where(known.Overlaps).Aggregate((one, other) => one.Span(other));
        label = span.ToString();
        labels[known] = label;
        spans[label] = span;
        return label;
    }

    public override List<(string Label, string Category)> Arrange(IEnumerable<string> labels)
    {
        var seen = base.Arrange(labels);
        List<AgeGroup> joined = [];
        var seenSpans = seen.Where(label => spans.ContainsKey(label.Label)).Select(label => spans[label.Label]);
        foreach (var span in seenSpans.OrderBy(span => span.From))
        {
            if (joined is [.., var last] && last.Overlaps(span))
                joined[^1] = last.Span(span);
            else
                joined.Add(span);
        }

        return seen.ConvertAll(label =>
            spans.TryGetValue(label.Label, out var span) ? (label.Label, joined.Find(span.Overlaps).ToString()) : label
        );
    }
}
