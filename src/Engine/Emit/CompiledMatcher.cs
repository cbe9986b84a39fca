using RubyRegex.Engine.Backtracking;
using RubyRegex.Engine.Matching;
using RubyRegex.Text;

namespace RubyRegex.Engine.Emit;

/// <summary>Runs emitted code, and is what that code reaches its searcher's state through.</summary>
/// <remarks>The code checks for stack room ahead of need. When that fails, the VM redoes the attempt, so the limit is exact.</remarks>
internal abstract class CompiledMatcher<TUnit>(CompiledProgram compiled, MatchState state, int stepsPerUnit, Matcher<TUnit> interpreter)
    : Matcher<TUnit>
{
    private readonly EmittedSearch<TUnit> _search = (EmittedSearch<TUnit>)compiled.Search;

    public MatchState State { get; } = state;

    public byte[] Tables { get; } = compiled.Tables;

    public int StepsPerUnit { get; } = stepsPerUnit;

    public Matcher<TUnit> Interpreter { get; } = interpreter;

    public sealed override Verdict Find(ReadOnlySpan<TUnit> text, int first, int last, bool anchored) => _search(this, text, first, last);

    /// <summary>Runs one of the rare instructions, for which the emitter has no code of its own.</summary>
    public abstract Resumption Execute(ReadOnlySpan<TUnit> text, int address, int position);
}

internal sealed class CompiledMatcher<TUnit, TCodec>(
    TCodec codec, CompiledProgram compiled, MatchState state, int stepsPerUnit, Matcher<TUnit> interpreter)
    : CompiledMatcher<TUnit>(compiled, state, stepsPerUnit, interpreter)
    where TCodec : struct, ICodec<TUnit>
{
    private readonly RareInstructions<TUnit, TCodec> _rare = new(codec, compiled.Program, state);

    public override Resumption Execute(ReadOnlySpan<TUnit> text, int address, int position)
    {
        _rare.SetBounds(text.Length, text.Length);
        return _rare.Execute(text, address, position);
    }
}
