namespace FamilyEstimates.Storage;

/// <summary>Works on batches on every core, and hands back the results in the order of the batches.</summary>
internal static class InOrder
{
    /// <summary>Small enough that a batch's objects die young, large enough to be worth a thread's waking.</summary>
    private const int BatchSize = 512;

    public static IEnumerable<TResult> Map<TItem, TResult>(IEnumerable<TItem> items, Func<TItem[], TResult> work)
    {
        Queue<Task<TResult>> running = [];
        foreach (var batch in items.Chunk(BatchSize))
        {
            running.Enqueue(Task.Run(() => work(batch)));
            while (running.TryPeek(out var next) && (next.IsCompleted || running.Count > 2 * Environment.ProcessorCount))
                yield return running.Dequeue().GetAwaiter().GetResult();
        }

        while (running.TryDequeue(out var next)) yield return next.GetAwaiter().GetResult();
    }
}
