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
    // One thread needs only the first. Threads that overlap, and callbacks that re-enter, add spares.
    private PooledSearcher<TUnit>? _first;
    private PooledSearcher<TUnit>[] _spares = [];
    private PlanEntry[] _plans = [];

    public TextFormat Format => format;

    public IrPattern Pattern => owner.Pattern;

    public PatternPrograms Programs => owner.Owner;

    public bool HasPlans => _plans.Length > 0;

    public long PlanBytes
    {
        get
        {
            long bytes = 0;
            foreach (PlanEntry entry in _plans)
            {
                bytes += entry.Account.Bytes;
            }

            return bytes;
        }
    }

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

    public Plan PlanFor(Variant variant, in Deadline deadline)
    {
        foreach (PlanEntry entry in _plans)
        {
            if (entry.Variant == variant)
            {
                return entry.Plan.Get(in deadline);
            }
        }

        WalkAllowance.NotePlan();
        var account = new SizeAccount(Programs, owner.Account);
        var plan = new Part<Plan>(account, Pattern.Size, () => new(Pattern, variant, Format, Programs.Mode, Programs.Switches, account));
        _plans = [.. _plans, new(variant, account, plan)];
        return plan.Get(in deadline);
    }

    public EditProgram EditProgram(in Deadline deadline) => owner.EditProgram(in deadline);

    /// <summary>Lets go of all plans but one account's, and of the searchers, which hold them too.</summary>
    public void DropPlansBut(SizeAccount kept)
    {
        if (Array.Exists(_plans, entry => entry.Account != kept))
        {
            (_plans, _first, _spares) = (Array.FindAll(_plans, entry => entry.Account == kept), null, []);
        }
    }

    /// <summary>Lets go of one searcher.</summary>
    public void Drop(PooledSearcher<TUnit> searcher)
    {
        Interlocked.CompareExchange(ref _first, null, searcher);
        Volatile.Write(ref _spares, Array.FindAll(_spares, spare => spare != searcher));
    }

    public bool Holds(PooledSearcher<TUnit> searcher) => _first == searcher || Array.IndexOf(_spares, searcher) >= 0;

    protected abstract PooledSearcher<TUnit> Create();

    private PooledSearcher<TUnit> RentAnother()
    {
        PooledSearcher<TUnit>[] spares = _spares;
        foreach (PooledSearcher<TUnit> spare in spares)
        {
            if (spare.TryRent())
            {
                return spare;
            }
        }

        // A race here leaves one searcher to the collector, which is harmless.
        PooledSearcher<TUnit> made = NewSearcher();
        if (Interlocked.CompareExchange(ref _first, made, null) is not null && spares.Length < 2 * Environment.ProcessorCount)
        {
            Volatile.Write(ref _spares, [.. spares, made]);
        }

        return made;
    }

    private sealed class PlanEntry(Variant variant, SizeAccount account, Part<Plan> plan)
    {
        public Variant Variant => variant;

        public SizeAccount Account => account;

        public Part<Plan> Plan => plan;
    }
}

internal sealed class SearcherPool<TUnit, TCodec>(CompiledPattern owner, TCodec codec)
    : SearcherPool<TUnit>(owner, new TextFormat<TUnit, TCodec>(codec))
    where TCodec : struct, ICodec<TUnit>
{
    protected override PooledSearcher<TUnit> Create() => new CodecSearcher<TUnit, TCodec>(codec, this);
}
