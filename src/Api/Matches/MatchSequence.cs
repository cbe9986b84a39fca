using System.Collections;
using System.Runtime.CompilerServices;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>The matches of a regexp in a text, found in batches as they are asked for. It holds no searcher between steps.</summary>
/// <remarks>The sequence serves as its own first enumerator, which saves the usual loop an allocation.</remarks>
internal sealed class MatchSequence<TUnit, TMatch>(
    Regexp regexp, Subject<TUnit> subject, CompiledPattern program, int start, SearchOptions options)
    : IEnumerable<TMatch>, IEnumerator<TMatch>
    where TMatch : class
{
    // Batches start small, for a caller who wants only the first matches, and double.
    private const int FirstBatch = 4, LargestBatch = 32;

    private SearchRequest _request = new(start, subject.Length, Wanted.Groups) { Options = options, IsScan = true };
    private int _isEnumerating;
    private int _batch = FirstBatch;

    // The batch's first match and its others, and the part of them that is still to be given out.
    private Found<TUnit> _first;
    private Found<TUnit>[]? _others;
    private int _next, _count;

    public TMatch Current { get; private set; } = null!;

    object IEnumerator.Current => Current;

    public IEnumerator<TMatch> GetEnumerator() =>
        Interlocked.Exchange(ref _isEnumerating, 1) == 0
            ? this
            : new MatchSequence<TUnit, TMatch>(regexp, subject, program, start, options);

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public bool MoveNext()
    {
        regexp.Cancellation.ThrowIfCancellationRequested();
        if (_next == _count && !_request.IsDone)
        {
            using Searcher<TUnit> searcher = regexp.Rent<TUnit>(program);
            Keep(searcher, searcher.Search(subject.Units, ref _request, _batch), in _request);
        }

        // As after Ruby's scan, the last match stays the one that was last found.
        bool hasNext = _next < _count;
        Current = !hasNext ? Current : (_next++ == 0 ? _first : _others![_next - 2]).As<TMatch>()!;
        LastMatchScope.OpenBox?.Value = Current;
        return hasNext;
    }

    public void Reset()
    {
        _request = new(start, subject.Length, Wanted.Groups) { Options = options, IsScan = true };
        (_next, _count, Current) = (0, 0, null!);
    }

    public void Dispose()
    {
    }

    /// <summary>Takes the batch that a search has found, and the request as that has left it.</summary>
    public MatchSequence<TUnit, TMatch> Keep(Searcher<TUnit> searcher, int count, in SearchRequest request)
    {
        _request = request with { IsContinued = false };
        (_next, _count, _batch) = (0, count, Math.Min(2 * _batch, LargestBatch));
        _first = count > 0 ? subject.NewMatch(regexp, searcher) : default;
        if (count > 1 + (_others?.Length ?? 0))
        {
            _others = new Found<TUnit>[count - 1];
        }

        for (int match = 1; match < count; match++)
        {
            _others![match - 1] = subject.NewMatch(regexp, searcher.OffsetsOf(match), extras: null);
        }

        return this;
    }
}

/// <summary>Begins a <see cref="MatchSequence{TUnit, TMatch}"/>.</summary>
internal static class MatchSequence
{
    private const int ShortText = 256, ShortBatch = 8;

    // With these, even a short text can take long or meet a limit.
    private const Traits Unbounded = Traits.GroupReference | Traits.Call | Traits.Range | Traits.ShowsFailures;

    /// <remarks>
    /// Most lines have no match. So where nobody could tell, a short text is searched at once, which may spare the object.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IEnumerable<TMatch> Of<TUnit, TMatch>(
        Regexp regexp, Subject<TUnit> subject, int start = 0, SearchOptions options = default)
        where TMatch : class
    {
        if (regexp.Needle is not null && options == SearchOptions.None)
        {
            Collector.RequireScannable(regexp, subject);
            return OfNeedle<TUnit, TMatch>(regexp, subject, start);
        }

        CompiledPattern program = subject.ProgramOf(regexp);
        if (subject.Length > ShortText || !regexp.IsPlain || LastMatchScope.OpenBox is not null || program.Has(Unbounded))
        {
            return new MatchSequence<TUnit, TMatch>(regexp, subject, program, start, options);
        }

        var request = new SearchRequest(start, subject.Length, Wanted.Groups) { Options = options, IsScan = true };
        using Searcher<TUnit> searcher = program.Rent<TUnit>();
        return searcher.Search(subject.Units, ref request, ShortBatch) is > 0 and int count
            ? new MatchSequence<TUnit, TMatch>(regexp, subject, program, start, options).Keep(searcher, count, in request)
            : [];
    }

    private static IEnumerable<TMatch> OfNeedle<TUnit, TMatch>(Regexp regexp, Subject<TUnit> subject, int start)
        where TMatch : class
    {
        Found<TUnit> last = default;
        for (var scan = new NeedleScan<TUnit>(regexp, subject, start); scan.MoveNext();)
        {
            yield return (last = subject.NewMatch(regexp, scan.Offsets, extras: null)).Recorded().As<TMatch>()!;
        }

        last.Recorded();
    }
}
