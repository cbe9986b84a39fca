using RubyRegex.Conformance;
using RubyRegex.Tests.Proof;
using static RubyRegex.Tests.Highlighting.OnigwrapLibrary;

namespace RubyRegex.Tests.Highlighting;

/// <summary>Puts the same questions to the stand-in and to the native Onigwrap.</summary>
public class NativeComparisonTests
{
    // What the native one refuses and the stand-in reads: a byte or a surrogate alone, and a look-behind of optional loops.
    private static readonly Regexp MayBeRefused = new(@"\\(?:[0-7x]|u[dD])|\(\?<[=!].*[*?}].*[*?}]", RegexpOptions.Multiline);

    // Beside recursion, Oniguruma contradicts itself on what an empty iteration captures.
    private static readonly Regexp Groups = new(@"(?<!:) \d+\+\d+");

    [Fact]
    public void Generated_patterns_give_the_native_answers() => Check(8000, static (dice, generator) =>
    {
        (string pattern, bool ignoreCase, bool multiline) = (generator.Generate(), dice.Percent(25), dice.Percent(10));
        (string, int)[] searches = [.. Enumerable.Range(0, 4).Select(_ => Search(dice, generator))];
        return Fault($"/{pattern}/ i={ignoreCase} m={multiline} on {string.Join(' ', searches)}", [pattern],
            (library, patterns) => library.Search(patterns[0], ignoreCase, multiline, searches));
    });

    [Fact]
    public void Generated_scanners_give_the_native_answers() => Check(1500, static (dice, generator) =>
    {
        string[] patterns = [.. Enumerable.Range(0, dice.Between(1, 4)).Select(_ => generator.Generate())];
        (string text, int start) = Search(dice, generator);
        return Fault($"/{string.Join("/ /", patterns)}/ on {(text, start)}", patterns, (library, each) => library.Scan(each, text, start));
    });

    [Theory]
    [InlineData(@"[[:punct:]]+ [[:^punct:]]+ \p{PosixPunct}+ \P{posix_punct}+ \p{Punct}+ (?P)[[:punct:]]+ (?P)\p{Punct}+", "a«!$€😀")]
    [InlineData(@"(?P)\p{PosixPunct}+ (?P)\p{Al_pha}+ \p{Word}+ [\p{Word}]+ \P{Word} \p{^Word} (?W)\p{Word}+", "é€$a²")]
    [InlineData(@"[[::]] [[:1:]] [[:a-b:]]+ [[:::]] [[:é:]] [[:^:]] [[:[:alpha:]] [[:[:alpha:]]]+ [[:aaaaaaaaaaaaaaaaaaaaaa:]]", "[:a]")]
    [InlineData(@"\xe9 [\x80-\xff] \x44f \\x41 \351\0 [\351\0] \x9\x0 \75\330\0\336 \x{D83D}\uDE00 [\uD83D\uDE00]", "\t😀éя\\x41")]
    [InlineData(@"[\uD800-\uDBFF\uDC00-\uDFFF] [^\uD800-\uDBFF\uDC00-\uDFFF]+ a|\x{7fffffff} [\x{7f}-\x{7fffffff}]+", "a😀\U000E0100")]
    [InlineData(@"(*ERROR)a b(*ERROR{-5})|a b(*SKIP)c|a (?L)b|ba|a (x|x\1)a (x|x(?(1)b|c))a", "bxxaxbaxca")]
    public void Spellings_give_the_native_answers(string patterns, string text) => Assert.All(patterns.Split(' '), pattern =>
    {
        Assert.Equal(Native.Search(pattern, false, false, (text, 0)), StandIn.Search(pattern, false, false, (text, 0)));
        Assert.Equal(Native.Scan([pattern, @"\z"], text, 0), StandIn.Scan([pattern, @"\z"], text, 0));
    });

    [Theory]
    [InlineData("""(['"]).*?\1;""")]
    [InlineData("""\G"|(?<=\G..)z|(['"]).*?\1;""")]
    public void The_retries_are_counted_for_each_start(string pattern)
    {
        string line = string.Concat(Enumerable.Repeat("'ab', ", 1500)) + "\"x\";";
        Assert.Equal("0: 9000+4 9000+1", Native.Scan([pattern], line, 0));
        Assert.Equal("0: 9000+4 9000+1", StandIn.Scan([pattern], line, 0));
    }

    private static (string Text, int Start) Search(Dice dice, GrammarPatternGenerator generator)
    {
        string text = generator.Text();
        int start = dice.Percent(70) ? 0 : dice.Between(0, text.Length);
        return (text, char.IsLowSurrogate(text.ElementAtOrDefault(start)) ? start + 1 : start);
    }

    private static void Check(int count, Func<Dice, GrammarPatternGenerator, string?> findFault)
    {
        string[] faults = [.. Enumerable.Range(0, count * Effort.Scale).Select(number =>
        {
            var dice = new Dice(((ulong)Effort.Seed << 32) + (ulong)number);
            return findFault(dice, new(dice, dice.Pick(GrammarPatternGenerator.Alphabets)));
        }).OfType<string>()];
        Assert.True(faults.Length == 0, string.Join('\n', faults.Select(static fault => fault.Replace('\n', '␊').Replace('\r', '␍'))));
    }

    private static string? Fault(string question, string[] patterns, Func<OnigwrapLibrary, string[], string> ask)
    {
        bool recurses = patterns.Any(static pattern => pattern.Contains(@"\g<", StringComparison.Ordinal));
        string Ask(OnigwrapLibrary library, string[] asked) => recurses ? Groups.Gsub(ask(library, asked), "") : ask(library, asked);

        // Oniguruma's optimiser loses some matches. A last branch that could begin anywhere switches it off.
        (string native, string standIn) = (Ask(Native, patterns), Ask(StandIn, patterns));
        bool agrees = native == standIn || (native == Invalid
            ? patterns.Any(MayBeRefused.IsMatch)
            : Ask(Native, Array.ConvertAll(patterns, static pattern => pattern + @"|\O?(*FAIL)")) == standIn);
        return agrees ? null : $"{question}: native {native}, stand-in {standIn}";
    }
}
