using System.Runtime.CompilerServices;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>The loop over a text's matches within one call. It asks for them in batches. Pass it by reference.</summary>
internal ref struct MatchScan<TUnit>
{
    public readonly Searcher<TUnit> Searcher;
    private readonly ReadOnlySpan<TUnit> _text;

    // Whether a search can tell where it began, so that an operation's own way of going on matters.
    private readonly bool _seesOrigin;
    private SearchRequest _request;
    private int _index, _count;

    public MatchScan(Searcher<TUnit> searcher, ReadOnlySpan<TUnit> text, Wanted wants, int start = 0, SearchOptions options = default)
    {
        _text = text;
        (Searcher, _request) = (searcher, new(start, text.Length, wants) { Options = options, IsScan = true });
        _seesOrigin =
            searcher.Pool.Owner.Has(Traits.Keep | Traits.SearchStart | Traits.Callout) || options >= SearchOptions.NotEmptyAtStart;
    }

    /// <summary>Where the search for the current batch began. Only <c>\K</c> can put a match before it.</summary>
    public int Origin { get; private set; }

    public readonly ReadOnlySpan<int> Offsets => Searcher.OffsetsOf(_index);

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
        return (_count = Searcher.Search(_text, ref _request, _seesOrigin ? 1 : most)) > 0;
    }
}
