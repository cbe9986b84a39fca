namespace RubyRegex.Text;

/// <summary>Counts the memory that parsing or building a pattern takes, and gives whoever runs the build a say as it goes.</summary>
/// <remarks>
/// A meter belongs to the thread, so that no node or set needs one passed in. <see cref="Charge"/> only counts, and may be called
/// anywhere. <see cref="Check"/> can wait or throw, so it must not be reached from a static initialiser or under a lock.
/// </remarks>
/// <param name="allowance">The bytes that the build may take.</param>
/// <param name="review">Called now and then, to pause the build or to end it with an exception.</param>
internal sealed class BuildMeter(long allowance, Action<BuildMeter>? review = null)
{
    private const int ChecksPerReview = 32;

    // A walk that has moved to a fresh stack so often is going along the edge of its own, and would do so for every node there.
    private const int MaxStackMoves = 4;

    [ThreadStatic]
    private static BuildMeter? _current;

    private readonly long _allowance = allowance;
    private readonly Action<BuildMeter>? _review = review;
    private long _bytes;
    private int _checks;
    private int _stackMoves;
    private bool _hasFreshStack;

    public static BuildMeter? Current
    {
        get => _current;
        set => _current = value;
    }

    public long Bytes => _bytes;

    /// <summary>Counts memory that has been taken or, with a negative number, that is known to be garbage.</summary>
    public static void Charge(long bytes) => _current?._bytes += bytes;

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

        if (++meter._checks % ChecksPerReview == 0)
        {
            meter._review?.Invoke(meter);
        }
    }

    /// <summary>Charges for memory that is about to be taken, and checks.</summary>
    public static void Reserve(long bytes)
    {
        Charge(bytes);
        Check();
    }

    /// <summary>Makes something that all patterns share, for which the first to need it should not pay.</summary>
    public static T Unmetered<T>(Func<T> make) => new BuildMeter(long.MaxValue).Run(make);

    /// <summary>Runs a build that has no effect but its result, and so can be begun again on a larger stack.</summary>
    public T Run<T>(Func<T> build)
    {
        BuildMeter? outer = _current;
        _current = this;
        try
        {
            try
            {
                return build();
            }
            catch (CrowdedStackException)
            {
                (_bytes, _hasFreshStack) = (0, true);
            }

            return StackGuard.Continue(build);
        }
        finally
        {
            _current = outer;
        }
    }

    /// <summary>Notes that a walk is about to move to a fresh stack.</summary>
    public void NoteStackMove()
    {
        if (!_hasFreshStack && ++_stackMoves > MaxStackMoves)
        {
            throw new CrowdedStackException();
        }
    }

    private sealed class CrowdedStackException : Exception;
}

/// <summary>Unwinds a build that has passed its allowance. Whoever ran it turns this into an error for the user.</summary>
internal sealed class BuildTooLargeException : Exception;
