namespace RubyRegex.Text;

/// <summary>The limits of the build that is running on this thread: it counts memory, and looks at the clock now and then.</summary>
/// <remarks>
/// A meter belongs to the thread, so that no node or set needs one passed in. <see cref="Charge"/> only counts, and may be called
/// anywhere. <see cref="Check"/> can throw, so it must not be reached from a static initialiser. A build must be charged the same
/// whatever ran before it, so all that is cached beyond it is made <see cref="Unmetered"/>.
/// </remarks>
/// <param name="allowance">The bytes that the build may take.</param>
/// <param name="cancellation">Ends the build.</param>
internal class BuildMeter(long allowance, CancellationToken cancellation = default)
{
    private const int ChecksPerLook = 32;

    // So little work, counted in bytes and checks, is never cut short. In a new process most of its time is the JIT's.
    private const int UntimedWork = 1 << 16;
    private const int WorkPerCheck = 64;

    // A walk that has moved to a fresh stack so often is going along the edge of its own, and would do so for every node there.
    private const int MaxStackMoves = 4;

    [ThreadStatic]
    private static BuildMeter? _current;

    private readonly long _allowance = allowance;
    private BuildMeter? _clock;
    private HashSet<object>? _charged;
    private long _bytes;
    private long _checks;
    private int _stackMoves;

    // Whether Run is there to begin the build again on a fresh stack, and has not done so yet.
    private bool _canRestart;

    public static BuildMeter? Current
    {
        get => _current;
        set => _current = value;
    }

    public long Bytes => _bytes;

    /// <summary>What the build has left of its allowance.</summary>
    public long Left => _allowance - _bytes;

    /// <summary>Counts memory that has been taken or, with a negative number, that is known to be garbage.</summary>
    public static void Charge(long bytes) => _current?._bytes += bytes;

    /// <summary>Counts a value from a shared cache, unless the build has paid for an equal one.</summary>
    public static void ChargeOnce(object value, long bytes) =>
        Charge(_current is { } meter && (meter._charged ??= []).Add(value) ? bytes : 0);

    /// <exception cref="BuildTooLargeException">The build has taken more than its allowance.</exception>
    public static void Check()
    {
        if (_current is not { } meter)
        {
            return;
        }

        if (meter._bytes > meter._allowance)
        {
            throw new BuildTooLargeException();
        }

        if (++meter._checks % ChecksPerLook == 0 && meter._bytes + (WorkPerCheck * meter._checks) > UntimedWork)
        {
            (meter._clock ?? meter).CheckTime();
        }
    }

    /// <summary>Charges for memory that is about to be taken, and checks.</summary>
    public static void Reserve(long bytes)
    {
        Charge(bytes);
        Check();
    }

    /// <summary>Makes something that outlives the build, for which the first to need it should not pay.</summary>
    public static T Unmetered<T>(Func<T> make) => new BuildMeter(long.MaxValue).Run(make);

    /// <summary>The same for long work, which must still heed the clock.</summary>
    public static T Uncharged<T>(Func<T> make) => new BuildMeter(long.MaxValue) { _clock = _current }.Run(make);

    /// <summary>Runs a build that has no effect but its result, and so can be begun again on a larger stack.</summary>
    public T Run<T>(Func<T> build)
    {
        BuildMeter? outer = _current;
        (_current, _canRestart) = (this, true);
        try
        {
            try
            {
                return build();
            }
            catch (CrowdedStackException)
            {
                (_bytes, _charged, _canRestart) = (0, null, false);
            }

            return StackGuard.Continue(build);
        }
        finally
        {
            (_current, _canRestart) = (outer, false);
        }
    }

    /// <summary>Notes that a walk is about to move to a fresh stack.</summary>
    public void NoteStackMove()
    {
        if (_canRestart && ++_stackMoves > MaxStackMoves)
        {
            throw new CrowdedStackException();
        }
    }

    protected virtual void CheckTime() => cancellation.ThrowIfCancellationRequested();

    private sealed class CrowdedStackException : Exception;
}

/// <summary>Unwinds a build that has passed its allowance. Whoever ran it turns this into an error for the user.</summary>
internal sealed class BuildTooLargeException : Exception;
