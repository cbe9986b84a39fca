using System.Reflection;
using System.Runtime.CompilerServices;
using RubyRegex.Engine;
using RubyRegex.Engine.Matching;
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
    public void A_searcher_with_large_caches_outlives_a_minor_collection_and_not_a_full_one()
    {
        var regexp = new Regexp("a[ab]{12}c", new RegexpSettings { Switches = EngineSwitches.ForceDfa | EngineSwitches.NoPrefilter });
        string text = string.Concat(new Random(1).GetItems("ab".AsSpan(), 1 << 17));
        int fullCollections = GC.CollectionCount(GC.MaxGeneration);
        WeakReference[] searchers = Search(regexp, text, depth: 3);
        GC.Collect(0);
        Assert.True(searchers[0].IsAlive || GC.CollectionCount(GC.MaxGeneration) > fullCollections);

        // Another test may be putting something on the shelf during a collection.
        for (int collections = 0; collections < 10 && Array.Exists(searchers, searcher => searcher.IsAlive); collections++)
        {
            GC.Collect();
        }

        Assert.DoesNotContain(searchers, searcher => searcher.IsAlive);
        Assert.Equal(1, regexp.Count("a".Times(13) + "c"));

        // While one searcher is rented, the next search takes another.
        [MethodImpl(MethodImplOptions.NoInlining)]
        static WeakReference[] Search(Regexp regexp, string text, int depth)
        {
            using Searcher<char> searcher = regexp.RentFor(text.AsSpan());
            Assert.False(searcher.Find(text, new(0, text.Length, Wanted.Bounds)));
            return [new(searcher), .. depth > 1 ? Search(regexp, text, depth - 1) : []];
        }
    }

    [Fact]
    public void The_libraries_have_no_finalizer() => Assert.DoesNotContain(
        new[] { typeof(Regexp), typeof(SearchOptions), typeof(RegexpSyntax), typeof(RubyEncoding) }.SelectMany(
            type => type.Assembly.GetTypes()),
        type => type.GetMethod("Finalize", BindingFlags.Instance | BindingFlags.NonPublic | BindingFlags.DeclaredOnly) is not null);

    [Theory]
    [InlineData(1_900_000, 0, 1)]
    [InlineData(1, 40, 1)]
    [InlineData(1, 40, 12_000)]
    public void Grok_keeps_to_the_size_limit_while_it_expands(int dots, int doublings, int nameLength)
    {
        const int Limit = 1 << 20;
        string name = "E".Times(nameLength);
        IEnumerable<string> lines = Enumerable.Range(1, doublings).Select(entry => $"{name}{entry} " + $"%{{{name}{entry - 1}}}".Times(2));
        var grok = PatternDictionary.Load(new StringReader(string.Join('\n', lines.Prepend($"{name}0 {".".Times(dots)}"))));
        Cost cost = Cost.Of(() => grok.Compile($"%{{{name}{doublings}}}", new RegexpSettings { SizeLimit = Limit }), _ => { });
        Assert.Equal(RegexpErrorKind.TooComplex, Assert.IsType<RegexpSyntaxException>(cost.Refusal).Kind);
        Assert.InRange(cost.Bytes, 0, 8 * Limit);
    }
}
