using System.Text;

namespace RubyRegex.Tests.Api;

public class RuleListTests
{
    [Fact]
    public void The_first_rule_of_the_list_wins_wherever_it_matches()
    {
        RegexpSet set = Padded(@"Edge/(\d+)", @"Chrome/(\d+)", @"\d");
        using var scope = LastMatchScope.Open();
        MatchData? match = set.MatchFirst("Chrome/120 Edge/18", out int rule);
        Assert.Equal((0, "18"), (rule, match?[1]));
        Assert.Same(match, Regexp.LastMatch);
        Assert.Null(set.MatchFirst("Edge/ Chrome/", out rule));
        Assert.Equal(-1, rule);
    }

    [Fact]
    public void Matching_lists_the_rules_in_order_until_the_buffer_is_full()
    {
        RegexpSet set = Padded("disk", "net", @"\d", "full");
        int[] rules = [-1, -1, -1, -1];
        Assert.Equal(3, set.Matching("full: disk 2", rules));
        Assert.Equal([0, 2, 3, -1], rules);
        Assert.Equal(2, set.Matching("full: disk 2"u8, rules.AsSpan(0, 2)));
        Assert.Equal(0, set.Matching("full: disk 2", []));
        Assert.Equal(0, Answers.Allocated(() => set.Matching("full: disk 2", rules)));
    }

    [Theory]
    [InlineData("(?i)strasse", "STRAßE")]
    [InlineData("(?i)straße", "STRASSE")]
    [InlineData("(?i)kelvin", "\u212Aelvin")]
    [InlineData("(?i)office", "o\uFB03ce")]
    [InlineData("(?i)привет", "ПРИВЕТ")]
    [InlineData("(?<=left)right(?=over)", "leftrightover")]
    [InlineData("ab(?:cd){2,9}ef", "abcdcdcdef")]
    [InlineData("one(?!two)|three", "one")]
    [InlineData("😀{2}x", "a😀😀x")]
    public void A_rule_is_run_however_the_text_spells_its_literal(string pattern, string text)
    {
        RegexpSet set = Padded(pattern);
        Assert.NotNull(set.MatchFirst(text, out _));
        Assert.Equal(1, set.Matching(Encoding.UTF8.GetBytes(text), new int[2]));
    }

    [Fact]
    public void A_rule_whose_literal_is_missing_is_not_run()
    {
        // Run, this rule would pass its limit.
        var slow = new Regexp(@"^(a+)+\1(?:needle|thread)\d", new RegexpSettings { MatchLimit = 100 });
        var set = new RegexpSet([slow, .. Fillers(40)]);
        Assert.Null(set.MatchFirst(new string('a', 40), out _));
        Assert.Throws<RegexpLimitException>(() => set.MatchFirst(new string('a', 40) + " needle1", out _));
    }

    [Fact]
    public void A_long_list_finds_each_of_its_rules()
    {
        // Enough words for the automaton to have states without a row.
        var random = new Random(3);
        string[] words = [.. Enumerable.Range(0, 4000).Select(_ =>
            new string(random.GetItems("abcdefghijklmnopqrstuvwxyz0123456789".AsSpan(), 16)))];
        var set = new RegexpSet(words.Select(static word => new Regexp(word)));
        for (int rule = 0; rule < words.Length; rule += 37)
        {
            Assert.NotNull(set.MatchFirst($"{words[^(rule + 1)][..15]}-{words[rule][..13]}{words[rule]}", out int found));
            Assert.Equal(rule, found);
        }
    }

    [Fact]
    public void The_timeout_covers_all_the_rules_together()
    {
        // No one rule runs long enough to look at the clock.
        var rule = new Regexp(@"\W\W", new RegexpSettings { Timeout = TimeSpan.FromMilliseconds(20) });
        var set = new RegexpSet(Enumerable.Repeat(rule, 200_000));
        string text = string.Concat(Enumerable.Repeat("a ", 2000));
        Assert.All(Enumerable.Range(0, 20), _ => Assert.Throws<RegexpTimeoutException>(() => set.MatchFirst(text, out int _)));
    }

    [Fact]
    public void Cancellation_ends_a_call_in_which_no_rule_would_run()
    {
        using var source = new CancellationTokenSource();
        var set = new RegexpSet([.. Fillers(40), new Regexp("needle").WithLimits(cancellationToken: source.Token)]);
        Assert.Null(set.MatchFirst("hay", out _));
        source.Cancel();
        Assert.Throws<OperationCanceledException>(() => set.MatchFirst("hay", out _));
    }

    [Fact]
    public void Threads_share_a_list()
    {
        var set = new RegexpSet(Fillers(200));
        Parallel.For(0, 20_000, call =>
            Assert.Equal(call % 200, set.MatchFirst($"a filler{call % 200}.", out int rule) is null ? -1 : rule));
    }

    // A short list is simply run in order.
    private static RegexpSet Padded(params string[] patterns) => new([.. patterns.Select(static each => new Regexp(each)), .. Fillers(40)]);

    private static IEnumerable<Regexp> Fillers(int count) =>
        Enumerable.Range(0, count).Select(static each => new Regexp($@"filler{each}\b"));
}
