namespace RubyRegex.Engine.Rules;

/// <summary>What each pattern of a list needs of a text, arranged so that one pass tells which of them can match.</summary>
/// <remarks>
/// A rule is filed under the words of one clause, its trigger, so a pass touches only the rules whose trigger it meets. A few more
/// clauses are checked before the rule is run.
/// </remarks>
/// <param name="Automaton">Finds the words.</param>
/// <param name="Triggered">For each word, the rules that have it in their trigger.</param>
/// <param name="Conditions">For each rule, the words of its clauses beside the trigger.</param>
/// <param name="Unfiltered">The rules that need no word, in order.</param>
internal sealed record RuleIndex(WordAutomaton Automaton, int[][] Triggered, int[][][] Conditions, int[] Unfiltered);
