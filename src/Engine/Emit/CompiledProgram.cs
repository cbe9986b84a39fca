using RubyRegex.Engine.Bytecode;
#if NET
using RubyRegex.Engine.Emit.Il;
#endif
using RubyRegex.Engine.Matching;

namespace RubyRegex.Engine.Emit;

/// <summary>The emitted counterpart of <see cref="Matcher{TUnit}.Find"/>.</summary>
internal delegate Verdict EmittedSearch<TUnit>(CompiledMatcher<TUnit> host, ReadOnlySpan<TUnit> text, int first, int last)
    where TUnit : unmanaged;

/// <summary>A program as machine code, for UTF-16 or UTF-8. The only door to the emitter, which netstandard2.0 does not have.</summary>
/// <param name="Program">What was compiled.</param>
/// <param name="Search">An <see cref="EmittedSearch{TUnit}"/>.</param>
internal sealed record CompiledProgram(Program Program, Delegate Search)
{
#if NET
    public static bool IsSupported => System.Runtime.CompilerServices.RuntimeFeature.IsDynamicCodeCompiled;

    public static bool CanCompile(Program program) => ProgramEmitter.CanEmit(program);

    [System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage("AOT", "IL3050", Justification = ".NET 8's analyzer misses the guard.")]
    public static CompiledProgram? TryCompile(Program program, Type unit, Type codec) =>
        System.Runtime.CompilerServices.RuntimeFeature.IsDynamicCodeCompiled
        && Helpers.For(unit, codec) is { } helpers && CanCompile(program)
            ? ProgramEmitter.Emit(program, helpers)
            : null;
#else
    public static bool IsSupported => false;

    public static bool CanCompile(Program program) => false;

    public static CompiledProgram? TryCompile(Program program, Type unit, Type codec) => null;
#endif
}
