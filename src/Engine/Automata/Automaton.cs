using RubyRegex.Engine.Ir;

namespace RubyRegex.Engine.Automata;

/// <summary>What all threads' DFAs for a pattern are built from.</summary>
internal sealed class Automaton
{
    private readonly IrPattern _pattern;

    private Automaton(IrPattern pattern, Nfa forward, CharacterPartition partition) =>
        (_pattern, Forward, Partition) = (pattern, forward, partition);

    public Nfa Forward { get; }

    /// <summary>Never larger than the forward NFA, so it can always be built.</summary>
    public Nfa Reverse => field ??= NfaBuilder.Build(_pattern, reversed: true)!;

    public CharacterPartition Partition { get; }

    public int GroupCount => _pattern.GroupCount;

    public static Automaton? Of(IrPattern pattern) =>
        NfaBuilder.Build(pattern, reversed: false) is { } nfa && CharacterPartition.Of(nfa) is { } partition
            ? new(pattern, nfa, partition)
            : null;
}
