using System.Runtime.CompilerServices;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>The loop over a text's matches within one call. It asks for them in batches. Pass it by reference.</summary>
internal ref struct MatchScan<TUnit>
{
    // One of the two finds the matches.
    private readonly Searcher<TUnit>? _searcher;
    private readonly NeedleScan<TUnit>? _needle;
    private readonly ReadOnlySpan<TUnit> _text;

    // Whether a search can tell where it began, so that an operation's own way of going on matters.
    private readonly bool _seesOrigin;
    private SearchRequest _request;
    private int _index, _count;

    public MatchScan(Searcher<TUnit> searcher, ReadOnlySpan<TUnit> text, Wanted wants, int start = 0, SearchOptions options = default)
    {
        _text = text;
        (_searcher, _request) = (searcher, new(start, text.Length, wants) { Options = options, IsScan = true });
        _seesOrigin =
            searcher.Pool.Owner.Has(Traits.Keep | Traits.SearchStart | Traits.Callout) || options >= SearchOptions.NotEmptyAtStart;
    }

    private MatchScan(NeedleScan<TUnit> needle) => _needle = needle;

    /// <summary>Where the search for the current batch began. Only <c>\K</c> can put a match before it.</summary>
    public int Origin { get; private set; }

    public readonly ReadOnlySpan<int> Offsets => _searcher is null ? _needle!.Offsets : _searcher.OffsetsOf(_index);

    /// <summary>Begins a scan that must be closed, since it may rent a searcher.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static MatchScan<TUnit> Open(Regexp regexp, Subject<TUnit> subject, Wanted wants, int start = 0, SearchOptions options = default)
    {
        if (regexp.Needle is null || options != SearchOptions.None)
        {
            return new(subject.Rent(regexp), subject.Units, wants, start, options);
        }

        regexp.Needle.RequireValid();
        return new(new NeedleScan<TUnit>(regexp, subject, start));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Close() => _searcher?.Dispose();

    public readonly MatchExtras? ExtrasOf(Regexp regexp) =>
        regexp.Shape.HasExtras ? MatchExtras.Of(_searcher!.Pool.Pattern, _searcher.State) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Found<TUnit> NewMatch(Regexp regexp, Subject<TUnit> subject) => subject.NewMatch(regexp, Offsets, ExtrasOf(regexp));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly CopyMeter NewMeter(Regexp regexp, Subject<TUnit> subject) =>
        _searcher is null ? CopyMeter.Start(regexp.Limits, subject) : CopyMeter.For(_searcher, subject);

    /// <summary>Stops the call's clock while the caller's code runs. A needle's searches have none.</summary>
    public readonly long StopClock() => _searcher?.Budget.StopClock() ?? 0;

    public readonly void RestartClock(long stoppedAt) => _searcher?.Budget.RestartClock(stoppedAt);

    public readonly void CheckDeadline() => _searcher?.Budget.CheckDeadline();

    /// <summary>Finds the first match, for a caller that wants no other.</summary>
    public readonly bool FindOnly() => _searcher?.Find(_text, _request with { IsScan = false }) ?? _needle!.MoveNext();

    /// <param name="most">The most matches that the caller may still want.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext(int most = int.MaxValue) => ++_index < _count || (!_request.IsDone && NextBatch(most));

    /// <summary>Makes the next search begin at the end of the current match, even if that is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ResumeAt(int end)
    {
        if (_seesOrigin)
        {
            _request.MoveTo(end);
        }
    }

    /// <summary>Makes it begin further on, for a caller that asks for one match at a time.</summary>
    public void SkipTo(int position) => _request.MoveTo(position);

    private bool NextBatch(int most)
    {
        (Origin, _index) = (_request.Origin, 0);
        return _searcher is null ? _needle!.MoveNext() : (_count = _searcher.Search(_text, ref _request, _seesOrigin ? 1 : most)) > 0;
    }
}
