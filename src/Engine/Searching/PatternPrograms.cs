using RubyRegex.Engine.Building;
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

    /// <summary>The pattern, lowered for an encoding.</summary>
    public CompiledPattern For(RubyEncoding encoding, Func<SyntaxTree> parse) =>
        (_lowered.Find(encoding) ?? _lowered.Add(encoding, new(Account, Account.Limit, () => Lower(parse(), encoding)))).Value;

    /// <summary>Builds what earlier calls have begun, for any encoding or operation.</summary>
    public void Finish() => _lowered.Finish(static program => program.Finish());

    private CompiledPattern Lower(SyntaxTree tree, RubyEncoding encoding) =>
        new(OutliningPass.Outline(Lowerer.Lower(PatternParser.Retarget(tree, encoding), encoding)), this, BuildMeter.Current!.Left);
}
