using RubyRegex.Engine;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Tests.Proof;

public class MemoryLimitTests
{
    private const int StackLimit = 32 << 20;

    [Theory]
    [InlineData(@"(a|b)*\1c", "Ruby")]
    [InlineData(@"(?=.*\d)(?=.*[A-Z]).{8,}", "Ruby")]
    [InlineData(@"(?:(?=(.))(?>(.)))*c", "Ruby")]
    [InlineData(@"(?:(?<n>.)\k<n+0>?)*c", "Oniguruma")]
    public void A_search_allocates_little_more_than_its_stack_limit_growth_included(string pattern, string dialect)
    {
        string text = "ab".Times(2_000_000) + "1\nAc";
        var settings = new RegexpSettings { StackLimit = StackLimit, Syntax = RegexpSyntax.Find(dialect)! };
        Cost cost = Cost.Of(() => new(pattern, settings), regexp => regexp.Match(text));
        Assert.Equal(RegexpLimit.StackLimit, Assert.IsType<RegexpLimitException>(cost.Refusal).Limit);
        Assert.InRange(cost.Bytes, 0, 1.5 * StackLimit);
    }

    [Fact]
    public void Overlapping_copies_of_the_subject_count_against_the_stack_limit()
    {
        Regexp rest = new Regexp("(?=(.*))").WithLimits(stackLimit: 1 << 20);
        string text = "a".Times(5_000);
        Assert.Throws<RegexpLimitException>(() => rest.Scan(text));
        Assert.Throws<RegexpLimitException>(() => rest.Split(text));
        Assert.Throws<RegexpLimitException>(() => rest.Gsub(text, @"\1"));
        Assert.Throws<RegexpLimitException>(() => rest.Sub(text, @"\1".Times(5_000)));
        Assert.Equal(2_000_000, new Regexp("(a)").WithLimits(stackLimit: 1_000).Gsub("a".Times(1_000_000), @"\1\1").Length);
    }

    [Fact]
    public void So_do_the_copies_that_are_asked_of_a_match()
    {
        string nested = string.Concat(Enumerable.Range(0, 200).Select(number => $"(?<n{number}>")) + ".*" + ")".Times(200);
        MatchData match = new Regexp(nested).WithLimits(stackLimit: 1 << 20).Match("a".Times(10_000))!;
        Func<object>[] copies = [() => match.Captures, () => match.NamedCaptures, match.Inspect, () => match.Expand(@"\0".Times(200))];
        Assert.All(copies, copy => Assert.Throws<RegexpLimitException>(copy));
        Assert.Equal(10_000, match[200]?.Length);
    }

    [Fact]
    public void A_union_that_is_too_long_is_refused_before_it_is_written_out()
    {
        object[] members = [.. Enumerable.Repeat("a".Times(1 << 20), 100)];
        Cost cost = Cost.Of(() => Regexp.Union(members), _ => { });
        Assert.Equal(RegexpErrorKind.TooComplex, Assert.IsType<RegexpSyntaxException>(cost.Refusal).Kind);
        Assert.InRange(cost.Bytes, 0, 200 << 20);
    }

    [Fact]
    public void The_caches_of_a_regexp_are_bounded_together_and_go_when_it_is_idle()
    {
        const int Searchers = 4;
        var regexp = new Regexp("a[ab]{12}c", new RegexpSettings { Switches = EngineSwitches.ForceDfa | EngineSwitches.NoPrefilter });
        string text = string.Concat(new Random(1).GetItems("ab".AsSpan(), 1 << 17));
        CacheLedger caches = regexp.Pattern.Programs.Caches;
        long most = 0;
        Search(Searchers);
        Assert.InRange(most, 4 << 20, 10 << 20);

        for (int collections = 0; collections < 4; collections++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        Assert.Equal(0, caches.BytesBesides(null));
        Assert.Equal(1, regexp.Count("a".Times(13) + "c"));

        // While one searcher is rented, the next search takes another.
        void Search(int depth)
        {
            using Searcher<char> chars = regexp.RentFor(text.AsSpan());
            using Searcher<byte> bytes = regexp.RentFor<byte>([]);
            Assert.Equal((0, 0), (chars.Count(text), bytes.Count(Texts.ToUtf8(text))));
            most = Math.Max(most, caches.BytesBesides(null));
            if (depth > 1)
            {
                Search(depth - 1);
            }
        }
    }
}
