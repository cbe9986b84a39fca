using System.Diagnostics.CodeAnalysis;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Emit.Il;
using RubyRegex.Engine.Matching;

namespace RubyRegex.Engine.Emit;

/// <summary>The emitted counterpart of <see cref="Matcher{TUnit}.Find"/>.</summary>
internal delegate Verdict EmittedSearch<TUnit>(CompiledMatcher<TUnit> host, ReadOnlySpan<TUnit> text, int first, int last);

/// <summary>A program as machine code, for UTF-16 or UTF-8. The only door to the emitter.</summary>
/// <param name="Program">What was compiled.</param>
/// <param name="Search">An <see cref="EmittedSearch{TUnit}"/>.</param>
/// <param name="Tables">The tables that the code looks units up in, one after another.</param>
internal sealed record CompiledProgram(Program Program, Delegate Search, byte[] Tables)
{
    public static bool CanCompile(Program program) => DynamicCode.IsCompiled && ProgramEmitter.CanEmit(program);

    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "The analyzer does not see through the guard.")]
    public static CompiledProgram? TryCompile(Program program, Type unit, Type codec) =>
        DynamicCode.IsCompiled && Helpers.For(unit, codec) is { } helpers && CanCompile(program)
            ? ProgramEmitter.Emit(program, helpers)
            : null;
}
