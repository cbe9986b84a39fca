namespace RubyRegex.Conformance;

/// <summary>A <c>set</c> case: the searches that a highlighter made with one TextMate grammar, and what each found.</summary>
internal sealed class GrammarReplay(TestCase testCase)
{
    public string[] Patterns { get; } = [.. testCase.List("patterns").Cast<string>()];

    /// <summary>For each set, its patterns' indexes.</summary>
    public int[][] Sets { get; } =
        [.. testCase.List("sets").Select(set => ((List<object?>)set!).Select(index => (int)(long)index!).ToArray())];

    public string[] Lines { get; } = [.. testCase.List("lines").Cast<string>()];

    public GrammarCall[] Calls { get; } =
    [
        .. testCase.List("calls").Select(call => call is List<object?> and [long set, long line, long start, var winner, var offsets]
            ? new GrammarCall((int)set, (int)line, (int)start, (int?)(long?)winner, offsets)
            : throw new CaseException($"not a call: {JsonWriter.Write(call)}")),
    ];

    /// <summary>Builds each pattern once, and every set from those.</summary>
    public RegexpSet[] BuildSets(RegexpSettings settings)
    {
        RegexpSettings forGrammars = settings with { Syntax = RegexpSyntax.Oniguruma, Options = RegexpOptions.CaptureGroup };
        Regexp[] regexps = Array.ConvertAll(Patterns, pattern => new Regexp(pattern, forGrammars));
        return Array.ConvertAll(Sets, members => new RegexpSet(Array.ConvertAll(members, index => regexps[index])));
    }

    /// <summary>Makes the calls in order, and describes the first that goes wrong.</summary>
    public string? Check(RegexpSettings settings)
    {
        RegexpSet[] sets = BuildSets(settings);
        foreach (GrammarCall call in Calls)
        {
            string line = Lines[call.Line];
            MatchData? match = sets[call.Set].Search(line, StringForm.CharIndex(line, call.Start), out int winner);
            string expected = Describe(call, call.Winner, call.Offsets);
            string actual = Describe(call, match is null ? null : winner, RubyValues.Spans(match));
            if (actual != expected)
            {
                return $"set {call.Set} from {call.Start} in {JsonWriter.Write(line)}\nexpected {expected}\nactual   {actual}";
            }
        }

        return null;
    }

    private string Describe(GrammarCall call, int? winner, object? offsets) =>
        winner is { } index
            ? $"{JsonWriter.Write(offsets)} by pattern {index}, {JsonWriter.Write(Patterns[Sets[call.Set][index]])}"
            : "null";
}

/// <summary>One search: which set on which line from which character, and the winner's position in the set with its groups.</summary>
internal sealed record GrammarCall(int Set, int Line, int Start, int? Winner, object? Offsets);
