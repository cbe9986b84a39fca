namespace RubyRegex.Conformance;

/// <summary>Lists the questions that are one step simpler than a given one. It knows no grammar: Ruby rejects what it breaks.</summary>
internal static class Simplifier
{
    /// <summary>Cuts of up to this many characters are tried at every position; longer ones in halves, quarters and so on.</summary>
    private const int ShortCut = 4;

    /// <summary>The simpler questions, shortest first.</summary>
    public static List<TestCase> Simplify(TestCase original)
    {
        TestCase question = original.Without("expect");
        IEnumerable<TestCase> changed = ((string[])["pattern", "subject", "flags", "args"])
            .SelectMany(field => Smaller(question[field]).Select(value => question.With(field, value)));
        IEnumerable<TestCase> candidates = changed.Concat(Plainer(question))
            .Where(candidate => candidate.Question != question.Question && CaseSchema.ProblemOf(candidate) is null);
        return [.. candidates.DistinctBy(candidate => candidate.Question).OrderBy(candidate => candidate.Question.Length)];
    }

    private static IEnumerable<TestCase> Plainer(TestCase question)
    {
        if (question["flags"] is "")
        {
            yield return question.Without("flags");
        }

        if (question.Has("pattern") && question.Has("subject") && (question.Operation != "match" || question.Has("args")))
        {
            yield return question.Without("args").With("op", "match");
        }
    }

    private static IEnumerable<object?> Smaller(object? value) => value switch
    {
        string text => Shorter([.. text.EnumerateRunes().Select(rune => rune.ToString())]),
        long number when number != 0 => [0L, number - Math.Sign(number)],
        JsonObject bytes when bytes["hex"] is string hex =>
            Shorter([.. hex.Chunk(2 * UnitWidth(bytes)).Select(unit => new string(unit))])
                .Select(shorter => Replace(bytes, "hex", shorter)),
        JsonObject regexp when regexp.Has("pattern") => Smaller(regexp["pattern"]).Select(pattern => Replace(regexp, "pattern", pattern)),
        IReadOnlyList<object?> items => Enumerable.Range(0, items.Count).SelectMany(index => SmallerAt(items, index)),
        _ => [],
    };

    private static int UnitWidth(JsonObject bytes) => RubyValues.ToBytes(bytes).Encoding.MinWidth;

    private static IEnumerable<object?> SmallerAt(IReadOnlyList<object?> items, int index)
    {
        // A list inside the list is a scanner's step, which must keep its method's name and its number of arguments.
        IEnumerable<object?> replacements = items[index] is IReadOnlyList<object?> step
            ? Smaller(step.ElementAtOrDefault(1))
                .Select(object? (argument) => step.Select((item, at) => at == 1 ? argument : item).ToList())
            : Smaller(items[index]);
        return replacements.Select(object? (smaller) => items.Select((item, at) => at == index ? smaller : item).ToList())
            .Append(items.Where((_, at) => at != index).ToList());
    }

    private static JsonObject Replace(JsonObject original, string name, object? value)
    {
        JsonObject copy = original.Without();
        copy[name] = value;
        return copy;
    }

    private static IEnumerable<string> Shorter(string[] characters)
    {
        string Without(int start, int end) => string.Concat(characters[..start].Concat(characters[Math.Min(end, characters.Length)..]));

        for (int length = characters.Length; length > 0; length = length > 2 * ShortCut ? length / 2 : length - 1)
        {
            for (int start = 0; start < characters.Length; start += length > ShortCut ? length : 1)
            {
                yield return Without(start, start + length);
            }
        }

        foreach ((int open, int close) in Brackets(characters))
        {
            yield return Without(open, close + 1);
            yield return Without(open, close + 2);
            yield return Without(open + 1, close);
            for (int body = open + 1; body <= Math.Min(open + "(?<n0>".Length, close); body++)
            {
                yield return string.Concat(characters[..open].Concat(characters[body..close]).Concat(characters[(close + 1)..]));
            }
        }
    }

    private static IEnumerable<(int Open, int Close)> Brackets(string[] characters)
    {
        Stack<int> open = [];
        for (int index = 0; index < characters.Length; index += characters[index] == "\\" ? 2 : 1)
        {
            if (characters[index] is "(" or "[" or "{")
            {
                open.Push(index);
            }
            else if (characters[index] is ")" or "]" or "}" && open.Count > 0)
            {
                yield return (open.Pop(), index);
            }
        }
    }
}
