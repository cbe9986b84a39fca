using System.Runtime.CompilerServices;
using RubyRegex.Engine.Backtracking;
using RubyRegex.Text;

namespace RubyRegex.Engine;

/// <summary>What a searcher and its matchers share during a search.</summary>
internal sealed class MatchState
{
    private readonly ICacheOwner _owner;
    private List<CaptureEvent>? _log;

    public MatchState(int groupCount, Budget budget, ICacheOwner owner)
    {
        (Budget, _owner) = (budget, owner);
        Stack = new BacktrackStack(Budget);
        Slots = new int[2 * groupCount];
    }

    public Budget Budget { get; }

    public BacktrackStack Stack { get; }

    public CacheAccount Caches => field ??= new(_owner);

    /// <summary>Each group's start and end, then whatever else the current matcher keeps.</summary>
    public int[] Slots { get; private set; }

    /// <summary>Where the last attempt began.</summary>
    public int AttemptStart { get; set; }

    /// <summary>After a matcher has found nothing or stepped aside: the first start that it has not ruled out.</summary>
    public int NextStart { get; set; }

    /// <summary>Where <c>\G</c> matches.</summary>
    public int Origin { get; set; }

    public SearchOptions Options { get; set; }

    /// <summary>Whether the caller only asks if there is a match, so that a matcher need not find its bounds.</summary>
    public bool AsksExistence { get; set; }

    /// <summary>What only a <see cref="SearchRequest"/> can ask for; null in an ordinary search.</summary>
    public Inquiry? Inquiry { get; set; }

    /// <summary>The capture log. Its first <see cref="LogLength"/> entries belong to the last match.</summary>
    public List<CaptureEvent> Log => _log ??= [];

    public int LogLength { get; set; }

    /// <summary>What a multibyte codec has learned of the call's subject; null for other codecs.</summary>
    public KnownStarts? KnownStarts { get; set; }

    /// <summary>The memoizer that holds states of the call's subject, if any does.</summary>
    public Memoizer? Memoizer { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ForgetStates()
    {
        if (Memoizer is { } memoizer)
        {
            Memoizer = null;
            memoizer.Forget();
        }
    }

    /// <summary>Lets go of whatever is large or the caller's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndCall()
    {
        const int KeptLogEntries = 1024;
        Budget.EndCall();
        ForgetStates();
        Stack.Release();
        KnownStarts?.Forget();
        if (_log is { Capacity: > KeptLogEntries })
        {
            _log = null;
        }
    }

    public void EnsureSlots(int count)
    {
        if (Slots.Length < count)
        {
            Slots = new int[count];
        }
    }
}
