using System.Runtime.CompilerServices;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>How far one regexp has come through a text that may still be arriving, and the matches that it has found ahead.</summary>
/// <remarks>
/// The ordinary search decides every attempt that stays clear of the end of the text. What is left, the tail, is searched again after
/// the next read, if that is cheap and the tail has no match to hold back. Otherwise it gets a hard partial search, which is exact but
/// slow.
/// </remarks>
internal sealed class RuleCursor<TUnit>(Regexp regexp)
{
    // The longest tail that is simply searched again: as a multiple of the last read, and as a share of the buffer's limit.
    private const int ShortTail = 4;

    // Where a read may be the last for a while, a tail of up to this length gets the partial search at once, since other rules or a
    // writer are waiting for its text.
    private const int TinyTail = 256;

    private const int Batch = 64, MaxWidth = 4;

    private int[] _found = [];
    private int _width, _next, _end;
    private int _lastEnd;

    // Where \G matches: negative once that has been dropped.
    private int _origin;

    // Whether the last match consumed nothing, so that the start must first move on by a character.
    private bool _mustStep;

    // Whether an empty match at the origin has been reported, and a longer one there is still wanted.
    private bool _rejectsEmpty;

    private TailSearch<TUnit>? _tail;
    private long _earned;
    private int _reachBack;

    // The searcher is kept from one search to the next, since only then are they linear together.
    private Searcher<TUnit>? _searcher;
    private bool _isContinued;
    private long _stepsBefore;

    /// <summary>The next start to try.</summary>
    public int Start { get; private set; }

    /// <summary>The current match, with its groups if they were wanted.</summary>
    public ReadOnlySpan<int> Offsets => _found.AsSpan(_next, _width);

    /// <summary>The name of the last verb on the way to the current match.</summary>
    public string? Mark { get; private set; }

    /// <summary>Whether the current match begins before the end of the last, as one with <c>\K</c> in a look-behind can.</summary>
    public bool ReachesBack => _found[_next] < _lastEnd;

    /// <summary>No later match begins before this, in a text that is still arriving.</summary>
    public int Earliest => Math.Max(0, Start - _reachBack);

    public bool HasMatch => _next < _end;

    public bool HasSearcher => _searcher is not null;

    /// <summary>The steps that the searcher has taken since it was rented.</summary>
    public long Steps => _searcher is null ? 0 : _searcher.Budget.Steps - _stepsBefore;

    /// <summary>Leaves the current match for the next of the batch, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryNextMatch()
    {
        _lastEnd = _found[_next + 1];
        return (_next += _width) < _end;
    }

    /// <summary>Passes over starts from which the regexp cannot match.</summary>
    public void SkipTo(int start)
    {
        if (start > Start)
        {
            _tail?.DropSuspended();
            (Start, _origin, _mustStep, _rejectsEmpty) = (start, start, false, false);
        }
    }

    /// <summary>Notes that some text has been dropped from the start.</summary>
    public void Shift(int dropped)
    {
        (Start, _origin, _lastEnd) = (Math.Max(Start - dropped, 0), Math.Max(_origin - dropped, -1), Math.Max(_lastEnd - dropped, 0));
        _tail?.Shift(dropped);
        for (int i = _next; i < _end; i++)
        {
            _found[i] -= _found[i] < 0 ? 0 : dropped;
        }
    }

    /// <summary>Returns the searcher, as it must before the text changes.</summary>
    public void Release()
    {
        _searcher?.Dispose();
        (_searcher, _isContinued) = (null, false);
    }

    public void Reset() => (Start, _origin, _mustStep, _rejectsEmpty, _next, _end, _lastEnd) = (0, 0, false, false, 0, 0, 0);

    /// <summary>Finds a batch of matches. Failing that, it moves <see cref="Start"/> as far as the text so far allows.</summary>
    /// <param name="call">The text and the deadline.</param>
    /// <param name="arrival">How much text has come.</param>
    /// <param name="last">The last start to try.</param>
    /// <param name="wants">Bounds or groups.</param>
    public bool Find(ref SetCall<TUnit> call, in Arrival arrival, int last, Wanted wants)
    {
        TextView<TUnit> text = call.Text;
        Searcher<TUnit> searcher = Rent(ref call);
        if ((!arrival.HasEnded && NeedsMoreText(searcher.Pool.Owner, text.Length, in arrival)) || (_mustStep && Start == text.Length))
        {
            return false;
        }

        SkipTo(_mustStep ? text.After(Start) : Start);
        var request = new SearchRequest(Start, Math.Min(last, text.Length), wants)
        {
            Origin = Math.Max(_origin, 0),
            Options = _origin < 0 ? SearchOptions.NotBeginPosition : SearchOptions.None,
            IsAfterEmpty = _rejectsEmpty && _origin >= 0,
            IsScan = true,
            IsContinued = _isContinued,
        };
        int count = Search(ref call, ref searcher, ref request, in arrival);
        Start = request.IsDone && last < text.Length ? text.After(last) : Math.Min(request.First, text.Length);
        if (count > 0)
        {
            (_origin, _mustStep, _rejectsEmpty) =
                (Math.Min(request.Origin, text.Length), request.Origin > text.Length, request.IsAfterEmpty);
            Start = Math.Max(Start, _origin);
            Keep(searcher, count, wants);
        }

        _isContinued = request.IsContinued && searcher == _searcher && request.Goal <= Goal.Decided;
        return count > 0;
    }

    private Searcher<TUnit> Rent(ref SetCall<TUnit> call)
    {
        if (_searcher is null)
        {
            _searcher = call.Rent(regexp);
            _stepsBefore = _searcher.Budget.Steps;
        }
        else if (!regexp.IsPlain || !call.Deadline.IsNever)
        {
            _searcher.Begin(call.LimitsOf(regexp));
        }

        return _searcher;
    }

    // The longest match can be anywhere, so it needs all the text. So does a search that cannot begin again further on.
    private bool NeedsMoreText(CompiledPattern program, int length, in Arrival arrival)
    {
        if (_tail is null && program.Has(Traits.Keep) && program.Has(Traits.LookBehind))
        {
            _reachBack = Node.Multiply(program.LookBehind(), MaxWidth);
        }

        (_tail ??= new(program)).AddCredit(arrival.Total - _earned);
        _earned = arrival.Total;
        return program.Pattern.FindsLongest || program.Pattern.CanStopEarly || (length < _tail.AwaitedLength && !arrival.IsFull);
    }

    /// <summary>Gives how many matches were found, and the searcher that has them. Either way the request moves on.</summary>
    private int Search(ref SetCall<TUnit> call, ref Searcher<TUnit> searcher, ref SearchRequest request, in Arrival arrival)
    {
        ReadOnlySpan<TUnit> text = call.Text.Units;
        if (arrival.HasEnded)
        {
            _tail?.DropSuspended();
            return searcher.Search(text, ref request, Batch);
        }

        if (!_tail!.IsSuspended || IsShort(text.Length - request.First - arrival.LastRead, in arrival))
        {
            _tail.DropSuspended();
            request.Goal = Goal.Decided;
            if (searcher.Search(text, ref request, Batch) is var count && (count > 0 || request.IsDone))
            {
                return count;
            }

            // A callout would see the extra search.
            request.IsContinued = false;
            int tail = text.Length - request.First;
            if ((tail > TinyTail || arrival.IsFull) && IsShort(tail, in arrival) && !searcher.Pool.Owner.Has(Traits.Callout) &&
                !searcher.Find(text, request with { Goal = Goal.First, Wants = Wanted.Existence }))
            {
                _tail.WaitForLength(text.Length + 1);
                return 0;
            }
        }

        Searcher<TUnit>? exact = _tail.Search(searcher, text, ref request, call.LimitsOf(regexp));
        searcher = exact ?? searcher;
        return exact is null ? 0 : 1;
    }

    private static bool IsShort(int tail, in Arrival arrival) =>
        tail <= (long)ShortTail * arrival.LastRead && tail <= arrival.BufferLimit / ShortTail;

    private void Keep(Searcher<TUnit> searcher, int count, Wanted wants)
    {
        (_width, _next) = (wants == Wanted.Groups ? searcher.State.OffsetCount : 2, 0);
        if ((_end = count * _width) > _found.Length)
        {
            _found = new int[Math.Max(_end, Math.Min(2 * _found.Length, Batch * _width))];
        }

        (int[] slots, int recordLength) = (searcher.State.Slots, searcher.State.RecordLength);
        for (int match = 0, to = 0; match < count; match++)
        {
            for (int i = 0; i < _width; i++)
            {
                _found[to++] = slots[(match * recordLength) + i];
            }
        }

        Mark = regexp.Pattern.HasExtras ? MatchExtras.MarkOf(searcher.Pool.Pattern, searcher.State) : null;
    }
}
