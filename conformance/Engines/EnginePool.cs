using System.Collections.Concurrent;

namespace RubyRegex.Conformance;

/// <summary>An engine as several processes, which take small batches of questions as they come free.</summary>
internal sealed class EnginePool : IEngine
{
    /// <summary>Larger batches wait less for round trips, and smaller ones share slow cases more evenly.</summary>
    private const int BatchSize = 48;

    private readonly EngineWorker[] _workers;

    /// <summary>Starts the first worker. The others start when there is work for them.</summary>
    /// <exception cref="InvalidOperationException">The engine does not start; the message says what to do.</exception>
    public EnginePool(EngineCommand command, TimeSpan patience, int workers)
    {
        _workers = [.. Enumerable.Range(0, workers).Select(_ => new EngineWorker(command, patience))];
        Name = _workers[0].Start();
    }

    public string Name { get; }

    /// <summary>A few questions are not worth starting another process for.</summary>
    private int Started => Math.Max(1, _workers.Count(worker => worker.IsRunning));

    public Reply[] Ask(IReadOnlyList<TestCase> questions, Action<int, Reply>? onReply = null)
    {
        var replies = new Reply[questions.Count];
        ConcurrentQueue<List<int>> batches = new(Batches(questions));
        void Work(EngineWorker worker)
        {
            try
            {
                while (batches.TryDequeue(out List<int>? batch))
                {
                    foreach ((int index, Reply reply) in batch.Zip(worker.Ask(batch.ConvertAll(index => questions[index]))))
                    {
                        replies[index] = reply;
                        onReply?.Invoke(index, reply);
                    }
                }
            }
            finally
            {
                // After an exception the others need not go on.
                batches.Clear();
            }
        }

        IEnumerable<EngineWorker> needed = _workers.Take(questions.Count > BatchSize ? batches.Count : Math.Min(batches.Count, Started));
        Task.WhenAll(needed.Select(worker => Task.Factory.StartNew(() => Work(worker), TaskCreationOptions.LongRunning)))
            .GetAwaiter().GetResult();
        return replies;
    }

    public void Dispose() => Array.ForEach(_workers, worker => worker.Dispose());

    private List<List<int>> Batches(IReadOnlyList<TestCase> questions)
    {
        List<List<int>> batches = [];
        for (int index = 0; index < questions.Count; index++)
        {
            // Batches dwindle towards the end, and a grammar is thousands of searches by itself.
            int size = Math.Min(BatchSize, (questions.Count - index) / _workers.Length);
            if (batches is [] || batches[^1].Count >= size || questions[index - 1].Operation == "set")
            {
                batches.Add([]);
            }

            batches[^1].Add(index);
        }

        return batches;
    }
}
