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
        .. testCase.List("calls").Cast<List<object?>>().Select(call => new GrammarCall(
            (int)(long)call[0]!, (int)(long)call[1]!, (int)(long)call[2]!,
            (int?)(call.ElementAtOrDefault(3) as long?), call.ElementAtOrDefault(4))),
    ];

    /// <summary>Builds each pattern once, and every set from those.</summary>
    public RegexpSet[] BuildSets(RegexpSettings settings)
    {
        RegexpSettings forGrammars = settings with { Syntax = RegexpSyntax.Oniguruma, Options = RegexpOptions.CaptureGroup };
        Regexp[] regexps = Array.ConvertAll(Patterns, pattern => new Regexp(pattern, forGrammars));
        return Array.ConvertAll(Sets, members => new RegexpSet(Array.ConvertAll(members, index => regexps[index])));
    }

    /// <summary>Makes the calls in order, and gives the winner and the offsets of each.</summary>
    public List<object?[]> Answer(RegexpSettings settings)
    {
        RegexpSet[] sets = BuildSets(settings);
        return [.. Calls.Select(Search)];

        object?[] Search(GrammarCall call) =>
            sets[call.Set].Search(Lines[call.Line], EitherText.CharIndex(Lines[call.Line], call.Start), out int winner) is { } match
                ? [winner, RubyValues.Spans(match)]
                : [null, null];
    }

    /// <summary>The first call whose result is not the recorded one.</summary>
    public string DescribeFirstDifference(List<object?> results) => Calls
        .Zip(results, (call, actual) => (Call: call, Expected: new List<object?> { (long?)call.Winner, call.Offsets }, Actual: actual))
        .Where(each => !Judge.Same(each.Expected, each.Actual))
        .Select(each => $"set {each.Call.Set} from {each.Call.Start} in {Json.Write(Lines[each.Call.Line])}\n"
            + $"expected {Describe(each.Call, each.Expected)}\nactual   {Describe(each.Call, each.Actual)}")
        .First();

    private string Describe(GrammarCall call, object? result) =>
        result is List<object?> and [long winner, var offsets] && winner >= 0 && winner < Sets[call.Set].Length
            ? $"{Json.Write(offsets)} by pattern {winner}, {Json.Write(Patterns[Sets[call.Set][winner]])}"
            : Json.Write(result);
}

/// <summary>One search: which set on which line from which character, and the winner's position in the set with its groups.</summary>
internal sealed record GrammarCall(int Set, int Line, int Start, int? Winner, object? Offsets);
