using RubyRegex.Engine.Building;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Planning;
using RubyRegex.Engine.Searching;
using RubyRegex.Text;

namespace RubyRegex.Api;

/// <summary>Finds the matches in text that arrives in pieces, without doing any reading itself.</summary>
/// <remarks>
/// A hard partial search gives only answers that no more text could change, and tells from where the text must be kept. It is slow,
/// so it gets only the tail: an attempt never passes a character outside the pattern's alphabet, which makes the ordinary search
/// right for every start up to the last such character.
/// </remarks>
internal sealed class StreamSearch<TUnit, TText>
    where TText : class
{
    private readonly TailSearch<TUnit> _tail;
    private readonly Regexp _regexp;
    private readonly CompiledPattern _program;
    private readonly StreamBuffer<TUnit> _buffer;
    private readonly PatternFacts _facts;
    private readonly bool _usesAlphabet;

    // The next start to try, and where \G matches.
    private int _start;
    private int _origin;

    // Whether the last match consumed nothing, so that the start must first move on by a character.
    private bool _mustStep;

    // Whether an empty match at the origin has been reported, and a longer one there is still wanted.
    private bool _rejectsEmpty;

    // Attempts that begin before this never look at the end of the buffer.
    private int _settled;

    public StreamSearch(Regexp regexp, RubyEncoding? encoding, int bufferLimit)
    {
        _regexp = regexp;
        using BuildScope scope = regexp.BeginBuilding();
        _program = regexp.Pattern.ProgramFor(encoding ?? RubyEncoding.Utf8, isAscii: false);
        _facts = _program.Facts();
        _tail = new(_program);
        _buffer = new(encoding, bufferLimit);
        _usesAlphabet = encoding?.CodecKind != CodecKind.MultiByte && !_program.Pattern.Has(Traits.SearchStart | Traits.ShowsFailures) &&
            _facts is { Alphabet.IsAll: false, MaxLookBehind: not Node.Unbounded };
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
            _settled = Math.Max(_settled - dropped, 0);
            _tail.Shift(dropped);
        }

        return _buffer.Space;
    }

    /// <inheritdoc cref="StreamBuffer{TUnit}.Commit"/>
    public void Commit(int count)
    {
        int known = _buffer.Text.Length;
        _buffer.Commit(count);
        _tail.Earn(count);
        if (_usesAlphabet)
        {
            Settle(known);
        }
    }

    /// <summary>The next match, or <see langword="null"/> when the text so far does not decide it.</summary>
    /// <param name="cancellation">Takes the place of the regexp's token.</param>
    public StreamMatch<TText>? Next(CancellationToken cancellation)
    {
        TextView<TUnit> text = _buffer.Text;

        // The longest match can be anywhere, so it needs all the text. So does a search that cannot begin again further on.
        bool waits = _program.Pattern.FindsLongest || _program.Pattern.CanStopEarly ||
            (text.Length < _tail.AwaitedLength && !_buffer.IsFull);
        if ((waits && !HasEnded) || (_mustStep && _start == text.Length))
        {
            return null;
        }

        CallLimits limits = _regexp.Limits;
        limits = limits with { Deadline = limits.Deadline with { Cancellation = cancellation } };
        using Searcher<TUnit> rented = _regexp.WithCallouts(_program.Rent<TUnit>(in limits));
        if (_mustStep)
        {
            _origin = _start = text.After(_start);
            _mustStep = false;
        }

        if (Search(rented, text.Units, in limits) is not { } searcher)
        {
            return null;
        }

        _origin = _start = searcher.Offsets[1];
        ScanPoint next = searcher.NextStart(text.Units);
        (_mustStep, _rejectsEmpty) = (next.Index > _start, next.RejectsEmpty);
        return Excerpt(searcher, text);
    }

    /// <summary>Gives the searcher that has a match, if one has.</summary>
    private Searcher<TUnit>? Search(Searcher<TUnit> searcher, ReadOnlySpan<TUnit> text, in CallLimits limits)
    {
        bool isOrdinary = HasEnded && (_origin == _start || !_program.Pattern.Has(Traits.SearchStart));
        if (isOrdinary || _start < _settled)
        {
            _tail.Abandon();
            Bookmark none = default;
            bool found = searcher.SearchOn(text, new(_start, _rejectsEmpty && _start == _origin), _regexp.Pattern.HasGroups, ref none);
            if (isOrdinary || (found && searcher.AttemptStart < _settled))
            {
                return found ? searcher : null;
            }

            _start = _settled;
        }

        var request = new SearchRequest(_start, text.Length)
        {
            Origin = Math.Max(_origin, 0),
            Options = _origin < 0 ? SearchOptions.NotBeginPosition : new ScanPoint(_origin, _rejectsEmpty).Options,
            Goal = HasEnded ? Goal.First : Goal.HardPartial,
        };
        return _tail.Search(searcher, text, request, in limits, ref _start);
    }

    /// <summary>Looks through the new text for the last character outside the alphabet.</summary>
    private void Settle(int known)
    {
        TextView<TUnit> text = _buffer.Text;
        CodePointSet alphabet = _facts.Alphabet;

        // The very last character settles nothing: \Z looks one further when it is a line feed.
        int end = text.Length == 0 ? 0 : text.CharacterStart(text.Length - 1);
        while (end > 0 && end >= known)
        {
            int start = text.CharacterStart(end - 1);
            if (!alphabet.Contains(text.Read(start).Code))
            {
                _settled = end;
                return;
            }

            end = start;
        }
    }

    /// <summary>One character more than look-behind reaches is kept, so the buffer's start is never taken for the stream's.</summary>
    private int FirstNeeded()
    {
        TextView<TUnit> text = _buffer.Text;
        long reach = (_facts.MaxLookBehind + 1L) * (typeof(TUnit) == typeof(char) ? 2 : text.Encoding.MaxWidth);
        return text.CharacterStart((int)Math.Max(_start - reach, 0));
    }

    /// <summary>Copies out the stretch that covers every group, since the buffer is about to move on.</summary>
    private StreamMatch<TText> Excerpt(Searcher<TUnit> searcher, TextView<TUnit> text)
    {
        int[] offsets = searcher.Offsets.Slice(0, 2 * _regexp.Pattern.GroupCount).ToArray();
        (int first, int last) = (offsets[0], offsets[1]);
        foreach (int offset in offsets)
        {
            (first, last) = offset < 0 ? (first, last) : (Math.Min(first, offset), Math.Max(last, offset));
        }

        for (int i = 0; i < offsets.Length; i++)
        {
            offsets[i] -= offsets[i] < 0 ? 0 : first;
        }

        Subject<TUnit> excerpt = text.Copy(first, last);
        MatchExtras? extras = searcher.Mark is { } mark ? new(CaptureTree: null, CalloutData: null, mark) : null;
        return new(excerpt.NewMatch(_regexp, offsets, extras).As<MatchData<TText>>()!, _buffer.PositionAt(first));
    }
}
