using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;

namespace RubyRegex.Tests.Proof;

/// <summary>Under default settings, a regexp that is used much comes to the fast strategies, whatever the operation.</summary>
public class ChosenStrategyTests
{
    private const Strategies FilteredRoutine = Strategies.Routine | Strategies.Prefilter;

    private static readonly string Text = "a line of plain words, and no key in it\n".Times(2_000) + "key=42;\n";

    private static readonly Dictionary<string, Func<Regexp, int?>> Operations = new()
    {
        ["Match"] = regexp => regexp.Match(Text)?.Index,
        ["Matches"] = regexp => regexp.Matches(Text).Single().Index,
        ["Split"] = regexp => regexp.Split(Text)[0].Length,
        ["options"] = regexp => regexp.Search(Text, 0, SearchOptions.NotEmpty | SearchOptions.NotBeginOfLine)?.Index,
        ["partial"] = regexp => regexp.MatchPartial(Text, PartialMode.Hard).Index,
        ["backward"] = regexp => regexp.MatchLast(Text + Text[..^8])?.Index,
        ["stream"] = regexp => (int)regexp.Matches(new StringReader(Text)).Single().Index,
        ["set"] = regexp => new RegexpSet([regexp, new("zebra")]).Search(Text, 0, out _)?.Index,
    };

    public static IEnumerable<object[]> OperationsInDialects =>
        from operation in Operations.Keys from dialect in (string[])["Ruby", "Oniguruma", "Pcre"] select new[] { operation, dialect };

    [Theory]
    [MemberData(nameof(OperationsInDialects))]
    public void Every_operation_comes_to_the_routine_behind_a_prefilter(string operation, string dialect)
    {
        var regexp = new Regexp(@"\bkey=\s*(\d+);",
            new RegexpSettings { Syntax = RegexpSyntax.All.Single(each => each.Name.Equals(dialect, StringComparison.OrdinalIgnoreCase)) });
        AssertComesTo(FilteredRoutine, regexp, () => Assert.Equal(Text.Length - 8, Operations[operation](regexp)));
    }

    [Fact]
    public void A_whole_match_comes_to_the_routine()
    {
        var regexp = new Regexp(@"(?:[^\n]*\n)+");
        AssertComesTo(Strategies.Routine, regexp, () => Assert.NotNull(regexp.MatchWhole(Text)));
    }

    [Fact]
    public void A_pattern_that_backtracks_much_comes_to_the_dfa()
    {
        var regexp = new Regexp(@"(?:\w+[ ,]*){9}\n\n|[a-z ]{3,30}\d\d\d");
        AssertComesTo(Strategies.Dfa, regexp, () => Assert.Equal(0, regexp.Count(Text)));
    }

    [Theory]
    [InlineData(@"<.*?fin>")]
    [InlineData(@"<(.*)(fin>)")]
    [InlineData(@"<(?=[^!]*éin>)")]
    public void The_routine_finds_the_literal_after_a_run_at_every_distance(string pattern)
    {
        var compiled = new Regexp(pattern, new RegexpSettings { Execution = ExecutionMode.Compiled });
        var plain = new Regexp(pattern, new RegexpSettings { Execution = ExecutionMode.Interpreted });
        foreach (string filler in (string[])["f", "é", "😀"])
        {
            for (int count = 0; count < 1100; count++)
            {
                string text = $"<{filler.Times(count)}fin>éin>{filler.Times(count)}\n<!\nfin>éin>";
                Assert.Equal(plain.Scan(text), compiled.Scan(text));
                Assert.Equal(plain.Match(new ByteString(text))?.Length, compiled.Match(new ByteString(text))?.Length);
            }
        }
    }

    [Fact]
    public void One_short_search_only_walks_the_tree()
    {
        var regexp = new Regexp(@"key=(\d+)");
        Assert.Equal("42", regexp.Match("a key=42")?[1]);
        Assert.Equal(Strategies.Walker, UsedBy(regexp));
    }

    // A process's first stages are built on the thread pool, so the number of rounds is not known.
    private static void AssertComesTo(Strategies expected, Regexp regexp, Action search)
    {
        const int MostRounds = 20_000;
        for (int round = 0; round < MostRounds && !UsedBy(regexp).HasFlag(expected); round++)
        {
            search();
        }

        Assert.Equal(expected, UsedBy(regexp) & expected);
        search();
    }

    private static Strategies UsedBy(Regexp regexp)
    {
        using var searcher = regexp.Pattern.MainProgram().Rent<char>(CallLimits.Default);
        return searcher.State.Used;
    }
}
