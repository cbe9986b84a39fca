using System.Runtime.CompilerServices;
using RubyRegex.Engine.Approximation;
using RubyRegex.Engine.Backtracking;
using RubyRegex.Engine.Building;
using RubyRegex.Engine.Codecs;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Planning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Searching;

/// <summary>The searcher for one codec: turns a request into a variant of the pattern, and hands it to that variant's driver.</summary>
internal sealed class CodecSearcher<TUnit, TCodec> : Searcher<TUnit>
    where TCodec : struct, ICodec<TUnit>
{
    private readonly TCodec _codec;
    private readonly ScanRules<TUnit, TCodec> _rules;

    private TreeWalker<TUnit, TCodec>? _walker;
    private Driver<TUnit, TCodec>? _drivers;
    private ApproximateMatcher<TUnit, TCodec>? _approximate;

    public CodecSearcher(TCodec codec, SearcherPool<TUnit> pool)
        : base(pool)
    {
        (_codec, _rules) = (codec, new(codec, pool.Pattern, State));
        if (codec.IsSelfSynchronizing && !pool.HasPlans && WalkAllowance.StepsFor(pool.Pattern, pool.Programs) is > 0 and int steps)
        {
            _walker = new(codec, pool.Pattern, State, steps, WalkAllowance.SkipsStarts());
        }
    }

    public override int Search(ReadOnlySpan<TUnit> text, ref SearchRequest request, int most) =>
        Jit.IsBusy ? SearchOptimized(text, ref request, most) : SearchInline(text, ref request, most);

    [MethodImpl(Jit.Kernel)]
    private int SearchOptimized(ReadOnlySpan<TUnit> text, ref SearchRequest request, int most) => SearchInline(text, ref request, most);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SearchInline(ReadOnlySpan<TUnit> text, ref SearchRequest request, int most)
    {
        MatchState state = State;
        int last = _rules.Begin(text, ref request);
        most = _rules.CanBatch(in request) ? most : 1;
        Verdict verdict = request.First > last ? Verdict.NoMatch
            : request.IsPlain && !_rules.Retries && PlainDriver(request.Wants) is { } driver
                ? Unsafe.As<Driver<TUnit, TCodec>>(driver).Search(text, in request, last, most)
                : SearchVariant(text, in request, last, most);
        int count = state.Recorded + (verdict == Verdict.Match ? 1 : 0);
        _rules.End(text, ref request, verdict);
        return count;
    }

    public override void MovePastMatch(ReadOnlySpan<TUnit> text, ref SearchRequest request) =>
        _rules.MovePastMatch(text, ref request, State.Slots[0], State.Slots[1]);

    public override Edits? SearchApproximately(ReadOnlySpan<TUnit> text, int start, EditPrices prices, bool asksExistence)
    {
        (State.Origin, State.AsksExistence) = (start, asksExistence);
        if (_approximate is not { } matcher)
        {
            using BuildScope scope = State.Building();
            matcher = new(OwnCodec(), Pool.Owner.EditProgram(), State);
        }

        // It stays only after a search that has not thrown.
        _approximate = null;
        Edits? edits = matcher.Find(text, start, prices);
        if ((_approximate = matcher).IsLarge)
        {
            State.AddToCaches();
        }

        return edits;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Verdict SearchVariant(ReadOnlySpan<TUnit> text, in SearchRequest request, int last, int most)
    {
        var variant = new Variant(request.Wants == Wanted.Groups, _rules.OptionsOf(in request, Pool));
        return request.Goal > Goal.ToEnd || request.Limit < text.Length || Pool.Pattern.FindsLongest ? SearchNearEnd(text, request, last, variant, most)
            : Walk(text, in request, last, variant) is not Verdict.SteppedAside and var walked ? walked
            : DriverFor(request.Goal == Goal.ToEnd ? variant with { Goal = Goal.ToEnd } : variant).Search(text, in request, last, most);
    }

    /// <summary>One of a pattern's first searches, which is not worth a program.</summary>
    private Verdict Walk(ReadOnlySpan<TUnit> text, in SearchRequest request, int last, Variant variant) =>
        _walker is not null && variant.Options == SearchOptions.None && request.Goal == Goal.First && Budget.AllowsAnyBacktracking
            ? _walker.Find(text, request.First, last)
            : Verdict.SteppedAside;

    /// <summary>
    /// A search that depends on where the text ends. The attempts that stay well before that are ordinary ones, and only the VM can
    /// make the rest.
    /// </summary>
    private Verdict SearchNearEnd(ReadOnlySpan<TUnit> text, SearchRequest request, int last, Variant variant, int most)
    {
        int horizon = HorizonOf(in request, Math.Min(request.Limit, text.Length));
        if (request.First < horizon && DriverFor(variant with { Goal = Goal.Decided })
            .SearchBefore(text, ref request, last, horizon, request.Goal == Goal.Decided ? most : 1) == Verdict.Match)
        {
            return Verdict.Match;
        }

        if (request.Goal == Goal.Decided || request.First > last)
        {
            State.NextStart = request.First;
            return request.First > last ? Verdict.NoMatch : Verdict.Partial;
        }

        Goal goal = request.Goal switch { Goal.Last => Goal.First, Goal.Resumed => Goal.HardPartial, var other => other };
        return DriverFor(new(Captures: true, variant.Options, goal, NeedsVirtualMachine: true)).SearchOnMachine(text, in request, last);
    }

    private int HorizonOf(in SearchRequest request, int end)
    {
        // In less text than this, the VM is done sooner than a second program is built.
        const int ShortText = 64;
        if (request.Goal is Goal.Last or Goal.ToEnd or Goal.AllEnds or Goal.Resumed || end - request.First < ShortText)
        {
            return -1;
        }

        EndMargin margin = Pool.EndMargin(State);
        return margin.ShowsEveryPath || request.Goal < Goal.SoftPartial ? end - margin.Units : -1;
    }

    private Driver<TUnit, TCodec> DriverFor(Variant variant)
    {
        variant = Pool.Pattern.GroupCount == 1 ? variant with { Captures = true } : variant;
        Driver<TUnit, TCodec>? driver = _drivers;
        for (int key = variant.Key; driver is not null && driver.Key != key;)
        {
            driver = driver.Next;
        }

        return driver ?? NewDriver(variant);
    }

    private Driver<TUnit, TCodec> NewDriver(Variant variant)
    {
        using BuildScope scope = State.Building();
        _drivers = new(OwnCodec(), Pool.PlanFor(variant), State) { Next = _drivers };
        if (variant.Key <= 1)
        {
            // A walker that has used up its steps shows that the pattern is in for much work.
            if (_walker is { IsSpent: true })
            {
                _drivers.Planner.OfferRoutine();
            }

            _walker = null;
            WithGroups = variant.Captures && _rules.AreOrdinary ? _drivers : WithGroups;
            BoundsOnly = (!variant.Captures || Pool.Pattern.GroupCount == 1) && _rules.AreOrdinary ? _drivers : BoundsOnly;
        }

        return _drivers;
    }

    private TCodec OwnCodec() => _codec is MultiByteCodec shared ? (TCodec)(object)shared.Remembering(State.KeepKnownStarts()) : _codec;
}
