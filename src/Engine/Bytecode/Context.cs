using RubyRegex.Engine.Ir;

namespace RubyRegex.Engine.Bytecode;

/// <summary>What surrounds the node being compiled.</summary>
/// <param name="Follow">What must come after it, up to the end of the innermost atomic scope.</param>
internal readonly record struct Context(Lead Follow)
{
    /// <summary>Whether every match passes here exactly once, so that captures made here need no undoing.</summary>
    public bool IsUnconditional { get; init; }

    /// <summary>Whether every attempt gets here having consumed nothing, or not at all.</summary>
    public bool IsLeading { get; init; }

    /// <summary>Whether unrolled loops have already made several copies of this code.</summary>
    public bool IsCopied { get; init; }

    /// <summary>Whether states here depend on more than a memo point can know.</summary>
    public bool IsUnremembered { get; init; }

    public LoopState? Loops { get; init; }

    public MemoScope? Scope { get; init; }

    /// <summary>Where PCRE's verbs lead from here; null outside every <see cref="VerbScope"/>.</summary>
    public VerbTargets? Verbs { get; init; }

    public Context InChoice() => this with { IsUnconditional = false, IsLeading = false };
}
