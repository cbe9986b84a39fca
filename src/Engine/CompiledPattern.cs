using System.Runtime.CompilerServices;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Optimizer;
using RubyRegex.Engine.Planning;
using RubyRegex.Text;

namespace RubyRegex.Engine;

/// <summary>A pattern lowered for one encoding, with the programs and scratch state built for it so far. Thread-safe.</summary>
internal sealed class CompiledPattern(IrPattern pattern, ExecutionMode mode, EngineSwitches switches = EngineSwitches.None)
{
    private SearcherPool<char>? _chars;
    private SearcherPool<byte>? _bytes;

    public IrPattern Pattern { get; } = OutliningPass.Outline(pattern);

    public ExecutionMode Mode { get; } = mode;

    public EngineSwitches Switches { get; } = switches;

    /// <summary>Whether every search takes time linear in the subject.</summary>
    public bool IsLinearTime => Linearity.Holds(Pipeline.Normalize(Pattern, captures: true, Pipeline.Restrict(Pattern, Switches)));

    public PatternFacts Facts => field ??= new(Pattern);

    public StartFilter StartFilter => field ??= new(Pattern);

    private SearcherPool<char> Chars => _chars ??= new SearcherPool<char, Utf16Codec>(this, default);

    private SearcherPool<byte> Bytes => _bytes ??= NewBytePool();

    /// <summary>
    /// Rents a searcher and starts the call's clock: <see cref="char"/> for UTF-16, <see cref="byte"/> for the pattern's encoding.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PooledSearcher<TUnit> Rent<TUnit>(in CallLimits limits)
        where TUnit : unmanaged => Unsafe.As<SearcherPool<TUnit>>(typeof(TUnit) == typeof(char) ? Chars : Bytes).Rent(in limits);

    /// <summary>The optimised IR, the bytecode and the plan for searching UTF-16 text, for people to read.</summary>
    public string Explain() => Explanation.Of(Chars.PlanFor(Variant.WithCaptures));

    private SearcherPool<byte> NewBytePool() => Pattern.Encoding.CodecKind switch
    {
        CodecKind.Utf8 => new SearcherPool<byte, Utf8Codec>(this, default),
        CodecKind.SingleByte => new SearcherPool<byte, SingleByteCodec>(this, default),
        _ => new SearcherPool<byte, MultiByteCodec>(this, new(Pattern.Encoding)),
    };
}
