using System.Runtime.CompilerServices;
using RubyRegex.Engine.Approximation;
using RubyRegex.Engine.Backtracking;
using RubyRegex.Engine.Building;
using RubyRegex.Engine.Codecs;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Planning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Searching;

/// <summary>The searcher for one codec: turns each kind of call into a variant of the pattern and a range of starts.</summary>
internal sealed class CodecSearcher<TUnit, TCodec> : PooledSearcher<TUnit>
    where TCodec : struct, ICodec<TUnit>
{
    private const SearchOptions EmptyOptions = SearchOptions.NotEmpty | SearchOptions.NotEmptyAtStart;

    private readonly TCodec _codec;

    // Oniguruma's find-longest and find-not-empty, and PCRE's first line, make every search a general one.
    private readonly bool _isOrdinary;

    // Whether a scan may have to search again where it has just found an empty match.
    private readonly bool _retries;
    private TreeWalker<TUnit, TCodec>? _walker;
    private Driver<TUnit, TCodec>? _boundsOnly;
    private Driver<TUnit, TCodec>? _withCaptures;
    private Driver<TUnit, TCodec>? _retrying;
    private Driver<TUnit, TCodec>?[]? _others;
    private RequestProgress? _progress;
    private ApproximateMatcher<TUnit, TCodec>? _approximate;

    public CodecSearcher(TCodec codec, SearcherPool<TUnit> pool)
        : base(pool)
    {
        IrPattern pattern = pool.Pattern;
        (_codec, _isOrdinary) = (codec, pattern is { FindsLongest: false, RejectsEmpty: false, Pcre: not { FirstLineEnd: not null } });
        _retries = pattern is { RetriesAfterEmptyMatch: true, Root.MinLength: 0 };
        if (codec.IsSelfSynchronizing && !pool.HasPlans && WalkAllowance.StepsFor(pattern, pool.Programs) is > 0 and int steps)
        {
            _walker = new(codec, pattern, State, steps, WalkAllowance.SkipsStarts());
        }
    }

    public override IReadOnlyList<int> Ends => _progress is null ? [] : [.. _progress.Ends.OrderByDescending(static end => end)];

    public override int SuspendedAt => _progress!.Suspension.Position;

    public override bool IsMatch(ReadOnlySpan<TUnit> text, int start) =>
        Find(text, start, text.Length, captures: false, asksExistence: true);

    public override bool Search(ReadOnlySpan<TUnit> text, int start, bool captures) =>
        Find(text, start, text.Length, captures, asksExistence: false);

    public override bool Scan(ReadOnlySpan<TUnit> text, ScanPoint from, bool captures) =>
        _retries ? FindRetrying(text, from, isScan: true) : FindNext(text, from.Index, captures);

    public override bool ScanFrom(ReadOnlySpan<TUnit> text, int start, bool captures)
    {
        if (start > 0)
        {
            (_retries ? _retrying : captures ? _withCaptures : _boundsOnly)?.BeginScan(text.Length);
        }

        return Scan(text, new(start), captures);
    }

    public override bool SearchOn(ReadOnlySpan<TUnit> text, ScanPoint from, bool captures, ref Bookmark bookmark)
    {
        if (bookmark.Searcher != this || bookmark.TextNumber != State.TextNumber)
        {
            bookmark = new(this, ++State.TextNumber);
        }

        (State.Origin, State.AsksExistence) = (from.Index, false);
        return from.RejectsEmpty ? FindRetrying(text, from, isScan: false) : Forward(text, from.Index, text.Length, captures);
    }

    public override bool MatchAt(ReadOnlySpan<TUnit> text, int index, bool captures) =>
        Find(text, index, index, captures, asksExistence: false);

    public override Outcome Search(ReadOnlySpan<TUnit> text, in SearchRequest request)
    {
        (State.Origin, State.AsksExistence) = (request.Origin, false);
        State.TextNumber++;
        bool isPlain = request is { Goal: Goal.First, Options: SearchOptions.None, Callouts: null } && request.Limit >= text.Length;
        if (_isOrdinary && isPlain && request.First <= request.Last)
        {
            bool found = Forward(text, request.First, request.Last, captures: true) && State.AttemptStart <= request.Last;
            return found ? Outcome.Match : Outcome.NoMatch;
        }

        if (Pool.Pattern is { Pcre.FirstLineEnd: { } newline, Encoding: var encoding } && request.First <= request.Last)
        {
            int last = LineEnds<TUnit, TCodec>.First(_codec, text, request.Origin, request.Last, newline, encoding, Budget);
            return last < request.First ? Outcome.NoMatch : Pursue(text, request with { Last = last }, resumes: false);
        }

        return Pursue(text, in request, resumes: false);
    }

    public override Outcome Resume(ReadOnlySpan<TUnit> text, in SearchRequest request) => Pursue(text, in request, resumes: true);

    public override Edits? SearchApproximately(ReadOnlySpan<TUnit> text, int start, EditPrices prices, bool asksExistence)
    {
        (State.Origin, State.AsksExistence) = (start, asksExistence);
        ApproximateMatcher<TUnit, TCodec> matcher = _approximate ?? NewApproximateMatcher();

        // It stays only after a search that has not thrown.
        _approximate = null;
        Edits? edits = matcher.Find(text, start, prices);
        _approximate = matcher;
        if (matcher.IsLarge)
        {
            State.AddToCaches();
        }

        return edits;
    }

    public override ScanPoint NextStart(ReadOnlySpan<TUnit> text)
    {
        // With \K, a match can be empty though it consumed text, or have text though it consumed none.
        (int start, int end) = (State.Slots[0], State.Slots[1]);
        return start != end && end > State.AttemptStart ? new(end)
            : start == end && Pool.Pattern.RetriesAfterEmptyMatch ? new(end, RejectsEmpty: _retries)
            : new(Runs<TUnit, TCodec>.After(_codec, text, Math.Max(end, State.AttemptStart)));
    }

    public override int Count(ReadOnlySpan<TUnit> text)
    {
        if (_retries)
        {
            return base.Count(text);
        }

        int count = 0;
        for (int start = 0; start <= text.Length && FindNext(text, start, captures: false); start = NextStart(text).Index)
        {
            count++;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Find(ReadOnlySpan<TUnit> text, int first, int last, bool captures, bool asksExistence)
    {
        (State.Origin, State.AsksExistence) = (first, asksExistence);
        State.TextNumber++;
        return Forward(text, first, last, captures);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Forward(ReadOnlySpan<TUnit> text, int first, int last, bool captures) =>
        (captures ? _withCaptures : _boundsOnly) is { } driver
            ? driver.Forward(text, first, last) == Verdict.Match
            : FindWithoutDriver(text, first, last, captures, isScan: false);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool FindNext(ReadOnlySpan<TUnit> text, int start, bool captures)
    {
        (State.Origin, State.AsksExistence) = (start, false);
        return (captures ? _withCaptures : _boundsOnly) is { } driver
            ? driver.Onward(text, start) == Verdict.Match
            : FindWithoutDriver(text, start, text.Length, captures, isScan: true);
    }

    /// <summary>All searches of a scan that retries go to one driver, since they are linear together only if they share its memory.</summary>
    private bool FindRetrying(ReadOnlySpan<TUnit> text, ScanPoint from, bool isScan)
    {
        if (from.RejectsEmpty && from.Index == text.Length)
        {
            return false;
        }

        if (!_isOrdinary)
        {
            return Search(text, new SearchRequest(from.Index, text.Length) { Options = from.Options }) == Outcome.Match;
        }

        if (_retrying is null)
        {
            _retrying = NewDriver(new(Captures: true, RejectsEmpty: true));
            _retrying.BeginScan(text.Length);
        }

        (State.Origin, State.AsksExistence, State.Options) = (from.Index, false, from.Options);
        try
        {
            return (isScan ? _retrying.Onward(text, from.Index) : _retrying.Forward(text, from.Index, text.Length)) == Verdict.Match;
        }
        finally
        {
            State.Options = SearchOptions.None;
        }
    }

    /// <summary>One of a pattern's first searches, or any search of a pattern that is not ordinary.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool FindWithoutDriver(ReadOnlySpan<TUnit> text, int first, int last, bool captures, bool isScan)
    {
        if (!_isOrdinary)
        {
            return Search(text, new SearchRequest(first, last)) == Outcome.Match;
        }

        Verdict verdict = _walker is not null && Budget.AllowsAnyBacktracking ? _walker.Find(text, first, last) : Verdict.SteppedAside;
        return (verdict == Verdict.SteppedAside ? FindWithNewDriver(text, first, last, captures, isScan) : verdict) == Verdict.Match;
    }

    private Verdict FindWithNewDriver(ReadOnlySpan<TUnit> text, int first, int last, bool captures, bool isScan)
    {
        _walker = null;
        Driver<TUnit, TCodec> driver = NewOrdinaryDriver(captures);
        if (!isScan)
        {
            return driver.Forward(text, first, last);
        }

        driver.BeginScan(text.Length);
        return driver.Onward(text, first);
    }

    private Outcome Pursue(ReadOnlySpan<TUnit> text, in SearchRequest request, bool resumes)
    {
        Driver<TUnit, TCodec> driver = DriverFor(request.Goal, Pool.Pattern.RejectsEmpty || (request.Options & EmptyOptions) != 0);
        RequestProgress progress = _progress ??= new();
        progress.Begin(in request);
        (State.Progress, State.Options) = (progress, request.Options);
        try
        {
            Verdict verdict = resumes ? driver.Resume(text, progress.Suspension)
                : request.Last < request.First ? driver.Backward(text, request.First, request.Last)
                : driver.Forward(text, request.First, request.Last);
            return Conclude(verdict, progress, text.Length);
        }
        finally
        {
            progress.End();
            (State.Progress, State.Options) = (null, SearchOptions.None);
            if (request.Goal == Goal.AllEnds)
            {
                State.AddToCaches(sizeof(int) * 4L * progress.Ends.Count);
            }
        }
    }

    private Outcome Conclude(Verdict verdict, RequestProgress progress, int length)
    {
        if (verdict == Verdict.Match)
        {
            return Outcome.Match;
        }

        if (verdict == Verdict.NoMatch && progress.LongestStart >= 0)
        {
            progress.Longest.CopyTo(State.Slots);
            (State.AttemptStart, State.LogLength) = (progress.LongestStart, 0);
            return Outcome.Match;
        }

        if (progress.PartialStart < 0)
        {
            return Outcome.NoMatch;
        }

        State.AttemptStart = progress.PartialStart;
        if (!progress.Request.IsResumable)
        {
            State.Slots.AsSpan().Fill(-1);
            (State.Slots[0], State.Slots[1]) = (progress.PartialStart, length);
        }

        return Outcome.Partial;
    }

    private Driver<TUnit, TCodec> DriverFor(Goal goal, bool rejectsEmpty)
    {
        int index = (2 * (int)goal) + (rejectsEmpty ? 1 : 0);
        return (_others ??= new Driver<TUnit, TCodec>?[2 * ((int)Goal.HardPartial + 1)])[index] ??=
            NewDriver(new Variant(Captures: true, goal, rejectsEmpty, NeedsVirtualMachine: true));
    }

    private Driver<TUnit, TCodec> NewOrdinaryDriver(bool captures) =>
        Pool.Pattern.GroupCount == 1 ? _boundsOnly = _withCaptures = NewDriver(Variant.WithCaptures)
        : captures ? _withCaptures = NewDriver(Variant.WithCaptures)
        : _boundsOnly = NewDriver(Variant.BoundsOnly);

    private Driver<TUnit, TCodec> NewDriver(Variant variant)
    {
        using BuildScope scope = State.Building();
        return new(OwnCodec(), Pool.PlanFor(variant), State);
    }

    private ApproximateMatcher<TUnit, TCodec> NewApproximateMatcher()
    {
        using BuildScope scope = State.Building();
        return new(OwnCodec(), Pool.EditProgram(), State);
    }

    private TCodec OwnCodec() => _codec is MultiByteCodec shared ? (TCodec)(object)shared.Remembering(State.KeepKnownStarts()) : _codec;
}
