using System.Runtime.CompilerServices;
using RubyRegex.Engine.Approximation;
using RubyRegex.Engine.Building;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Planning;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Searching;

/// <summary>A pattern's plans and searchers for one kind of text.</summary>
internal abstract class SearcherPool<TUnit>(CompiledPattern owner, TextFormat format)
{
    // One thread needs only the first. The spares are for threads that overlap and callbacks that re-enter. They last until the next
    // full collection, as does a first one that has grown large.
    private PooledSearcher<TUnit>? _first;
    private WeakReference<PooledSearcher<TUnit>>?[]? _spares;
    private PartTable<Variant, Plan> _plans;

    public TextFormat Format => format;

    public IrPattern Pattern => owner.Pattern;

    public PatternPrograms Programs => owner.Owner;

    public bool HasPlans => !_plans.IsEmpty;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PooledSearcher<TUnit> Rent() => _first is { } first && first.TryRent() ? first : RentAnother();

    /// <summary>A searcher that is rented already, and that the pool does not know.</summary>
    public PooledSearcher<TUnit> NewSearcher()
    {
        PooledSearcher<TUnit> made = Create();
        made.TryRent();
        Programs.SearcherMade?.Invoke(made.State.Budget);
        return made;
    }

    public Plan PlanFor(Variant variant)
    {
        WalkAllowance.NotePlan();
        return (_plans.Find(variant) ?? _plans.Add(variant, owner.NewPart(NewPlan))).Value;

        Plan NewPlan() => new(Pattern, variant, Format, Programs.Mode, Programs.Switches, Programs.Account);
    }

    public EditProgram EditProgram() => owner.EditProgram();

    /// <summary>Stops a searcher from staying with an idle regexp.</summary>
    public void Shelve(PooledSearcher<TUnit> searcher)
    {
        if (Interlocked.CompareExchange(ref _first, null, searcher) == searcher)
        {
            AddSpare(searcher);
        }
    }

    protected abstract PooledSearcher<TUnit> Create();

    private PooledSearcher<TUnit> RentAnother()
    {
        for (int i = 0; i < _spares?.Length; i++)
        {
            if (_spares[i] is { } weak && weak.TryGetTarget(out PooledSearcher<TUnit>? spare) && spare.TryRent())
            {
                return spare;
            }
        }

        PooledSearcher<TUnit> made = NewSearcher();
        if (Interlocked.CompareExchange(ref _first, made, null) is not null)
        {
            AddSpare(made);
        }

        return made;
    }

    // A race here leaves one searcher to the collector, which is harmless.
    private void AddSpare(PooledSearcher<TUnit> searcher)
    {
        WeakReference<PooledSearcher<TUnit>>?[] spares = _spares ??= new WeakReference<PooledSearcher<TUnit>>?[2 * Environment.ProcessorCount];
        if (Array.FindIndex(spares, static weak => weak?.TryGetTarget(out _) != true) is >= 0 and int free)
        {
            Volatile.Write(ref spares[free], Shelf.Keep(searcher));
        }
    }
}

internal sealed class SearcherPool<TUnit, TCodec>(CompiledPattern owner, TCodec codec)
    : SearcherPool<TUnit>(owner, new TextFormat<TUnit, TCodec>(codec))
    where TCodec : struct, ICodec<TUnit>
{
    protected override PooledSearcher<TUnit> Create() => new CodecSearcher<TUnit, TCodec>(codec, this);
}
