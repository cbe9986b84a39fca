using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Rules;

/// <summary>What each pattern of a list needs of a text, arranged so that one pass tells which of them can match, or where.</summary>
/// <remarks>A rule is filed under the words of one clause, its trigger, so a pass touches only the rules whose trigger it meets.</remarks>
/// <param name="Automaton">Finds the words.</param>
/// <param name="Triggered">For each word, the rules that have it in their trigger.</param>
/// <param name="Unfiltered">The rules that have no trigger, in order.</param>
internal sealed record RuleIndex(WordAutomaton Automaton, int[][] Triggered, int[] Unfiltered)
{
    /// <summary>To tell which rules can match: for each rule, the words of a few clauses beside its trigger.</summary>
    public int[][][] Conditions { get; init; } = [];

    /// <summary>To tell where: for each rule that has a trigger, the way to it from the start of a match.</summary>
    public TriggerPlace[] Places { get; init; } = [];

    /// <summary>To tell where: passes over the text in which no word begins.</summary>
    public PairSieve? Sieve { get; init; }
}

/// <summary>What a match has from its start to the end of its trigger word. The default stands for no trigger.</summary>
/// <param name="Min">The fewest characters.</param>
/// <param name="Max">The most.</param>
/// <param name="Symbols">The symbols that they can have.</param>
internal readonly record struct TriggerPlace(int Min, int Max, ByteSet Symbols);
