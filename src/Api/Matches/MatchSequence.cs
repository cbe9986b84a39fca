using System.Collections;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>The matches of a regexp in a text, found as they are asked for. It holds no searcher between steps.</summary>
/// <remarks>The sequence serves as its own first enumerator, which saves the usual loop an allocation.</remarks>
internal sealed class MatchSequence<TUnit, TMatch>(
    Regexp regexp, Subject<TUnit> subject, int start = 0, SearchOptions options = SearchOptions.None)
    : IEnumerable<TMatch>, IEnumerator<TMatch>
    where TMatch : class
{
    // Batches start small, for a caller who wants only the first matches, and double.
    private const int FirstBatch = 4, LargestBatch = 32;

    private readonly CompiledPattern _program = subject.ProgramOf(regexp);
    private readonly int _start = start;
    private SearchRequest _request = new(start, subject.Length, Wanted.Groups) { Options = options, IsScan = true };
    private int _isEnumerating;
    private int _batch = FirstBatch;

    // The batch's later matches, and the part of them that is still to be given out.
    private Found<TUnit>[] _ahead = [];
    private int _next, _end;

    public TMatch Current { get; private set; } = null!;

    object IEnumerator.Current => Current;

    public IEnumerator<TMatch> GetEnumerator() =>
        Interlocked.Exchange(ref _isEnumerating, 1) == 0
            ? this
            : new MatchSequence<TUnit, TMatch>(regexp, subject, _start, _request.Options);

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public bool MoveNext()
    {
        Found<TUnit> found = _next < _end ? _ahead[_next++] : _request.IsDone ? default : NextBatch();

        // As after Ruby's scan, the last match stays the one that was last found.
        LastMatchScope.Record(Current = found.As<TMatch>() ?? Current);
        return found.Exists;
    }

    public void Reset()
    {
        _request = new(_start, subject.Length, Wanted.Groups) { Options = _request.Options, IsScan = true };
        (_next, _end, Current) = (0, 0, null!);
    }

    public void Dispose()
    {
    }

    private Found<TUnit> NextBatch()
    {
        using Searcher<TUnit> searcher = regexp.Rent<TUnit>(_program);
        _request.IsContinued = false;
        int count = searcher.Search(subject.Units, ref _request, _batch);
        (_next, _end, _batch) = (0, count - 1, Math.Min(2 * _batch, LargestBatch));
        if (_ahead.Length < _end)
        {
            _ahead = new Found<TUnit>[_end];
        }

        for (int i = 1; i < count; i++)
        {
            _ahead[i - 1] = subject.NewMatch(regexp, searcher.OffsetsOf(i), extras: null);
        }

        return count > 0 ? subject.NewMatch(regexp, searcher) : default;
    }
}
