using System.Buffers;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;

namespace RubyRegex.Api;

/// <summary>Finds or replaces the matches of some rules in text that arrives in pieces, without doing any reading itself.</summary>
internal sealed class StreamSearch<TUnit>
{
    private readonly RuleScans _rules;
    private readonly RuleScan<TUnit> _scan;
    private readonly StreamBuffer<TUnit> _buffer;
    private readonly int _lookBehind;

    // How far a replacement has come.
    private int _copied;

    /// <param name="rules">The rules.</param>
    /// <param name="buffer">An empty one.</param>
    /// <param name="wants">Bounds or groups.</param>
    /// <param name="deadline">For what must be built first.</param>
    public StreamSearch(RuleScans rules, StreamBuffer<TUnit> buffer, Wanted wants, in Deadline deadline)
    {
        (_rules, _buffer) = (rules, buffer);
        var call = new SetCall<TUnit>(buffer.Text, in deadline, isAscii: false);
        try
        {
            _lookBehind = rules.LookBehind(ref call);
            _scan = rules.Begin(ref call, wants, isWhole: false);
        }
        catch (RegexpTimeoutException error)
        {
            rules.NameRule(error, in call);
            throw;
        }
    }

    /// <summary>Whether the stream has ended, so that finding nothing is final.</summary>
    public bool HasEnded => _buffer.Arrival.HasEnded;

    /// <summary>Where the next read goes.</summary>
    public ArraySegment<TUnit> Space()
    {
        if (_buffer.Arrival.IsFull)
        {
            int dropped = FirstNeeded();
            _buffer.DiscardBefore(dropped);
            _scan.Shift(dropped);
            _copied = Math.Max(0, _copied - dropped);
        }

        return _buffer.Space;
    }

    /// <inheritdoc cref="StreamBuffer{TUnit}.Commit"/>
    public void Commit(int count) => _buffer.Commit(count);

    /// <summary>The next match, or <see langword="null"/> when the text so far does not decide it.</summary>
    public StreamMatch<TText>? Next<TText>(CancellationToken cancellation)
        where TText : class
    {
        var call = new SetCall<TUnit>(_buffer.Text, _rules.Limits.Start(cancellation), isAscii: false);
        try
        {
            return _scan.MoveNext(ref call, _buffer.Arrival) ? Excerpt<TText>(call.Text) : null;
        }
        catch (RegexpTimeoutException error)
        {
            _rules.NameRule(error, in call);
            throw;
        }
        finally
        {
            _scan.Release();
        }
    }

    /// <summary>Writes the text up to the last match that is decided, and says whether it stopped early, having written enough.</summary>
    /// <param name="template">What takes the place of a match.</param>
    /// <param name="destination">Gets the text.</param>
    /// <param name="enough">After this many units it stops. It must then be called again, or else <see cref="Release"/>.</param>
    /// <param name="deadline">Of the call.</param>
    /// <param name="count">The replacements made are added to it.</param>
    public bool Replace(ReadOnlySpan<TUnit> template, IBufferWriter<TUnit> destination, int enough, in Deadline deadline, ref long count)
    {
        var call = new SetCall<TUnit>(_buffer.Text, in deadline, isAscii: false);
        ReadOnlySpan<TUnit> text = call.Text.Units;
        var copies = CopyMeter.For(in deadline, _rules.Limits.StackLimit, text);
        var rewriting = new Rewriting<TUnit>(text, template, destination, copies) { Copied = _copied };
        Arrival arrival = _buffer.Arrival;
        try
        {
            bool hasMore = true;
            while (rewriting.Written < enough && (hasMore = _scan.MoveNext(ref call, in arrival)))
            {
                rewriting.Replace(_scan);
            }

            rewriting.Finish(rewriting.Copied);
            (_copied, count) = (rewriting.Copied, count + rewriting.Count);
            return hasMore;
        }
        catch (RegexpTimeoutException error)
        {
            _rules.NameRule(error, in call);
            throw;
        }
    }

    /// <summary>Once that has not stopped early: gives out the text after the last match that no later one can hold.</summary>
    public ArraySegment<TUnit> TakeUnmatched()
    {
        int start = _copied;
        _copied = Math.Max(start, HasEnded ? _buffer.Text.Length : Settled);
        return new(_buffer.Space.Array!, start, _copied - start);
    }

    /// <inheritdoc cref="RuleScan{TUnit}.Release"/>
    public void Release() => _scan.Release();

    private int Settled => Math.Min(_scan.Settled, _buffer.Text.Length);

    /// <summary>One character more than look-behind reaches is kept, so the buffer's start is never taken for the stream's.</summary>
    private int FirstNeeded()
    {
        TextView<TUnit> text = _buffer.Text;
        long reach = (_lookBehind + 1L) * (typeof(TUnit) == typeof(char) ? 2 : text.Encoding.MaxWidth);
        return text.CharacterStart((int)Math.Max(Settled - reach, 0));
    }

    /// <summary>Copies out the stretch that covers every group, since the buffer is about to move on.</summary>
    private StreamMatch<TText> Excerpt<TText>(TextView<TUnit> text)
        where TText : class
    {
        const int StackOffsets = 64;
        ReadOnlySpan<int> found = _scan.Offsets;
        Span<int> offsets = found.Length <= StackOffsets ? stackalloc int[StackOffsets] : new int[found.Length];
        (int first, int last) = (found[0], found[1]);
        foreach (int offset in found)
        {
            (first, last) = offset < 0 ? (first, last) : (Math.Min(first, offset), Math.Max(last, offset));
        }

        for (int i = 0; i < found.Length; i++)
        {
            offsets[i] = found[i] < 0 ? -1 : found[i] - first;
        }

        MatchExtras? extras = _scan.Mark is { } mark ? new(null, null, mark) : null;
        Found<TUnit> match = text.Copy(first, last).NewMatch(_scan.Regexp, offsets.Slice(0, found.Length), extras);
        return new(match.As<MatchData<TText>>()!, _buffer.PositionAt(first), _scan.Rule);
    }
}
