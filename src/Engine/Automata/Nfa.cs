using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Automata;

/// <summary>The regular part of the language as a graph whose choices are ordered, as the VM's are.</summary>
internal sealed record Nfa(NfaState[] States, int Start);

/// <summary>A node of an <see cref="Nfa"/>.</summary>
/// <param name="Kind">What it does.</param>
/// <param name="Next">Where it leads; for a split, by preference.</param>
/// <param name="Other">The second way out of a split, the loop's exit for an empty check, or the slot to save.</param>
/// <param name="Set">The characters that it consumes.</param>
/// <param name="Assertion">The test that it makes.</param>
internal readonly record struct NfaState(NfaKind Kind, int Next, int Other = 0, CodePointSet? Set = null, Node? Assertion = null);

internal enum NfaKind
{
    Consume,
    Split,

    /// <summary>Consumes a <see cref="OneOf.IsLigature"/>, which no edit can stand in for. Only an NFA for edits has these.</summary>
    ConsumeLigature,

    /// <summary>Tests the characters on either side.</summary>
    Assert,
    Save,

    /// <summary>Begins an iteration that must not be empty if the loop is to go on.</summary>
    BeginIteration,

    /// <summary>Ends it.</summary>
    EndIteration,
    Match,
}
