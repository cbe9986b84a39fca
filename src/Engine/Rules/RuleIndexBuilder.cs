using RubyRegex.Engine.Ir;

namespace RubyRegex.Engine.Rules;

/// <summary>
/// Builds a <see cref="RuleIndex"/> in short steps, so that a call that runs out of time leaves its progress to the next.
/// </summary>
/// <param name="sizeLimit">The bytes beyond which the list does without an index.</param>
/// <param name="findsPlaces">Whether the index is to tell where rules can match, rather than whether.</param>
internal sealed class RuleIndexBuilder(long sizeLimit, bool findsPlaces)
{
    private const int MaxConditions = 3;
    private const int MaxConditionWords = 64;

    // A likelier clause would slow the pass down more than it saves.
    private const double MaxConditionChance = 0.03;

    // Where a trigger is likelier, the rule's own prefilter, which also knows classes and case, finds its places sooner.
    private const double MaxPlaceChance = 0.02;

    // How many times dearer a hit is when the match may have begun any distance before it.
    private const int UnboundedPenalty = 4;

    private const int BytesPerWord = 96;
    private const int BytesPerSymbol = 20;

    private readonly List<Clause[]> _clauses = [];
    private readonly Dictionary<string, int> _uses = new(StringComparer.Ordinal);
    private IEnumerator<bool>? _steps;
    private long _bytes;

    public int RuleCount => _clauses.Count;

    /// <summary>The result, once there is no step left; null if it would be too large.</summary>
    public RuleIndex? Index { get; private set; }

    public void Add(Clause[] clauses)
    {
        clauses =
            findsPlaces ? Array.FindAll(clauses, static clause => clause is { LeadIn: not null, Chance: <= MaxPlaceChance }) : clauses;
        _clauses.Add(_bytes > sizeLimit ? [] : clauses);
        foreach (string word in _clauses[RuleCount - 1].SelectMany(static clause => clause.Words))
        {
            _uses[word] = _uses.TryGetValue(word, out int count) ? count + 1 : 1;
            _bytes += BytesPerWord + (count == 0 ? BytesPerSymbol * word.Length : 0);
        }
    }

    /// <summary>After the last rule has been added: takes a step, and says whether there is another.</summary>
    public bool Step() => _bytes <= sizeLimit && (_steps ??= Steps().GetEnumerator()).MoveNext();

    private IEnumerable<bool> Steps()
    {
        var numbers = new Dictionary<string, int>(StringComparer.Ordinal);
        (List<string> words, List<List<int>?> triggered, List<int> unfiltered) = ([], [], []);
        (int[][][] conditions, var places) = (new int[RuleCount][][], new TriggerPlace[findsPlaces ? RuleCount : 0]);
        for (int rule = 0; rule < RuleCount; rule++)
        {
            Clause[] clauses = [.. Choose(_clauses[rule])];
            int[][] chosen = Array.ConvertAll(clauses, clause => Array.ConvertAll(clause.Words, NumberOf));
            conditions[rule] = [.. chosen.Skip(1)];
            if (findsPlaces && clauses is [{ LeadIn: { } leadIn }])
            {
                places[rule] = new(Math.Max(1, leadIn.Min), leadIn.Max, leadIn.FindSymbols());
            }

            foreach (List<int> rules in chosen is [int[] trigger, ..] ? trigger.Select(word => triggered[word] ??= []) : [unfiltered])
            {
                rules.Add(rule);
            }

            yield return true;
        }

        var automaton = new WordAutomaton();
        foreach (bool step in automaton.Build(words))
        {
            yield return step;
        }

        Index = new(automaton, [.. triggered.Select(static rules => rules?.ToArray() ?? [])], [.. unfiltered])
        {
            Conditions = conditions,
            Places = places,
            Sieve = findsPlaces ? new(words) : null,
        };

        int NumberOf(string word)
        {
            if (!numbers.TryGetValue(word, out int number))
            {
                numbers[word] = number = words.Count;
                words.Add(word);
                triggered.Add(null);
            }

            return number;
        }
    }

    // A word that many rules need is likely to be common in their texts, and would trigger them all.
    private IEnumerable<Clause> Choose(Clause[] clauses) => clauses
        .OrderBy(clause => clause.Words.Sum(word => Clause.ChanceOf(word) * _uses[word]) *
            (findsPlaces && clause.LeadIn!.Max == Node.Unbounded ? UnboundedPenalty : 1))
        .Where(static (clause, rank) => rank == 0 || clause is { Chance: <= MaxConditionChance, Words.Length: <= MaxConditionWords })
        .Take(findsPlaces ? 1 : 1 + MaxConditions);
}
