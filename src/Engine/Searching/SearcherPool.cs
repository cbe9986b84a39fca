using System.Runtime.CompilerServices;
using RubyRegex.Engine.Building;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Optimizer;
using RubyRegex.Engine.Planning;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Searching;

/// <summary>A pattern's plans and searchers for one kind of text.</summary>
internal abstract class SearcherPool<TUnit>(CompiledPattern owner)
{
    // One thread needs only the first. The spares are for threads that overlap and callbacks that re-enter. They last until the next
    // full collection, as does a first one that has grown large.
    private Searcher<TUnit>? _first;
    private WeakReference<Searcher<TUnit>>?[]? _spares;
    private PartTable<object, Plan> _plans;
    private EndMargin? _endMargin;
    private SearchOptions _relevantOptions = (SearchOptions)(-1);

    public readonly CompiledPattern Owner = owner;

    /// <summary>The routine that was generated at build time, if there is one.</summary>
    public RoutineV1<TUnit>? Generated;

    public abstract TextFormat Format { get; }

    public IrPattern Pattern => Owner.Pattern;

    public SearchOptions RelevantOptions =>
        _relevantOptions < 0 ? _relevantOptions = SearchOptionsPass.RelevantTo(Pattern) : _relevantOptions;

    public PatternPrograms Programs => Owner.Owner;

    public bool HasPlans => !_plans.IsEmpty;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Searcher<TUnit> Rent() => _first is { } first && first.TryRent() ? first : RentAnother();

    /// <summary>A searcher that is rented already, and that the pool does not know.</summary>
    public Searcher<TUnit> NewSearcher()
    {
        var made = new Searcher<TUnit>(this);
        Owner.Owner.SearcherMade?.Invoke(made.State.Budget);
        return made;
    }

    public Plan PlanFor(Variant variant) => PartFor(variant).Value;

    /// <summary>Finishes the plans that are begun. A search that may meet the end of its text goes on to need others.</summary>
    public void Finish(bool meetsEnd)
    {
        _plans.Finish(plan => meetsEnd |= plan.Variant.Goal >= Goal.Decided);
        if (meetsEnd)
        {
            _endMargin ??= FindEndMargin();
            PartFor(new(Captures: true, Goal: Goal.Decided));
            PartFor(new(Captures: true, Goal: Goal.HardPartial, NeedsVirtualMachine: true));
        }

        _plans.Finish(static plan => plan.Prepare());
    }

    public EndMargin EndMargin(MatchState state)
    {
        if (_endMargin is null)
        {
            using BuildScope scope = state.Building();
            _endMargin = FindEndMargin();
        }

        return _endMargin;
    }

    /// <summary>Stops a searcher from staying with an idle regexp.</summary>
    public void Shelve(Searcher<TUnit> searcher)
    {
        if (Interlocked.CompareExchange(ref _first, null, searcher) == searcher)
        {
            AddSpare(searcher);
        }
    }

    public abstract CodecSearcher<TUnit> NewCodecSearcher(Searcher<TUnit> searcher);

    private EndMargin FindEndMargin() => BuildMeter.Uncharged(() => Planning.EndMargin.Of(Pattern, Format));

    private Part<Plan> PartFor(Variant variant)
    {
        WalkAllowance.HasPlanned = true;
        return _plans.Find(variant.Key) ?? _plans.Add(variant.Key, Owner.NewPart(NewPlan));

        Plan NewPlan() => new(Pattern, variant, Format, Programs.Mode, Programs.Switches, Programs.Account);
    }

    private Searcher<TUnit> RentAnother()
    {
        for (int i = 0; i < _spares?.Length; i++)
        {
            if (_spares[i] is { } weak && weak.TryGetTarget(out Searcher<TUnit>? spare) && spare.TryRent())
            {
                return spare;
            }
        }

        Searcher<TUnit> made = NewSearcher();
        if (Interlocked.CompareExchange(ref _first, made, null) is not null)
        {
            AddSpare(made);
        }

        return made;
    }

    // A race here leaves one searcher to the collector, which is harmless.
    private void AddSpare(Searcher<TUnit> searcher)
    {
        WeakReference<Searcher<TUnit>>?[] spares = _spares ??= new WeakReference<Searcher<TUnit>>?[2 * Environment.ProcessorCount];
        if (Array.FindIndex(spares, static weak => weak?.TryGetTarget(out _) != true) is >= 0 and int free)
        {
            Volatile.Write(ref spares[free], Shelf.Keep(searcher));
        }
    }
}

internal sealed class SearcherPool<TUnit, TCodec>(CompiledPattern owner, TCodec codec) : SearcherPool<TUnit>(owner)
    where TCodec : struct, ICodec<TUnit>
{
    public override TextFormat Format => field ??= new TextFormat<TUnit, TCodec>(codec);

    public override CodecSearcher<TUnit> NewCodecSearcher(Searcher<TUnit> searcher) => new CodecSearcher<TUnit, TCodec>(codec, searcher);
}
