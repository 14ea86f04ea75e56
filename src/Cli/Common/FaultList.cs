using FamilyEstimates.Domain;

namespace FamilyEstimates.Cli;

/// <summary>Words faults for the terminal, so that one that recurs down a column does not bury the others.</summary>
internal static class FaultList
{
    private const int MostSpeltOut = 10;

    public static IEnumerable<Phrase> Lines(IReadOnlyList<Fault> faults)
    {
        var byKind = faults.GroupBy(KindOf).ToDictionary(kind => kind.Key, kind => kind.ToList());
        foreach (var fault in faults)
        {
            var alike = byKind[KindOf(fault)];
            if (alike.Count <= MostSpeltOut)
                yield return Phrase.Of(fault.In);
            else if (ReferenceEquals(fault, alike[0]))
                yield return Messages.Terminal.SameOnLines(Phrase.Of(fault.In), LinesOf(alike[1..]));
        }
    }

    private static Fault KindOf(Fault fault) => fault with { Source = new(fault.Source.File) };

    private static string LinesOf(List<Fault> faults) =>
        string.Join(", ", Names.Runs(faults.Select(fault => fault.Source.Line)));
}
