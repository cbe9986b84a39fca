using RubyRegex.Engine.Approximation;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;

namespace RubyRegex.Engine.Searching;

/// <summary>
/// The engine as its callers see it: one pattern's scratch state, rented from a <see cref="CompiledPattern"/> for one call.
/// </summary>
/// <remarks>
/// Disposing it, once, returns it, and is safe after any exception. Positions count code units and lie on character boundaries.
/// </remarks>
internal abstract class Searcher<TUnit>(Budget budget) : IDisposable
{
    /// <summary>The call's limits: for callers that do slow work between searches.</summary>
    public Budget Budget { get; } = budget;

    /// <summary>
    /// The start and end of each group of the last match, both -1 for a group that took no part. Only group 0 is meaningful
    /// unless the search asked for captures. Valid until the next search.
    /// </summary>
    public abstract ReadOnlySpan<int> Offsets { get; }

    /// <summary>Where the successful attempt began: what Ruby's <c>=~</c> and <c>rindex</c> see before <c>\K</c> moves group 0.</summary>
    public abstract int AttemptStart { get; }

    /// <summary>After a search for <see cref="Goal.AllEnds"/>: the ends, furthest first.</summary>
    public abstract IReadOnlyList<int> Ends { get; }

    /// <summary>The openings and closings of the history groups on the way to the last match, in order.</summary>
    public abstract IReadOnlyList<CaptureEvent> History { get; }

    /// <summary>The name of the last of PCRE's verbs that had one, on the way to the last match.</summary>
    public abstract string? Mark { get; }

    /// <summary>Whether there is a match at or after <paramref name="start"/>. Leaves no offsets.</summary>
    public abstract bool IsMatch(ReadOnlySpan<TUnit> text, int start);

    /// <summary>Finds the first match at or after <paramref name="start"/>, where <c>\G</c> matches.</summary>
    public abstract bool Search(ReadOnlySpan<TUnit> text, int start, bool captures);

    /// <summary>
    /// The same, as one of a series of searches of one text, which together are as linear as one. A series begins at 0, and each
    /// later search no earlier than the end of the last match.
    /// </summary>
    public abstract bool Scan(ReadOnlySpan<TUnit> text, ScanPoint from, bool captures);

    /// <summary>The first search of a series that may begin anywhere.</summary>
    public virtual bool ScanFrom(ReadOnlySpan<TUnit> text, int start, bool captures) => Scan(text, new(start), captures);

    /// <summary>
    /// The same as <see cref="Search(ReadOnlySpan{TUnit}, int, bool)"/>, for a caller that goes through a text that cannot change, and
    /// returns the searcher after each match. If nobody has used it in between, what it had read ahead is not read again.
    /// </summary>
    public virtual bool SearchOn(ReadOnlySpan<TUnit> text, ScanPoint from, bool captures, ref Bookmark bookmark) =>
        Scan(text, from, captures);

    /// <summary>Finds the match that begins at <paramref name="index"/>, where <c>\G</c> matches.</summary>
    public abstract bool MatchAt(ReadOnlySpan<TUnit> text, int index, bool captures);

    /// <summary>Any other search. Always finds captures.</summary>
    public abstract Outcome Search(ReadOnlySpan<TUnit> text, in SearchRequest request);

    /// <summary>Finds the cheapest match under edits, with its captures; or, if only existence is asked, any.</summary>
    /// <exception cref="NotSupportedException">No automaton can express the pattern.</exception>
    public abstract Edits? SearchApproximately(ReadOnlySpan<TUnit> text, int start, EditPrices prices, bool asksExistence);

    /// <summary>Where a scan searches next: at the last match's end, or by the pattern's rule if that match was empty.</summary>
    public abstract ScanPoint NextStart(ReadOnlySpan<TUnit> text);

    /// <summary>How many matches Ruby's <c>scan</c> finds.</summary>
    public virtual int Count(ReadOnlySpan<TUnit> text)
    {
        int count = 0;
        for (ScanPoint from = default; from.Index <= text.Length && Scan(text, from, captures: false); from = NextStart(text))
        {
            count++;
        }

        return count;
    }

    /// <summary>This searcher with options for every search. Dispose the result in its place.</summary>
    public Searcher<TUnit> With(SearchOptions options) => options == SearchOptions.None ? this : new RequestSearcher<TUnit>(this, options);

    public abstract void Dispose();
}

/// <summary>Says which searcher made the last search of a text, and when. The default one stands for no search yet.</summary>
internal readonly record struct Bookmark(object? Searcher, long TextNumber);
