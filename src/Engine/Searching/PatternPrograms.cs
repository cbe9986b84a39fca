using RubyRegex.Engine.Building;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Lowering;
using RubyRegex.Engine.Optimizer;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Engine.Searching;

/// <summary>All that has been built from one pattern, for each encoding that it has met. Thread-safe.</summary>
internal sealed class PatternPrograms(ExecutionMode mode, EngineSwitches switches, long sizeLimit)
{
    private PartTable<RubyEncoding, CompiledPattern> _lowered;

    public readonly ExecutionMode Mode = mode;

    public readonly EngineSwitches Switches = switches;

    public readonly SizeAccount Account = new(sizeLimit);

    /// <summary>For tests that count steps: told of the budget of each new searcher.</summary>
    public Action<Budget>? SearcherMade;

    /// <summary>The program for UTF-8 and for strings, if its routines were generated at build time.</summary>
    public CompiledPattern? Generated;

    public static IrPattern Lower(SyntaxTree tree, RubyEncoding encoding) =>
        OutliningPass.Outline(Lowerer.Lower(PatternParser.Retarget(tree, encoding), encoding));

    /// <summary>The pattern, lowered for an encoding.</summary>
    public CompiledPattern For(RubyEncoding encoding, Func<SyntaxTree> parse) => Generated is not null && encoding == RubyEncoding.Utf8
        ? Generated
        : (_lowered.Find(encoding) ?? _lowered.Add(encoding, new(Account, Account.Limit, () => Compile(parse(), encoding)))).Value;

    /// <summary>Builds what earlier calls have begun, for any encoding or operation.</summary>
    public void Finish()
    {
        Generated?.Finish();
        _lowered.Finish(static program => program.Finish());
    }

    private CompiledPattern Compile(SyntaxTree tree, RubyEncoding encoding) => new(Lower(tree, encoding), this, BuildMeter.Current!.Left);
}
