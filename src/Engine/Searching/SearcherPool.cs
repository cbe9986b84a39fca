using System.Runtime.CompilerServices;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Planning;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine;

/// <summary>A pattern's plans and idle searchers for one kind of text.</summary>
internal abstract class SearcherPool<TUnit>(CompiledPattern owner, TextFormat format)
    where TUnit : unmanaged
{
    // One thread needs only this field. Threads that overlap, and callbacks that re-enter, fall back on the list.
    private PooledSearcher<TUnit>? _idle;
    private Stack<PooledSearcher<TUnit>>? _spares;
    private Plan[] _plans = [];

    public IrPattern Pattern => owner.Pattern;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PooledSearcher<TUnit> Rent(in CallLimits limits)
    {
        limits.Cancellation.ThrowIfCancellationRequested();
        PooledSearcher<TUnit> searcher = Interlocked.Exchange(ref _idle, null) ?? RentSpare();
        searcher.Begin(in limits);
        return searcher;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Return(PooledSearcher<TUnit> searcher)
    {
        // Two threads that both find the field empty lose one searcher to the collector, which is harmless and rare.
        if (_idle is null)
        {
            Volatile.Write(ref _idle, searcher);
        }
        else
        {
            ReturnSpare(searcher);
        }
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

    private PooledSearcher<TUnit> RentSpare()
    {
        if (_spares is { } spares)
        {
            lock (spares)
            {
                if (spares.Count > 0)
                {
                    return spares.Pop();
                }
            }
        }

        return Create();
    }

    private void ReturnSpare(PooledSearcher<TUnit> searcher)
    {
        Stack<PooledSearcher<TUnit>> spares = _spares ??= new();
        lock (spares)
        {
            if (spares.Count < Environment.ProcessorCount)
            {
                spares.Push(searcher);
            }
        }
    }
}

internal sealed class SearcherPool<TUnit, TCodec>(CompiledPattern owner, TCodec codec) : SearcherPool<TUnit>(owner, new TextFormat<TUnit, TCodec>(codec))
    where TUnit : unmanaged
    where TCodec : struct, ICodec<TUnit>
{
    protected override PooledSearcher<TUnit> Create() => new CodecSearcher<TUnit, TCodec>(codec, this);
}
