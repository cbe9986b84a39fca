using RubyRegex.Engine.Building;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>Finds the matches in text that arrives in pieces, without doing any reading itself.</summary>
/// <remarks>
/// The ordinary search decides every attempt that stays clear of the end of the text. What is left, the tail, is searched again after
/// the next read, if that is cheap and the tail has no match to hold back. Otherwise it gets a hard partial search, which is exact but
/// slow.
/// </remarks>
internal sealed class StreamSearch<TUnit, TText>
    where TText : class
{
    // The longest tail that is simply searched again: as a multiple of the last read, and as a share of the buffer's limit.
    private const int ShortTail = 4;

    private const int Batch = 64;

    private readonly Queue<StreamMatch<TText>> _found = new();
    private readonly TailSearch<TUnit> _tail;
    private readonly Regexp _regexp;
    private readonly CompiledPattern _program;
    private readonly StreamBuffer<TUnit> _buffer;
    private readonly int _lookBehind;
    private readonly int _bufferLimit;
    private readonly int[] _offsets;

    // The next start to try, and where \G matches.
    private int _start;
    private int _origin;

    // Whether the last match consumed nothing, so that the start must first move on by a character.
    private bool _mustStep;

    // Whether an empty match at the origin has been reported, and a longer one there is still wanted.
    private bool _rejectsEmpty;

    private int _lastRead;

    public StreamSearch(Regexp regexp, RubyEncoding? encoding, int bufferLimit)
    {
        _regexp = regexp;
        using BuildScope scope = regexp.BeginBuilding();
        _program = regexp.Pattern.ProgramFor(encoding ?? RubyEncoding.Utf8, isAscii: false);
        (_lookBehind, _bufferLimit) = (_program.Facts().MaxLookBehind, bufferLimit);
        (_tail, _offsets) = (new(_program), new int[2 * regexp.Pattern.GroupCount]);
        _buffer = new(encoding, bufferLimit);
    }

    /// <summary>Whether the stream has ended, so that <see cref="Next"/> giving nothing is final.</summary>
    public bool HasEnded => _buffer.HasEnded;

    /// <summary>Where the next read goes.</summary>
    public ArraySegment<TUnit> Space()
    {
        if (_buffer.IsFull)
        {
            int dropped = FirstNeeded();
            _buffer.DiscardBefore(dropped);
            (_start, _origin) = (_start - dropped, Math.Max(_origin - dropped, -1));
            _tail.Shift(dropped);
        }

        return _buffer.Space;
    }

    /// <inheritdoc cref="StreamBuffer{TUnit}.Commit"/>
    public void Commit(int count)
    {
        _buffer.Commit(_lastRead = count);
        _tail.Earn(count);
    }

    /// <summary>The next match, or <see langword="null"/> when the text so far does not decide it.</summary>
    /// <param name="cancellation">Takes the place of the regexp's token.</param>
    public StreamMatch<TText>? Next(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (_found.Count == 0)
        {
            FindMore(cancellation);
        }

        return _found.Count > 0 ? _found.Dequeue() : null;
    }

    private void FindMore(CancellationToken cancellation)
    {
        TextView<TUnit> text = _buffer.Text;

        // The longest match can be anywhere, so it needs all the text. So does a search that cannot begin again further on.
        bool waits = _program.Pattern.FindsLongest || _program.Pattern.CanStopEarly ||
            (text.Length < _tail.AwaitedLength && !_buffer.IsFull);
        if ((waits && !HasEnded) || (_mustStep && _start == text.Length))
        {
            return;
        }

        CallLimits limits = _regexp.Limits;
        limits = limits with { Deadline = limits.Deadline with { Cancellation = cancellation } };
        using Searcher<TUnit> rented = _regexp.Rent<TUnit>(_program, in limits);
        if (_mustStep)
        {
            _origin = _start = text.After(_start);
            _mustStep = false;
        }

        var request = new SearchRequest(_start, text.Length, Wanted.Groups)
        {
            Origin = Math.Max(_origin, 0),
            Options = _origin < 0 ? SearchOptions.NotBeginPosition : SearchOptions.None,
            IsAfterEmpty = _rejectsEmpty && _origin >= 0,
            IsScan = true,
        };
        (Searcher<TUnit> searcher, int count) = Search(rented, text.Units, ref request, in limits);
        for (int match = 0; match < count; match++)
        {
            _found.Enqueue(Excerpt(searcher, searcher.OffsetsOf(match), text));
        }

        _start = Math.Min(request.First, text.Length);
        if (count > 0)
        {
            (_origin, _mustStep, _rejectsEmpty) =
                (Math.Min(request.Origin, text.Length), request.Origin > text.Length, request.IsAfterEmpty);
        }
    }

    /// <summary>Gives how many matches were found, and by which searcher. Either way the request moves on.</summary>
    private (Searcher<TUnit> Searcher, int Count) Search(
        Searcher<TUnit> searcher, ReadOnlySpan<TUnit> text, ref SearchRequest request, in CallLimits limits)
    {
        if (HasEnded || !_tail.IsSuspended || IsShort(text.Length - request.First - _lastRead))
        {
            _tail.Abandon();
            request.Goal = HasEnded ? Goal.First : Goal.Decided;
            if (searcher.Search(text, ref request, Batch) is > 0 and int count)
            {
                return (searcher, count);
            }

            // A callout would see the extra search.
            bool isTailEmpty = request.IsDone || (IsShort(text.Length - request.First) && !_program.Pattern.Has(Traits.Callout) &&
                !searcher.Find(text, request with { Goal = Goal.First, Wants = Wanted.Existence }));
            if (isTailEmpty)
            {
                _tail.Await(text.Length + 1);
                return (searcher, 0);
            }
        }

        return _tail.Search(searcher, text, ref request, in limits) is { } exact ? (exact, 1) : (searcher, 0);
    }

    private bool IsShort(int tail) => tail <= (long)ShortTail * _lastRead && tail <= _bufferLimit / ShortTail;

    /// <summary>One character more than look-behind reaches is kept, so the buffer's start is never taken for the stream's.</summary>
    private int FirstNeeded()
    {
        TextView<TUnit> text = _buffer.Text;
        long reach = (_lookBehind + 1L) * (typeof(TUnit) == typeof(char) ? 2 : text.Encoding.MaxWidth);
        return text.CharacterStart((int)Math.Max(_start - reach, 0));
    }

    /// <summary>Copies out the stretch that covers every group, since the buffer is about to move on.</summary>
    private StreamMatch<TText> Excerpt(Searcher<TUnit> searcher, ReadOnlySpan<int> found, TextView<TUnit> text)
    {
        int[] offsets = _offsets;
        (int first, int last) = (found[0], found[1]);
        foreach (int offset in found)
        {
            (first, last) = offset < 0 ? (first, last) : (Math.Min(first, offset), Math.Max(last, offset));
        }

        for (int i = 0; i < offsets.Length; i++)
        {
            offsets[i] = found[i] < 0 ? -1 : found[i] - first;
        }

        Subject<TUnit> excerpt = text.Copy(first, last);
        MatchExtras? extras = MatchExtras.MarkOf(_program.Pattern, searcher.State) is { } mark ? new(null, null, mark) : null;
        return new(excerpt.NewMatch(_regexp, offsets, extras).As<MatchData<TText>>()!, _buffer.PositionAt(first));
    }
}
