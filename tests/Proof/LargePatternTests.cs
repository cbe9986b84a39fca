using System.Runtime.ExceptionServices;
using RubyRegex.Engine;

namespace RubyRegex.Tests.Proof;

public class LargePatternTests
{
    private const int SmallStackBytes = 256 << 10;

    /// <summary>What to put before and after <c>a</c>, again and again. Each of these patterns matches somewhere in <c>aa</c>.</summary>
    public static TheoryData<string, string, string> Nestings => new()
    {
        { "Ruby", "(", ")" }, { "Ruby", "(?:", ")" }, { "Ruby", "(?<n>", ")" }, { "Ruby", "(?>", ")" }, { "Ruby", "(?i:", ")" },
        { "Ruby", "(?i)", "" }, { "Ruby", "(?=", ")" }, { "Ruby", "(?!", ")" }, { "Ruby", "(?<=", ")" }, { "Ruby", "(?<!", ")" },
        { "Ruby", "(?~b", ")" }, { "Ruby", "[", "]" }, { "Ruby", "[^", "]" }, { "Ruby", @"[\w&&", "]" }, { "Ruby", "(?:b|", ")" },
        { "Ruby", "(?:b?", "c?)" }, { "Ruby", "(?:", "b?)+" }, { "Ruby", "(", ")?" }, { "Ruby", "(?:b|", ")*?" }, { "Ruby", "(", ")++" },
        { "Ruby", "", "{1,2}" }, { "Ruby", "", "+" }, { "Ruby", "()(?(1)", "|b)" },
        { "Oniguruma", "(", ")" }, { "Oniguruma", "(?<=b?", ")" }, { "Oniguruma", "(?~|b|", ")" }, { "Oniguruma", "(?(b?)", "|b)" },
    };

    [Theory]
    [MemberData(nameof(Nestings))]
    public void Nesting_a_thousand_deep_passes_every_stage(string dialect, string before, string after) => OnSmallStack(() =>
    {
        string pattern = before.Times(1_000) + "a" + after.Times(1_000);
        var settings = new RegexpSettings { Syntax = RegexpSyntax.Find(dialect)!, Execution = ExecutionMode.Compiled };
        var regexp = new Regexp(pattern, settings);
        Assert.Equal($"/{pattern}/", regexp.Inspect());
        Assert.Contains("a", regexp.ToString());
        Assert.Contains("Bytecode", regexp.Pattern.MainProgram().Explain());
        Assert.InRange(regexp.Facts.MinLength, 0, 1);
        Assert.True(regexp.IsMatch("aa"u8));
        Assert.NotNull(regexp.MatchLast("aa"));
        Assert.NotNull(regexp.MatchPartial("aa").Match);
        foreach (EngineSwitches switches in new[] { EngineSwitches.ForceMemo, EngineSwitches.ForceDfa | EngineSwitches.ForcePrefilter })
        {
            Assert.Equal(regexp.Match("aa")!.ToArray(), new Regexp(pattern, settings with { Switches = switches }).Match("aa")?.ToArray());
        }
    });

    [Theory]
    [MemberData(nameof(Nestings))]
    public void Nesting_a_hundred_thousand_deep_is_refused(string dialect, string before, string after) => OnSmallStack(() =>
    {
        string pattern = before.Times(100_000) + "a" + after.Times(100_000);
        Exception? refusal =
            Record.Exception(() => new Regexp(pattern, new RegexpSettings { Syntax = RegexpSyntax.Find(dialect)! }).IsMatch("aa"));

        // Stacked plus signs fold into one quantifier as they are read.
        Assert.True(
            refusal is RegexpSyntaxException { Kind: RegexpErrorKind.TooComplex } || (after == "+" && refusal is null), $"Got {refusal}");
    });

    [Fact]
    public void Repeat_counts_go_up_to_a_hundred_thousand()
    {
        Assert.Equal(200_000, new Regexp("(?:ab){100000}").Match("ab".Times(100_001))?.Length);
        Assert.Equal(RegexpErrorKind.InvalidQuantifier, Assert.Throws<RegexpSyntaxException>(() => new Regexp("a{100001}")).Kind);
    }

    [Fact]
    public void Nested_counts_are_not_multiplied_out()
    {
        Assert.False(new Regexp("(?:(?:a{1000}){1000}){1000}").IsMatch("a".Times(100_000)));
        Assert.Equal(5_000, new Regexp("(?:(?:a{1,1000}){1,1000}){1,1000}").Match("a".Times(5_000))?.Length);
    }

    [Fact]
    public void Calls_that_each_call_the_next_twice_are_not_written_out()
    {
        string chain = string.Concat(Enumerable.Range(0, 60).Select(level => $@"(?<g{level}>\g<g{level + 1}>\g<g{level + 1}>){{0}}"));
        Assert.False(new Regexp($@"{chain}(?<g60>a){{0}}\g<g0>").IsMatch("a".Times(100)));
        Assert.Equal(1 << 10, new Regexp($@"{chain}(?<g60>a){{0}}\g<g50>").Match("a".Times(2_000))?.Length);
    }

    [Theory]
    [InlineData("w#x|", "w#x", "", 50_000)]
    [InlineData("(w#x)|", "w#x", "", 8_000)]
    [InlineData("(?<n#>a)", "", "a", 8_000)]
    [InlineData("(?i:ß)", "", "sS", 8_000)]
    [InlineData("ß", "", "SS", 8_000)]
    [InlineData("s", "", "ſ", 8_000)]
    [InlineData(@"\p{L}", "", "é", 4_000)]
    [InlineData(@"[\p{L}#]", "", "é", 1_000)]
    [InlineData("a?", "", "a", 8_000)]
    public void Four_times_the_pattern_takes_about_four_times_the_memory(string piece, string last, string matched, int count)
    {
        long few = Allocated(count / 4);
        Assert.InRange(Allocated(count), 0, 6 * few);

        long Allocated(int pieces)
        {
            string pattern = string.Concat(Enumerable.Range(0, pieces).Select(number => piece.Replace("#", $"{number}"))).TrimEnd('|');
            string text = last.Replace("#", $"{pieces - 1}") + matched.Times(pieces);
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(text.Length, new Regexp(pattern, RegexpOptions.IgnoreCase).Match(text)?.Length);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    /// <summary>Each word would move the walk to a fresh stack, so a build begins again there as a whole.</summary>
    [Fact]
    public void A_partial_match_gets_through_a_wide_tree_at_the_end_of_a_small_stack()
    {
        string words = string.Join('|', Enumerable.Range(0, 20).Select(i => $"w{i}+"));
        string pattern = $"(?:{words}|a".Times(900) + "b" + ")".Times(900);
        var regexp = new Regexp(pattern, new RegexpSettings { Timeout = TimeSpan.FromMinutes(5) });
        OnSmallStack(() => Assert.Equal(PartialMatchKind.Partial, regexp.MatchPartial("-".Times(100) + "aa").Kind));
    }

    private static void OnSmallStack(Action action)
    {
        Exception? failure = null;
        var thread = new Thread(() => failure = Record.Exception(action), SmallStackBytes);
        thread.Start();
        thread.Join();
        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }
}
