using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;
using RubyRegex.Text;

namespace RubyRegex.Api;

/// <summary>Searches a set position by position, and remembers along one subject where each regexp cannot start.</summary>
/// <remarks>
/// A token usually starts within a few chars, so at each position only the regexps that the shared filter lets through are tried, and
/// nothing looks beyond the winner. A regexp that keeps failing is instead searched once to its next match, which is linear and
/// vectorised, and is then left alone until there.
/// </remarks>
internal sealed class SetSearch(SetMembers members, SetLimits limits)
{
    // More tries waste work on a hopeless regexp; fewer make it search text that an earlier token would have covered.
    private const int TriesBeforeSearching = 4;

    // In candidates and words of the filter: some tens of microseconds.
    private const int WorkBetweenChecks = 4096;

    private readonly Progress[] _progress = new Progress[members.Regexps.Length];

    // Weak, so that an idle set does not keep its last subject alive.
    private readonly WeakReference<string?> _subject = new(null);
    private SearchOptions _options;
    private Deadline _deadline;
    private int _start;

    // Progress holds only while its stamp is current: the subject's, or for a regexp with \G this search's.
    private long _subjectStamp;
    private long _searchStamp;

    public (MatchData? Match, int Index) Run(string text, int start, SearchOptions options, in Deadline deadline)
    {
        _searchStamp++;
        bool continues = start >= _start && options == _options && (options & SearchOptions.NotEmptyAtStart) == 0;
        if (!continues || !_subject.TryGetTarget(out string? last) || !ReferenceEquals(last, text))
        {
            _subject.SetTarget(text);
            _subjectStamp = _searchStamp;
        }

        (_start, _options, _deadline) = (start, options, deadline);
        (MatchData? Match, int Index) best = BestOfLoners(text);
        for (int position = start, work = 0; position <= (best.Match?.Index ?? text.Length); position++)
        {
            if ((work += 1 + members.Words) > WorkBetweenChecks)
            {
                limits.Check(in _deadline);
                work = 0;
            }

            int key = DispatchTable.KeyAt(text.AsSpan(), position);
            for (int word = 0; word < members.Words; word++)
            {
                for (ulong bits = members.Candidates(key, word); bits != 0; bits &= bits - 1, work++)
                {
                    int index = (64 * word) + Bits.TrailingZeros(bits);
                    if (members.Filters[index]?.AllowsAfter(text.AsSpan(), position) != false && Try(index, text, position) is { } match)
                    {
                        return best.Match?.Index == position && best.Index < index ? best : (match, index);
                    }
                }
            }
        }

        return best;
    }

    private (MatchData? Match, int Index) BestOfLoners(string text)
    {
        (MatchData? Match, int Index) best = (null, -1);
        foreach (int index in members.Loners)
        {
            // A loner's match can begin after its attempt does, so the search resumes from that attempt and finds it again.
            ref Progress progress = ref ProgressOf(index);
            MatchData? match = null;
            if (progress.NotBefore <= text.Length)
            {
                (match, progress.NotBefore) = Search(index, text, Math.Max(_start, progress.NotBefore), text.Length);
            }

            best = match is not null && match.Index < (best.Match?.Index ?? int.MaxValue) ? (match, index) : best;
        }

        return best;
    }

    private MatchData? Try(int index, string text, int position)
    {
        ref Progress progress = ref ProgressOf(index);
        if (position < progress.NotBefore || !Utf16Rules.IsBoundary(text.AsSpan(), position))
        {
            return null;
        }

        bool searches = progress.Tries++ >= TriesBeforeSearching;
        (MatchData? match, int notBefore) = Search(index, text, position, searches ? text.Length : position, wantedAt: position);
        (progress.NotBefore, progress.Tries) = (notBefore, searches || match is not null ? 0 : progress.Tries);
        return match;
    }

    /// <summary>
    /// Searches one regexp, and makes a match unless it was wanted at another start. Also gives the first start not ruled out.
    /// </summary>
    private (MatchData? Match, int NotBefore) Search(int index, string text, int first, int last, int wantedAt = -1)
    {
        Regexp regexp = members.Regexps[index];
        var subject = new Subject<char>(text);
        using Searcher<char> searcher = subject.Rent(regexp);
        if (searcher.Search(text.AsSpan(), new SearchRequest(first, last) { Origin = _start, Options = _options }) != Outcome.Match)
        {
            _deadline.Check();
            return (null, last + 1);
        }

        bool isWanted = wantedAt < 0 || searcher.AttemptStart == wantedAt;
        if (searcher.AttemptStart != wantedAt)
        {
            _deadline.Check();
        }

        return (isWanted ? subject.NewMatch(regexp, searcher).Match : null, searcher.AttemptStart);
    }

    private ref Progress ProgressOf(int index)
    {
        ref Progress progress = ref _progress[index];
        long stamp = members.DependsOnOrigin[index] ? _searchStamp : _subjectStamp;
        if (progress.Stamp != stamp)
        {
            progress = new() { Stamp = stamp };
        }

        return ref progress;
    }

    private struct Progress
    {
        public long Stamp;

        /// <summary>The regexp has no match that starts from the search's start up to here.</summary>
        public int NotBefore;

        /// <summary>The failed tries since it last matched or was searched.</summary>
        public int Tries;
    }
}
