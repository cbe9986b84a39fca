using RubyRegex.Engine.Emit;

namespace RubyRegex.Engine.Planning;

/// <summary>The first time that a process builds one of the optional stages, which is left to the thread pool.</summary>
/// <remarks>
/// That build takes a hundred times as long as any later one, since the JIT must compile the builder. Searches go on without the stage
/// meanwhile. The job holds only a plan: no subject, token or execution context.
/// </remarks>
internal sealed class FirstBuild
{
    public static readonly FirstBuild Routine = new(), Prefilter = new(), Automaton = new();

    private const int NotStarted = 0, Started = 1, Over = 2;

    // A pool that is too busy to finish in this time is not counted on.
    private const int MostMilliseconds = 1000;

    private int _progress = Environment.ProcessorCount > 1 ? NotStarted : Over;
    private int _startedAt;

    public bool IsPending => Volatile.Read(ref _progress) == Started && (uint)(Environment.TickCount - _startedAt) < MostMilliseconds;

    /// <summary>Starts a build if it is the first, and says whether the first is still under way.</summary>
    public bool StartIfFirst(Action build)
    {
        if (DynamicCode.IsCompiled && _progress == NotStarted)
        {
            _startedAt = Environment.TickCount;
            if (Interlocked.CompareExchange(ref _progress, Started, NotStarted) == NotStarted)
            {
                ThreadPool.UnsafeQueueUserWorkItem(Run, build);
            }
        }

        return IsPending;
    }

    private void Run(object? build)
    {
        try
        {
            ((Action)build!)();
        }
#pragma warning disable CA1031 // On this thread an error would end the process. A search that builds the stage again will report it.
        catch (Exception)
#pragma warning restore CA1031
        {
        }

        Volatile.Write(ref _progress, Over);
    }
}
