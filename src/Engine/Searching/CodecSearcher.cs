using RubyRegex.Engine.Approximation;
using RubyRegex.Engine.Backtracking;
using RubyRegex.Engine.Building;
using RubyRegex.Engine.Codecs;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Planning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Searching;

/// <summary>
/// The part of a searcher that knows the codec: turns a request into a variant of the pattern, for that variant's driver.
/// </summary>
internal abstract class CodecSearcher<TUnit>
{
    public abstract int Search(ReadOnlySpan<TUnit> text, ref SearchRequest request, int most);

    public abstract int EndFirstBatch(ReadOnlySpan<TUnit> text, ref SearchRequest request, Verdict verdict);

    public abstract void MovePastMatch(ReadOnlySpan<TUnit> text, ref SearchRequest request);

    public abstract Edits? SearchApproximately(ReadOnlySpan<TUnit> text, int start, EditPrices prices, bool asksExistence);
}

/// <inheritdoc/>
internal sealed class CodecSearcher<TUnit, TCodec> : CodecSearcher<TUnit>
    where TCodec : struct, ICodec<TUnit>
{
    private readonly TCodec _codec;
    private readonly Searcher<TUnit> _owner;
    private readonly SearcherPool<TUnit> _pool;
    private readonly MatchState _state;
    private readonly ScanRules<TUnit, TCodec> _rules;

    // What makes a pattern's first searches, which are not worth a plan.
    private TreeWalker<TUnit, TCodec>? _walker;
    private UnplannedRoutine<TUnit>? _opening;

    private Driver<TUnit, TCodec>? _drivers;
    private ApproximateMatcher<TUnit, TCodec>? _approximate;

    public CodecSearcher(TCodec codec, Searcher<TUnit> owner)
    {
        (_codec, _owner, _pool, _state) = (codec, owner, owner.Pool, owner.State);
        _rules = new(codec, _pool.Owner, _state);
        owner.ScansPlainly = !_rules.Retries;
        if (_pool.Generated is { } generated)
        {
            _opening = _pool.HasPlans ? null : new(generated, _state);
        }
        else if (codec.IsSelfSynchronizing && _pool is { HasPlans: false, Programs: var programs } &&
            WalkAllowance.StepsFor(_pool.Pattern, programs.Mode, programs.Switches, programs.Account.Limit) is > 0 and int steps)
        {
            _walker = new(codec, _pool.Pattern, _state, steps, WalkAllowance.SkipsStarts());
        }
    }

    public override void MovePastMatch(ReadOnlySpan<TUnit> text, ref SearchRequest request) =>
        _rules.MovePastMatch(text, ref request, _state.Slots[0], _state.Slots[1]);

    public override Edits? SearchApproximately(ReadOnlySpan<TUnit> text, int start, EditPrices prices, bool asksExistence)
    {
        (_state.Origin, _state.AsksExistence) = (start, asksExistence);
        if (_approximate is not { } matcher)
        {
            using BuildScope scope = _state.Building();
            matcher = new(OwnCodec(), _pool.Owner.EditProgram(), _state);
        }

        // It stays only after a search that has not thrown.
        _approximate = null;
        Edits? edits = matcher.Find(text, start, prices);
        if ((_approximate = matcher).IsLarge)
        {
            _state.AddToCaches();
        }

        return edits;
    }

    public override int Search(ReadOnlySpan<TUnit> text, ref SearchRequest request, int most)
    {
        int last = _rules.Begin(text, ref request);
        var variant = new Variant(request.Wants == Wanted.Groups, _rules.OptionsOf(in request, _pool));
        most = _rules.CanBatch(in request) ? most : 1;
        Verdict verdict = request.First > last ? Verdict.NoMatch
            : request.Goal > Goal.ToEnd || request.Limit < text.Length || (!_rules.AreOrdinary && _pool.Pattern.FindsLongest)
                ? SearchNearEnd(text, request, last, variant, most)
            : SearchUnplanned(text, in request, last, variant) is not Verdict.SteppedAside and var early ? early
            : DriverFor(request.Goal == Goal.ToEnd ? variant with { Goal = Goal.ToEnd } : variant).Search(text, in request, last, most);
        return _rules.End(text, ref request, verdict);
    }

    public override int EndFirstBatch(ReadOnlySpan<TUnit> text, ref SearchRequest request, Verdict verdict)
    {
        _rules.BeginScan(text.Length);
        return _rules.End(text, ref request, verdict);
    }

    private Verdict SearchUnplanned(ReadOnlySpan<TUnit> text, in SearchRequest request, int last, Variant variant) =>
        request.Goal != Goal.First ? Verdict.SteppedAside
        : _opening is not null && FitsGenerated(variant) ? _opening.Find(text, request.First, last)
        : _walker is not null && variant.Options == SearchOptions.None && _state.Budget.AllowsAnyBacktracking
            ? _walker.Find(text, request.First, last)
        : Verdict.SteppedAside;

    /// <summary>The generator makes one routine, with groups, that serves both a plain search and a plain scan.</summary>
    private bool FitsGenerated(Variant variant) => variant is { Goal: Goal.First, NeedsVirtualMachine: false } &&
        (variant.Options == SearchOptions.None || (variant.Options == SearchOptions.NotEmptyAtStart && _rules.Retries));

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
            _state.NextStart = request.First;
            return request.First > last ? Verdict.NoMatch : Verdict.Partial;
        }

        Goal goal = request.Goal switch { Goal.Last => Goal.First, Goal.Resumed => Goal.HardPartial, var other => other };
        return DriverFor(new(Captures: true, variant.Options, goal, NeedsVirtualMachine: true)).SearchOnMachine(text, in request, last);
    }

    private int HorizonOf(in SearchRequest request, int end)
    {
        // In less text than this, the VM is done sooner than a second program is built.
        const int ShortText = 64;
        if (request.Goal is Goal.Last or Goal.ToEnd or Goal.AllEnds or Goal.Resumed || end - request.First < ShortText ||
            !_pool.Programs.Switches.Allows(EngineSwitches.NoPrefilter))
        {
            return -1;
        }

        EndMargin margin = _pool.EndMargin(_state);
        return margin.ShowsEveryPath || request.Goal < Goal.SoftPartial ? end - margin.Units : -1;
    }

    private Driver<TUnit, TCodec> DriverFor(Variant variant)
    {
        variant = _pool.Owner.Summary.GroupCount == 1 ? variant with { Captures = true } : variant;
        Driver<TUnit, TCodec>? driver = _drivers;
        for (int key = variant.Key; driver is not null && driver.Key != key;)
        {
            driver = driver.Next;
        }

        return driver ?? NewDriver(variant);
    }

    private Driver<TUnit, TCodec> NewDriver(Variant variant)
    {
        using BuildScope scope = _state.Building();
        _drivers = new(OwnCodec(), _pool.PlanFor(variant), _state, FitsGenerated(variant) ? _pool.Generated : null) { Next = _drivers };
        if (variant.Key <= 1)
        {
            // A walker that has used up its steps shows that the pattern is in for much work.
            if (_walker is { IsSpent: true })
            {
                _drivers.Planner.StartFirstRoutine();
            }

            (_walker, _opening) = (null, null);
            _owner.WithGroups = variant.Captures && _rules.AreOrdinary ? _drivers : _owner.WithGroups;
            _owner.BoundsOnly =
                (!variant.Captures || _pool.Owner.Summary.GroupCount == 1) && _rules.AreOrdinary ? _drivers : _owner.BoundsOnly;
        }

        return _drivers;
    }

    private TCodec OwnCodec() => _codec is MultiByteCodec shared ? (TCodec)(object)shared.Remembering(_state.KeepKnownStarts()) : _codec;
}
