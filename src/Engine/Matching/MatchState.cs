using System.Runtime.CompilerServices;
using RubyRegex.Engine.Building;
using RubyRegex.Engine.Limits;
using RubyRegex.Text;

namespace RubyRegex.Engine.Matching;

/// <summary>What a searcher and its matchers share during a search.</summary>
internal sealed class MatchState
{
    // The most that an idle regexp keeps in the caches of one searcher.
    private const int KeptCacheBytes = 128 << 10;

    private List<CaptureEvent>? _log;

    public MatchState(int groupCount, Budget budget)
    {
        Budget = budget;
        Stack = new BacktrackStack(Budget);
        Slots = new int[OffsetCount = 2 * groupCount];
    }

    public readonly Budget Budget;

    /// <summary>How many slots the groups of one match take.</summary>
    public readonly int OffsetCount;

    public readonly BacktrackStack Stack;

    /// <summary>What its matchers have added to their caches so far.</summary>
    public long CacheBytes { get; private set; }

    /// <summary>Whether its matchers have kept so much that the searcher must not stay with an idle regexp.</summary>
    public bool IsLarge => CacheBytes > KeptCacheBytes;

    /// <summary>Each group's start and end, then whatever else the current matcher keeps.</summary>
    public int[] Slots;

    /// <summary>Where the last attempt began.</summary>
    public int AttemptStart;

    /// <summary>After a matcher has found nothing or stepped aside: the first start that it has not ruled out.</summary>
    public int NextStart;

    /// <summary>Stays the same only from one search to a later one in the same text, so that what was read ahead still holds.</summary>
    public long TextNumber;

    /// <summary>Where <c>\G</c> matches.</summary>
    public int Origin;

    /// <summary>Where an empty match does not count, in a pattern that asks; otherwise -1.</summary>
    public int RejectsEmptyAt = -1;

    /// <summary>An attempt that goes past this position ends the search, since it might come to see the end of the text.</summary>
    public int Horizon = int.MaxValue;

    /// <summary>How many matches a routine has recorded in the slots before the one it is looking for, and how many it may.</summary>
    public int Recorded, MoreWanted;

    /// <summary>How many slots each of them takes. With none, they are only counted.</summary>
    public int RecordLength;

    /// <summary>The count of steps up to which the current scan is linear, apart from what it earns by moving on.</summary>
    public long ScanAllowance;

    /// <summary>What the last search that only the VM could make has found besides a match.</summary>
    public RequestProgress Findings => field ??= new();

    public Strategies Used;

    /// <summary>Who runs the pattern's callouts. Without a host they succeed.</summary>
    public ICalloutHost? Callouts;

    /// <summary>Whether the caller only asks if there is a match, so that a matcher need not find its bounds.</summary>
    public bool AsksExistence;

    /// <summary>What only the VM can be asked for; null in an ordinary search.</summary>
    public RequestProgress? Progress;

    /// <summary>The capture log. Its first <see cref="LogLength"/> entries belong to the last match.</summary>
    public List<CaptureEvent> Log
    {
        get
        {
            Budget.NeedsReset = true;
            return _log ??= [];
        }
    }

    public int LogLength;

    /// <summary>What a multibyte codec has learned of the call's subject; null for other codecs.</summary>
    public KnownStarts? KnownStarts { get; private set; }

    /// <summary>What holds visited states of the call's subject, if anything does.</summary>
    public IStateMemory? Memory { get; private set; }

    /// <summary>Notes that a matcher keeps more memory between calls: by default, enough to make the searcher large.</summary>
    public void AddToCaches(long bytes = KeptCacheBytes + 1) => (CacheBytes, Budget.NeedsReset) = (CacheBytes + bytes, true);

    /// <summary>Puts what this thread builds under the call's deadline, until the result is disposed.</summary>
    public BuildScope Building()
    {
        Budget.NeedsReset = true;
        return BuildScope.Enter(Budget.Deadline);
    }

    public KnownStarts KeepKnownStarts()
    {
        Budget.NeedsReset = true;
        return KnownStarts ??= new();
    }

    public void KeepStatesIn(IStateMemory? memory) => (Memory, Budget.NeedsReset) = (memory, true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ForgetStates()
    {
        if (Memory is { } memory)
        {
            Memory = null;
            memory.Forget();
        }
    }

    /// <summary>Lets go of whatever is large or the caller's.</summary>
    public void EndCall()
    {
        const int KeptLogEntries = 1024;
        (Recorded, MoreWanted, RejectsEmptyAt, Horizon, Progress, Callouts) = (0, 0, -1, int.MaxValue, null, null);
        ForgetStates();
        Stack.Release();
        KnownStarts?.Forget();
        Budget.EndCall();
        Budget.NeedsReset = KnownStarts is not null;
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

/// <summary>Remembers the states that a matcher has visited in one subject.</summary>
internal interface IStateMemory
{
    void Forget();
}

/// <summary>A group opened or closed at a position, at a depth of subexpression calls.</summary>
internal readonly record struct CaptureEvent(int Group, int Position, bool IsClose, int Depth);
