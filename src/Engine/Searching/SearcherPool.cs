using System.Runtime.CompilerServices;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Planning;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine;

/// <summary>A pattern's plans and searchers for one kind of text.</summary>
internal abstract class SearcherPool<TUnit>(CompiledPattern owner, TextFormat format)
    where TUnit : unmanaged
{
    // One thread needs only the first. Threads that overlap, and callbacks that re-enter, add spares.
    private PooledSearcher<TUnit>? _first;
    private PooledSearcher<TUnit>[] _spares = [];
    private Plan[] _plans = [];

    public IrPattern Pattern => owner.Pattern;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PooledSearcher<TUnit> Rent(in CallLimits limits)
    {
        limits.Cancellation.ThrowIfCancellationRequested();
        PooledSearcher<TUnit> searcher = _first is { } first && first.TryRent() ? first : RentAnother();
        searcher.Begin(in limits);
        return searcher;
    }

    public Plan PlanFor(Variant variant)
    {
        foreach (Plan plan in _plans)
        {
            if (plan.Variant == variant)
            {
                return plan;
            }
        }

        var made = new Plan(Pattern, variant, format, owner.Mode, owner.Switches);
        _plans = [.. _plans, made];
        return made;
    }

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
        PooledSearcher<TUnit> made = Create();
        made.TryRent();
        if (Interlocked.CompareExchange(ref _first, made, null) is not null && spares.Length < 2 * Environment.ProcessorCount)
        {
            Volatile.Write(ref _spares, [.. spares, made]);
        }

        return made;
    }
}

internal sealed class SearcherPool<TUnit, TCodec>(CompiledPattern owner, TCodec codec)
    : SearcherPool<TUnit>(owner, new TextFormat<TUnit, TCodec>(codec))
    where TUnit : unmanaged
    where TCodec : struct, ICodec<TUnit>
{
    protected override PooledSearcher<TUnit> Create() => new CodecSearcher<TUnit, TCodec>(codec, this);
}
