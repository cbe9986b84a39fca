using System.Diagnostics;

namespace RubyRegex.Benchmarks;

/// <summary>A piece of work with a known result, and the best time seen for it.</summary>
internal sealed class Trial
{
    /// <summary>Runs are timed in batches of this many seconds: long enough to include their share of garbage collection.</summary>
    private const double BatchSeconds = 0.008;

    private readonly Func<long> _work = () => 0;
    private readonly long _expected;
    private int _runsInBatch = 1;
    private double _spent;

    /// <summary>Prepares the work and checks its first result.</summary>
    public Trial(Func<Func<long>> prepare, long expected)
    {
        _expected = expected;
        try
        {
            _work = prepare();
            RunBatch();
        }
        catch (NotSupportedException error)
        {
            (Problem, IsUnsupported) = (error.Message, true);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            Problem = $"{error.GetType().Name}: {error.Message}";
        }
    }

    /// <summary>Seconds for one run.</summary>
    public double Best { get; private set; } = double.PositiveInfinity;

    /// <summary>Bytes allocated by one run of the last batch.</summary>
    public long Allocated { get; private set; }

    /// <summary>Why the time does not count.</summary>
    public string? Problem { get; private set; }

    public bool IsUnsupported { get; }

    /// <summary>Whether it has run again since its first result was checked.</summary>
    public bool IsWarm { get; private set; }

    /// <summary>Runs at least one batch, and more until the time is used.</summary>
    public void Run(double seconds)
    {
        IsWarm = true;
        double until = _spent + seconds;
        do
        {
            RunBatch();
        }
        while (Problem is null && _spent < until);
    }

    private void RunBatch()
    {
        if (Problem is not null)
        {
            return;
        }

        long allocatedBefore = GC.GetAllocatedBytesForCurrentThread();
        long start = Stopwatch.GetTimestamp();
        for (int run = 0; run < _runsInBatch; run++)
        {
            long result = _work();
            if (result != _expected)
            {
                Problem = $"counted {result}, not {_expected}";
                return;
            }
        }

        double seconds = (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;
        Allocated = (GC.GetAllocatedBytesForCurrentThread() - allocatedBefore) / _runsInBatch;
        _spent += seconds;
        Best = Math.Min(Best, seconds / _runsInBatch);
        _runsInBatch = (int)Math.Clamp(BatchSeconds / Best, 1, 1_000_000);
    }
}
