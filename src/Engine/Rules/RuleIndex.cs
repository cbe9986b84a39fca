using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Rules;

/// <summary>What each pattern of a list needs of a text, arranged so that one pass tells which of them can match.</summary>
/// <remarks>
/// A rule is filed under the words of one clause, its trigger, so a pass touches only the rules whose trigger it meets. A few more
/// clauses are checked before the rule is run.
/// </remarks>
internal sealed class RuleIndex
{
    private const int MaxConditions = 3;
    private const int MaxConditionWords = 64;

    // A likelier clause would slow the pass down more than it saves.
    private const double MaxConditionChance = 0.03;

    private const int BytesPerWord = 96;

    /// <param name="rules">Patterns for Unicode text; null for a rule that must always run.</param>
    public RuleIndex(IrPattern?[] rules)
    {
        Clause[][] clauses = Array.ConvertAll(rules, static rule => rule is null ? [] : Charged(RequiredWords.Of(rule)));
        Dictionary<string, int> sharing = CountUses(clauses);
        clauses = Array.ConvertAll(clauses, own => Choose(own, sharing));

        string[] words = [.. CountUses(clauses).Keys];
        Array.Sort(words, StringComparer.Ordinal);
        Automaton = new(words);

        int[] Numbers(Clause clause) => Array.ConvertAll(clause.Words, word => Array.BinarySearch(words, word, StringComparer.Ordinal));
        var triggered = new List<int>?[words.Length];
        Conditions = new int[rules.Length][][];
        for (int rule = 0; rule < rules.Length; rule++)
        {
            BuildMeter.Check();
            Conditions[rule] = [.. clauses[rule].Skip(1).Select(Numbers)];
            foreach (int word in clauses[rule].Take(1).SelectMany(Numbers))
            {
                (triggered[word] ??= []).Add(rule);
            }
        }

        Triggered = Array.ConvertAll(triggered, static own => own?.ToArray() ?? []);
        Unfiltered = [.. Enumerable.Range(0, rules.Length).Where(rule => clauses[rule].Length == 0)];
    }

    public WordAutomaton Automaton { get; }

    /// <summary>For each word, the rules that have it in their trigger.</summary>
    public int[][] Triggered { get; }

    /// <summary>For each rule, the words of its clauses beside the trigger.</summary>
    public int[][][] Conditions { get; }

    /// <summary>The rules that need no word, in order.</summary>
    public int[] Unfiltered { get; }

    private static Clause[] Charged(Clause[] clauses)
    {
        BuildMeter.Reserve(BytesPerWord * clauses.Sum(static clause => (long)clause.Words.Length));
        return clauses;
    }

    private static Dictionary<string, int> CountUses(Clause[][] clauses)
    {
        var uses = new Dictionary<string, int>(StringComparer.Ordinal);
        foreach (string word in clauses.SelectMany(static own => own).SelectMany(static clause => clause.Words))
        {
            BuildMeter.Check();
            uses[word] = uses.TryGetValue(word, out int count) ? count + 1 : 1;
        }

        return uses;
    }

    // A word that many rules need is likely to be common in their texts, and would trigger them all.
    private static Clause[] Choose(Clause[] clauses, Dictionary<string, int> sharing) =>
    [
        .. clauses
            .OrderBy(clause => clause.Words.Sum(word => Clause.ChanceOf(word) * sharing[word]))
            .Where(static (clause, rank) => rank == 0 || clause is { Chance: <= MaxConditionChance, Words.Length: <= MaxConditionWords })
            .Take(1 + MaxConditions),
    ];
}
