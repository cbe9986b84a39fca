using RubyRegex.Tests.Proof.Generation;

namespace RubyRegex.Tests.Proof;

public class FuzzTests
{
    [Fact]
    public void Arbitrary_patterns_and_subjects_raise_only_the_documented_exceptions() =>
        Effort.Check(4_000, FuzzCase.Generate, each => each.Shrink(), FindFault);

    [Fact]
    public void Arbitrary_literals_raise_only_syntax_errors() => Effort.Check(10_000, Gibberish.Literal, Texts.Shorten, FindFaultInLiteral);

    internal static string? FindFaultInLiteral(string literal) =>
        Escaping(() => Regexpish.ToRegexp(literal)?.Inspect(), exception => exception is RegexpSyntaxException)
        ?? Escaping(() => Regexp.TryParse(literal, out _), _ => false);

    internal static string? FindFault(FuzzCase input) =>
        FindFault(input, () => new Regexp(input.Pattern, input.Settings))
        ?? FindFault(input, () => new Regexp(input.Encode(input.Pattern), input.Settings));

    private static string? FindFault(FuzzCase input, Func<Regexp> build)
    {
        Regexp? regexp = null;
        string? fault = Escaping(() => regexp = build(), exception => exception is RegexpSyntaxException);
        return regexp is null
            ? fault
            : OnPattern(regexp).Concat(OnString(regexp, input)).Concat(OnBytes(regexp, input))
                .Select(operation => Escaping(operation, IsDocumented)).FirstOrDefault(found => found is not null);
    }

    private static Func<object?>[] OnPattern(Regexp regexp) =>
    [
        regexp.Inspect, regexp.ToString, () => regexp.NamedCaptures, () => regexp.IsLinearTime,
        () => regexp.Pattern.MainProgram().Explain(),
        () => regexp.Facts, () => regexp.Syntax == RegexpSyntax.Ruby ? Regexp.Union(regexp, "é") : null,
    ];

    private static Func<object?>[] OnString(Regexp regexp, FuzzCase input)
    {
        (string text, int index) = (input.Subject, Math.Clamp(input.Position, 0, input.Subject.Length));
        return
        [
            () => regexp.IsMatch(text), () => regexp.Count(Texts.ToUtf8(text)), () => Describe(regexp.Match(text, input.Position)),
            () => regexp.Matches(text).Select(Describe).ToList(), () => regexp.Scan(text), () => regexp.Split(text, input.Position),
            () => regexp.Gsub(text, input.Template), () => regexp.Sub(text, match => match.Expand(input.Template)),
            () => regexp.RPartition(text), () => regexp.ByteIndex(text, input.Position), () => Describe(regexp.MatchWhole(text)),
            () => Describe(regexp.MatchAt(text, index)), () => regexp.MatchEnds(text, index),
            () => regexp.MatchPartial(text, PartialMode.Hard),
            () => Describe(regexp.SearchBetween(text, index, text.Length / 2, SearchOptions.NotEmpty)),
            () => Walk(new StringScanner(text, fixedAnchor: index % 2 == 0), regexp),
            () => Describe(new RegexpSet([regexp, new("1")]).Search(text, index, out _)),
            () => regexp.Matches(new StringReader(text)).ToList(),
            () => Describe(regexp.MatchApproximate(text, new(maxCost: index % 4), index)?.Match),
        ];
    }

    private static Func<object?>[] OnBytes(Regexp regexp, FuzzCase input)
    {
        ByteString text = input.Encode(input.Subject);
        int index = Math.Clamp(input.Position, 0, text.Length);
        return
        [
            () => regexp.Count(text), () => Describe(regexp.Match(text, input.Position)), () => Describe(regexp.Search(text, index)),
            () => Describe(regexp.MatchLast(text)), () => regexp.Split(text),
            () => regexp.Gsub(text, input.Encode(input.Template)).Inspect(),
            () => Regexp.Escape(text), () => Walk(new ByteStringScanner(text, index % 2 == 0), regexp),
            () => regexp.Matches(new MemoryStream(text.Bytes.ToArray()), text.Encoding).ToList(),
            () => Describe(regexp.MatchApproximate(text, new(maxCost: index % 4), index)?.Match),
        ];
    }

    private static object? Describe<TText>(MatchData<TText>? match)
        where TText : class =>
        match is null
            ? null
            : (match.Inspect(), match.PreMatch, match.PostMatch, match.Offset(0), match.ByteOffset(match.Size - 1), match.CaptureTree);

    private static object Walk<TText>(StringScanner<TText> scanner, Regexp regexp)
        where TText : class =>
        (scanner.Scan(regexp), scanner.GetByte(), scanner.ScanUntil(regexp), scanner.Captures, scanner.GetChar(), scanner.Inspect());

    internal static bool IsDocumented(Exception exception) => exception
        is RegexpSyntaxException or RegexpEncodingException or RegexpTimeoutException or RegexpLimitException or RegexpIndexException
        or RegexpCalloutException or FormatException { Message: "invalid group name reference format" }
        or ArgumentException { Message: "negative string size (or size too big)" }
        || (exception is NotSupportedException && exception.Message.StartsWith("Approximate matching", StringComparison.Ordinal));

    private static string? Escaping(Func<object?> operation, Func<Exception, bool> isExpected) =>
        Record.Exception(operation) is { } exception && !isExpected(exception) ? exception.ToString() : null;
}
