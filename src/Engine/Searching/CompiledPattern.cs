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
internal sealed class CompiledPattern
{
    private readonly long _allowance;

    // For a generated pattern: its routines, and the way to the lowered pattern, which only some searches need.
    private readonly RoutineV1<char>? _charRoutine;
    private readonly RoutineV1<byte>? _byteRoutine;
    private readonly Func<SyntaxTree>? _parse;

    private SearcherPool<char>? _chars;
    private SearcherPool<byte>? _bytes;
    private Part<IrPattern>? _lowered;
    private Part<IrPattern>? _inlined;
    private Part<PatternFacts>? _facts;
    private Part<EditProgram>? _editProgram;
    private Part<StartFilter>? _charFilter;
    private Part<StartFilter>? _byteFilter;

    /// <summary>A pattern that belongs to no regexp.</summary>
    public CompiledPattern(IrPattern pattern, ExecutionMode mode, EngineSwitches switches = EngineSwitches.None)
        : this(pattern, new PatternPrograms(mode, switches, PatternLimits.DefaultSize), PatternLimits.DefaultSize)
    {
    }

    /// <param name="pattern">The lowered pattern.</param>
    /// <param name="owner">Its regexp's settings and account.</param>
    /// <param name="allowance">What lowering has left of the size limit.</param>
    public CompiledPattern(IrPattern pattern, PatternPrograms owner, long allowance) =>
        (Pattern, Summary, Owner, _allowance) = (pattern, PatternSummary.Of(pattern), owner, allowance);

    /// <summary>A pattern for all Unicode text, with the routines that were generated for it.</summary>
    public CompiledPattern(
        PatternSummary summary, RoutineV1<char> chars, RoutineV1<byte> bytes, PatternPrograms owner, Func<SyntaxTree> parse) =>
        (Summary, _charRoutine, _byteRoutine, Owner, _parse, _allowance) = (summary, chars, bytes, owner, parse, PatternLimits.DefaultSize);

    public readonly PatternSummary Summary;
    public readonly PatternPrograms Owner;

    public IrPattern Pattern => field ??= PartIn(ref _lowered, () => PatternPrograms.Lower(_parse!(), RubyEncoding.Utf8)).Value;

    public bool Has(Traits traits) => (Summary.Traits & traits) != 0;

    /// <summary>
    /// Rents a searcher under the default limits: <see cref="char"/> for UTF-16, <see cref="byte"/> for the pattern's encoding.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Searcher<TUnit> Rent<TUnit>() => Pool<TUnit>().Rent();

    /// <summary>The same under other limits.</summary>
    public Searcher<TUnit> Rent<TUnit>(in CallLimits limits)
    {
        limits.Deadline.Cancellation.ThrowIfCancellationRequested();
        Searcher<TUnit> searcher = Rent<TUnit>();
        searcher.Begin(in limits);
        return searcher;
    }

    /// <summary>The optimised IR, the bytecode and the plan for searching UTF-16 text, for people to read.</summary>
    public string Explain() => Explanation.Of(Pool<char>().PlanFor(new(Captures: true)));

    /// <summary>
    /// Whether every search takes time linear in the subject. Each variant is made from the pattern that is judged here, by passes that
    /// add no obstacle.
    /// </summary>
    public bool IsLinearTime() => Linearity.Holds(PartIn(ref _inlined, Inlined).Value);

    public bool HasBegunFacts => _facts is not null;

    public PatternFacts Facts() => PartIn(ref _facts, () => new(Pattern)).Value;

    /// <inheritdoc cref="PatternFacts.MaxLookBehind"/>
    /// <remarks>Most patterns can do without the other facts, which take far longer to find.</remarks>
    public int LookBehind() =>
        Has(Traits.LookBehind | Traits.Segment | Traits.Call) || Pattern.Size > Costs.MaxOfferedSize ? Facts().MaxLookBehind : 1;

    public EditProgram EditProgram() => PartIn(ref _editProgram, () => new(Pattern)).Value;

    public StartFilter StartFilter<TUnit>() =>
        PartIn(ref typeof(TUnit) == typeof(char) ? ref _charFilter : ref _byteFilter, () => new(Pattern, Pool<TUnit>().Format)).Value;

    /// <summary>The plan of a search that only asks whether there is a match.</summary>
    public Plan ExistencePlan<TUnit>() => Pool<TUnit>().PlanFor(new(Captures: Summary.GroupCount == 1));

    /// <summary>Builds what an ordinary search needs, however slow it turns out.</summary>
    public void Prepare<TUnit>()
    {
        Pool<TUnit>().PlanFor(new(Captures: true)).Prepare();
        ExistencePlan<TUnit>().Prepare();
    }

    /// <inheritdoc cref="PatternPrograms.Finish"/>
    public void Finish()
    {
        // A stream asks for the facts first, before it is known which units it has.
        (HasBegunFacts && Pattern.Encoding.IsAsciiCompatible ? Pool<char>() : _chars)?.Finish(HasBegunFacts);
        Pool<byte>().Finish(HasBegunFacts);
        Prepare<byte>();
        _ = (_inlined?.Value, _facts?.Value, _editProgram?.Value);
    }

    public Part<T> NewPart<T>(Func<T> make)
        where T : class => new(Owner.Account, _allowance, make);

    /// <summary>A searcher that is no part of the pool, for a caller that keeps it from one call to the next and may abandon it.</summary>
    public Searcher<TUnit> NewSearcher<TUnit>() => Pool<TUnit>().NewSearcher();

    private IrPattern Inlined() => Pipeline.Inline(Pattern, Pipeline.Restrict(Pattern, Owner.Switches));

    private Part<T> PartIn<T>(ref Part<T>? field, Func<T> make)
        where T : class => field ?? Interlocked.CompareExchange(ref field, NewPart(make), null) ?? field;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SearcherPool<TUnit> Pool<TUnit>() =>
        Unsafe.As<SearcherPool<TUnit>>(typeof(TUnit) == typeof(char) ? _chars ?? NewCharPool() : _bytes ?? NewBytePool());

    [MethodImpl(MethodImplOptions.NoInlining)]
    private SearcherPool<char> NewCharPool() =>
        Interlocked.CompareExchange(
            ref _chars, new SearcherPool<char, Utf16Codec>(this, default) { Generated = _charRoutine }, null) ?? _chars;

    private SearcherPool<byte> NewBytePool() => Interlocked.CompareExchange(ref _bytes, MakeBytePool(), null) ?? _bytes;

    private SearcherPool<byte> MakeBytePool() => (_parse is null ? Pattern.Encoding.CodecKind : CodecKind.Utf8) switch
    {
        CodecKind.Utf8 => new SearcherPool<byte, Utf8Codec>(this, default) { Generated = _byteRoutine },
        CodecKind.SingleByte => new SearcherPool<byte, SingleByteCodec>(this, default),
        _ => new SearcherPool<byte, MultiByteCodec>(this, new(Pattern.Encoding)),
    };
}
