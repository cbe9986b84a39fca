using System.Runtime.CompilerServices;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;
using RubyRegex.Text;

namespace RubyRegex.Api;

/// <summary>Searches a set position by position, and remembers along one subject where each regexp cannot start.</summary>
/// <remarks>
/// A token usually starts within a few chars, so at each position only the regexps that the shared filter lets through are tried, and
/// nothing looks beyond the winner. A regexp that keeps failing is instead searched once to its next match, which is linear and
/// vectorised, and is then left alone until there. When no token is near, every regexp is searched, in windows that double. A span
/// may change between calls, so there nothing is remembered.
/// </remarks>
internal sealed class SetSearch<TUnit>(SetMembers<TUnit> members)
{
    // More tries waste work on a hopeless regexp; fewer make it search text that an earlier token would have covered.
    private const int TriesBeforeSearching = 4;

    // In candidates and words of the filter: some tens of microseconds.
    private const int WorkBetweenChecks = 4096;

    // The fewest starts that a search covers. What is remembered can serve later calls, so there it is more.
    private const int LeastWindow = 128, LeastRememberedWindow = 4096;

    // Going through this many positions takes as long as beginning one regexp's search.
    private const int PositionsPerSearch = 16;

    private readonly Progress[] _progress = new Progress[members.Regexps.Length];
    private readonly int[] _offsets = new int[2 * members.MostGroups];

    // Weak, so that an idle set does not keep its last subject alive.
    private readonly WeakReference<object?> _subject = new(null);
    private SearchOptions _options;
    private int _start;
    private int _winner;
    private bool _isSpan;
    private bool _wasFar;
    private bool _wantsExtras;
    private MatchExtras? _extras;

    // Progress holds only while its stamp is current: the subject's, or for a regexp with \G this search's.
    private long _subjectStamp;
    private long _searchStamp;

    /// <summary>The groups of the last search's match.</summary>
    public ReadOnlySpan<int> Offsets => _offsets.AsSpan(0, 2 * members.Regexps[_winner].Pattern.GroupCount);

    /// <summary>Finds the match that begins first, and gives the place of its regexp, or -1.</summary>
    /// <param name="call">The text and the limits.</param>
    /// <param name="start">A character boundary.</param>
    /// <param name="options">For every regexp.</param>
    /// <param name="wantsMatch">Whether <see cref="TakeMatch"/> will follow.</param>
    public int Run(ref SetCall<TUnit> call, int start, SearchOptions options, bool wantsMatch)
    {
        Begin(call.Owner.IsNone ? null : call.Owner.As<object>(), start, options);
        (_winner, _wantsExtras) = (-1, wantsMatch);
        SearchLoners(ref call);
        int near = PositionsPerSearch * (4 + members.Regexps.Length);
        if ((_wasFar ? start : TryPositions(ref call, Node.Add(start, near))) is >= 0 and int position)
        {
            SearchWindows(ref call, position);
            _wasFar = (_winner < 0 ? call.Text.Length : _offsets[0]) - start > near;
        }

        return _winner;
    }

    public void Return() => members.Return(this);

    public Found<TUnit> TakeMatch(Subject<TUnit> subject)
    {
        Found<TUnit> match = _winner < 0 ? default : subject.NewMatch(members.Regexps[_winner], Offsets, _extras);
        _extras = null;
        return match;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int After(TextView<TUnit> text, int position) =>
        position < text.Length && text.UnitAt(position) < CodePoint.AsciiLimit && text.IsAsciiCompatible
            ? position + 1
            : text.After(position);

    private void Begin(object? subject, int start, SearchOptions options)
    {
        _searchStamp++;
        if (subject is null)
        {
            // No later search can go on from this one.
            (_subjectStamp, _isSpan) = (_searchStamp, true);
        }
        else
        {
            bool continues = !_isSpan && start >= _start && options == _options && (options & SearchOptions.NotEmptyAtStart) == 0;
            if (!continues || !_subject.TryGetTarget(out object? last) || last != subject)
            {
                _subject.SetTarget(subject);
                (_subjectStamp, _isSpan) = (_searchStamp, false);
            }
        }

        (_start, _options) = (start, options);
    }

    /// <summary>Gives -1 if the positions up to a stop decide the search, and otherwise the next one.</summary>
    private int TryPositions(ref SetCall<TUnit> call, int stop)
    {
        ReadOnlySpan<TUnit> text = call.Text.Units;
        (int position, int last) = (_start, _winner < 0 ? text.Length : _offsets[0]);
        for (int work = 0, end = Math.Min(last, stop); position <= end; position = After(call.Text, position))
        {
            if ((work += 1 + members.Words) > WorkBetweenChecks)
            {
                call.Deadline.Check();
                work = 0;
            }

            int key = DispatchTable.KeyAt(text, position);
            for (int word = 0; word < members.Words; word++)
            {
                for (ulong bits = members.Candidates(key, word); bits != 0; bits &= bits - 1, work++)
                {
                    int index = (64 * word) + Bits.TrailingZeros(bits);
                    bool losesTie = position == last && (uint)_winner < (uint)index;
                    if (losesTie || (members.Filters[index]?.AllowsAfter(text, position) != false && Try(ref call, index, position)))
                    {
                        return -1;
                    }
                }
            }
        }

        return position > last ? -1 : position;
    }

    private void SearchWindows(ref SetCall<TUnit> call, int first)
    {
        while (first <= (_winner < 0 ? call.Text.Length : _offsets[0]))
        {
            int last = LastStart(call.Text, first);
            foreach (int index in members.Others)
            {
                ref Progress progress = ref ProgressOf(index);
                (int from, int to) =
                    (call.Text.NextBoundary(Math.Max(first, progress.NotBefore)), _winner < 0 ? last : Math.Min(last, _offsets[0]));
                if (from <= to)
                {
                    using Searcher<TUnit> searcher = call.Rent(members.Regexps, index);
                    if (Search(searcher, call.Text.Units, from, to, ref progress) &&
                        (_winner < 0 || progress.NotBefore < _offsets[0] || index < _winner))
                    {
                        Keep(index, searcher);
                    }

                    call.Deadline.Check();
                }
            }

            first = call.Text.After(last);
        }
    }

    private void SearchLoners(ref SetCall<TUnit> call)
    {
        foreach (int index in members.SearchedAlone)
        {
            // A loner's match can begin after its attempt does, so the search resumes from that attempt and finds it again.
            ref Progress progress = ref ProgressOf(index);
            if (progress.NotBefore <= call.Text.Length)
            {
                using Searcher<TUnit> searcher = call.Rent(members.Regexps, index);
                bool found = Search(searcher, call.Text.Units, Math.Max(_start, progress.NotBefore), call.Text.Length, ref progress);
                if (found && (_winner < 0 || searcher.Offsets[0] < _offsets[0]))
                {
                    Keep(index, searcher);
                }

                call.Deadline.CheckClock();
            }
        }
    }

    private bool Try(ref SetCall<TUnit> call, int index, int position)
    {
        ref Progress progress = ref ProgressOf(index);
        if (position < progress.NotBefore)
        {
            return false;
        }

        bool searches = progress.Tries++ >= TriesBeforeSearching;
        int last = searches ? LastStart(call.Text, position) : position;
        using Searcher<TUnit> searcher = call.Rent(members.Regexps, index);
        bool found = Search(searcher, call.Text.Units, position, last, ref progress);
        progress.Tries = found ? 0 : progress.Tries;
        if (found && progress.NotBefore == position)
        {
            Keep(index, searcher);
            return true;
        }

        call.Deadline.CheckClock();
        return false;
    }

    /// <summary>A search goes about as far again as the call has come.</summary>
    private int LastStart(TextView<TUnit> text, int position) =>
        text.NextBoundary((int)Math.Min(text.Length, (_isSpan ? LeastWindow : LeastRememberedWindow) + (2L * position) - _start));

    private bool Search(Searcher<TUnit> searcher, ReadOnlySpan<TUnit> text, int first, int last, ref Progress progress)
    {
        bool found = searcher.Find(text, new(first, last, Wanted.Groups) { Origin = _start, Options = _options });
        progress.NotBefore = found ? searcher.State.AttemptStart : last + 1;
        return found;
    }

    private void Keep(int index, Searcher<TUnit> searcher)
    {
        Regexp regexp = members.Regexps[_winner = index];
        searcher.Offsets.Slice(0, 2 * regexp.Pattern.GroupCount).CopyTo(_offsets);
        _extras = _wantsExtras && regexp.Pattern.HasExtras ? MatchExtras.Of(searcher.Pool.Pattern, searcher.State) : null;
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

        /// <summary>The failed tries since it last matched.</summary>
        public int Tries;
    }
}
