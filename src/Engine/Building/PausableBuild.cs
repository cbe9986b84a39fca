using System.Runtime.ExceptionServices;
using RubyRegex.Engine.Limits;
using RubyRegex.Text;

namespace RubyRegex.Engine.Building;

/// <summary>A long build that advances only while some call waits for it, and that the next call takes up where it paused.</summary>
/// <remarks>
/// Builders recurse, so what they have done so far is a stack, and the way to keep a stack is a thread. The caller waits by its own
/// clock, however long the build's current step takes. A call with no deadline does the work itself, and so does any call on a
/// platform without threads, where a build that is cut short is lost.
/// </remarks>
/// <param name="build">The work, given the review that its meter must call.</param>
/// <param name="claim">Null for a build that is short enough to run on to its end unattended.</param>
internal sealed class PausableBuild(Action<Action<BuildMeter>> build, BuildClaim? claim)
{
    // Paused builds hold threads and memory, so past these totals for the process the oldest are dropped.
    private const int MaxPaused = 8;
    private const long MaxPausedBytes = 128 << 20;

    // The oldest first. Also the lock for the fields of every build.
    private static readonly List<PausableBuild> Paused = [];

    private readonly TaskCompletionSource<ExceptionDispatchInfo?> _end = new();
    private bool _hasStarted;
    private int _waiters;
    private long _pausedBytes;

    /// <summary>Drops the paused builds that have a claim, and any that would pause later.</summary>
    public static void Release(BuildClaim claim)
    {
        lock (Paused)
        {
            claim.IsReleased = true;
            Monitor.PulseAll(Paused);
        }
    }

    /// <summary>Lets the build run until it has ended or been dropped, and gives the exception that it ended in, if any.</summary>
    /// <exception cref="RegexpTimeoutException">The deadline came first.</exception>
    /// <exception cref="OperationCanceledException">The call was cancelled first.</exception>
    public ExceptionDispatchInfo? Await(Deadline deadline)
    {
        deadline.Check();
        bool starts;
        lock (Paused)
        {
            (starts, _hasStarted, _waiters) = (!_hasStarted, true, _waiters + 1);
            if (Paused.Contains(this))
            {
                Monitor.PulseAll(Paused);
            }
        }

        try
        {
            if (starts && (deadline.IsNever || !TryStartThread()))
            {
                Run(_ => deadline.Check());
            }

            while (!_end.Task.IsCompleted && !_end.Task.Wait(deadline.MillisecondsLeft, deadline.Cancellation))
            {
                deadline.Check();
            }

            return _end.Task.Result;
        }
        finally
        {
            lock (Paused)
            {
                _waiters--;
            }
        }
    }

    private bool TryStartThread()
    {
        try
        {
            new Thread(RunOnOwnThread, StackGuard.FreshStackBytes) { IsBackground = true, Name = "RubyRegex build" }.Start();
            return true;
        }
        catch (Exception error) when (error is PlatformNotSupportedException or OutOfMemoryException)
        {
            return false;
        }
    }

    private void RunOnOwnThread()
    {
        StackGauge.StartThread(StackGuard.FreshStackBytes);
        Run(PauseIfUnattended);
    }

    private void Run(Action<BuildMeter> review)
    {
        try
        {
            build(review);
            _end.SetResult(null);
        }
        catch (Exception error)
        {
            _end.SetResult(error is DroppedException ? null : ExceptionDispatchInfo.Capture(error));
        }
    }

    private void PauseIfUnattended(BuildMeter meter)
    {
        if (claim is null || Volatile.Read(ref _waiters) > 0)
        {
            return;
        }

        lock (Paused)
        {
            _pausedBytes = meter.Bytes;
            Paused.Add(this);
            while (Paused.Count > MaxPaused || (Paused.Count > 1 && Paused.Sum(static paused => paused._pausedBytes) > MaxPausedBytes))
            {
                Paused.RemoveAt(0);
                Monitor.PulseAll(Paused);
            }

            while (_waiters == 0 && !claim.IsReleased && Paused.Contains(this))
            {
                Monitor.Wait(Paused);
            }

            Paused.Remove(this);
            if (_waiters == 0)
            {
                throw new DroppedException();
            }
        }
    }

    private sealed class DroppedException : Exception;
}
