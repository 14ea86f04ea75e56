namespace FamilyEstimates.Tables;

/// <summary>Works on batches on every core, and hands back the results in the order of the batches.</summary>
internal static class InOrder
{
    public static IEnumerable<TResult> Map<TBatch, TResult>(IEnumerable<TBatch> batches, Func<TBatch, TResult> work)
    {
        var mostRunning = 2 * Environment.ProcessorCount;
        Queue<Task<TResult>> running = [];
        try
        {
            foreach (var batch in batches)
            {
                running.Enqueue(Task.Run(() => work(batch)));
                while (running.TryPeek(out var next) && (next.IsCompleted || running.Count > mostRunning))
                    yield return running.Dequeue().GetAwaiter().GetResult();
            }

            while (running.TryDequeue(out var next))
                yield return next.GetAwaiter().GetResult();
        }
        finally
        {
            // A job that gives up may start again, so no work of this attempt may outlive it.
            Task.WhenAll((IEnumerable<Task>)running)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing)
                .GetAwaiter()
                .GetResult();
        }
    }
}
