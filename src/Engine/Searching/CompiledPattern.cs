using System.Runtime.CompilerServices;
using RubyRegex.Engine.Approximation;
using RubyRegex.Engine.Building;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Codecs;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Optimizer;
using RubyRegex.Engine.Planning;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Engine.Searching;

/// <summary>A pattern lowered for one encoding, with the programs and scratch state built for it so far. Thread-safe.</summary>
internal sealed class CompiledPattern(IrPattern pattern, PatternPrograms owner, SizeAccount account)
{
    private SearcherPool<char>? _chars;
    private SearcherPool<byte>? _bytes;
    private Part<IrPattern>? _inlined;
    private Part<PatternFacts>? _facts;
    private Part<EditProgram>? _editProgram;
    private Part<StartFilter>? _charFilter;
    private Part<StartFilter>? _byteFilter;

    /// <summary>A pattern that belongs to no regexp.</summary>
    public CompiledPattern(IrPattern pattern, ExecutionMode mode, EngineSwitches switches = EngineSwitches.None)
        : this(pattern, new PatternPrograms(mode, switches, PatternLimits.DefaultSize))
    {
    }

    private CompiledPattern(IrPattern pattern, PatternPrograms owner)
        : this(pattern, owner, new SizeAccount(owner))
    {
    }

    public readonly IrPattern Pattern = pattern;

    public readonly PatternPrograms Owner = owner;

    public readonly SizeAccount Account = account;

    /// <summary>The bytes that building its plans has taken.</summary>
    public long PlanBytes => (_chars?.PlanBytes ?? 0) + (_bytes?.PlanBytes ?? 0);

    /// <summary>
    /// Rents a searcher under the default limits: <see cref="char"/> for UTF-16, <see cref="byte"/> for the pattern's encoding.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PooledSearcher<TUnit> Rent<TUnit>() => Pool<TUnit>().Rent();

    /// <summary>The same under other limits. It starts the call's clock.</summary>
    public PooledSearcher<TUnit> Rent<TUnit>(in CallLimits limits)
    {
        limits.Cancellation.ThrowIfCancellationRequested();
        PooledSearcher<TUnit> searcher = Rent<TUnit>();
        searcher.Begin(in limits);
        return searcher;
    }

    /// <summary>The optimised IR, the bytecode and the plan for searching UTF-16 text, for people to read.</summary>
    public string Explain() => Explanation.Of(Pool<char>().PlanFor(Variant.WithCaptures, default));

    /// <summary>
    /// Whether every search takes time linear in the subject. Each variant is made from the pattern that is judged here, by passes that
    /// add no obstacle.
    /// </summary>
    public bool IsLinearTime(in Deadline deadline) => Linearity.Holds((_inlined ??= NewPart(Inlined)).Get(in deadline));

    public PatternFacts Facts(in Deadline deadline) => (_facts ??= NewPart(() => new PatternFacts(Pattern))).Get(in deadline);

    public EditProgram EditProgram(in Deadline deadline) => (_editProgram ??= NewPart(() => new EditProgram(Pattern))).Get(in deadline);

    public StartFilter StartFilter<TUnit>(in Deadline deadline)
    {
        ref Part<StartFilter>? filter = ref typeof(TUnit) == typeof(char) ? ref _charFilter : ref _byteFilter;
        return (filter ??= NewPart(() => new StartFilter(Pattern, Pool<TUnit>().Format))).Get(in deadline);
    }

    /// <summary>A searcher that is no part of the pool, for a caller that keeps it from one call to the next and may abandon it.</summary>
    public PooledSearcher<TUnit> NewSearcher<TUnit>() => Pool<TUnit>().NewSearcher();

    public void DropPlansBut(SizeAccount kept)
    {
        _chars?.DropPlansBut(kept);
        _bytes?.DropPlansBut(kept);
    }

    private IrPattern Inlined() => Pipeline.Inline(Pattern, Pipeline.Restrict(Pattern, Owner.Switches));

    private Part<T> NewPart<T>(Func<T> make)
        where T : class => new(Account, Pattern.Size, make);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SearcherPool<TUnit> Pool<TUnit>() =>
        Unsafe.As<SearcherPool<TUnit>>(typeof(TUnit) == typeof(char) ? _chars ?? NewCharPool() : _bytes ?? NewBytePool());

    [MethodImpl(MethodImplOptions.NoInlining)]
    private SearcherPool<char> NewCharPool() => _chars = new SearcherPool<char, Utf16Codec>(this, default);

    private SearcherPool<byte> NewBytePool() => _bytes = Pattern.Encoding.CodecKind switch
    {
        CodecKind.Utf8 => new SearcherPool<byte, Utf8Codec>(this, default),
        CodecKind.SingleByte => new SearcherPool<byte, SingleByteCodec>(this, default),
        _ => new SearcherPool<byte, MultiByteCodec>(this, new(Pattern.Encoding)),
    };
}
