using static RubyRegex.Tests.Api.Answers;

namespace RubyRegex.Tests.Api;

public class RegexpCacheTests
{
    [Fact]
    public void The_source_its_encoding_and_the_options_make_the_key()
    {
        var cache = new RegexpCache(8, new() { Options = RegexpOptions.Multiline, MatchLimit = 5 });
        Regexp[] regexps = [.. GetAll()];
        Assert.Equal(regexps, GetAll(), ReferenceEqualityComparer.Instance);
        Assert.Equal((5, 5), (regexps.Distinct(ReferenceEqualityComparer.Instance).Count(), cache.Count));
        Assert.Equal(("/a/mi", 5), (regexps[1].Inspect(), regexps[1].Settings.MatchLimit));

        IEnumerable<Regexp> GetAll() =>
        [
            cache.Get("a"), cache.Get("a", RegexpOptions.IgnoreCase), cache.Get("b"), cache.Get("a"u8, RubyEncoding.Utf8),
            cache.Get("a"u8, RubyEncoding.Binary),
        ];
    }

    [Fact]
    public void A_hit_allocates_nothing_and_a_miss_keeps_nothing_of_the_callers()
    {
        var cache = new RegexpCache(2);
        byte[] source = [.. "ab+"u8];
        Regexp regexp = cache.Get(source, RubyEncoding.Utf8);
        source[0] = (byte)'x';
        Assert.Equal("ab+", regexp.Source);
        Assert.Equal(0, Allocated(() => _ = (cache.Get("ab+"u8, RubyEncoding.Utf8), cache.Get("a longer source"))));
    }

    [Fact]
    public void A_regexp_in_use_outlasts_a_flood_of_others()
    {
        var cache = new RegexpCache(4);
        Regexp busy = cache.Get("busy");
        for (int i = 0; i < 100; i++)
        {
            Assert.Same(busy, cache.Get("busy"));
            cache.Get($"once{i}");
        }

        Assert.Equal(4, cache.Count);
    }

    [Fact]
    public void Threads_get_the_right_regexps_and_keep_to_the_capacity()
    {
        var cache = new RegexpCache(16);
        Parallel.For(0, 20_000, i => Assert.Equal($"a{i * 7 % 40}", cache.Get($"a{i * 7 % 40}").Source));
        Assert.Equal(16, cache.Count);
    }

    [Fact]
    public void Bad_arguments_are_refused_and_nothing_is_kept()
    {
        var cache = new RegexpCache(1);
        Assert.Throws<RegexpSyntaxException>(() => cache.Get("("));
        Assert.Equal(0, cache.Count);
        Assert.Throws<ArgumentOutOfRangeException>(() => new RegexpCache(0));
    }
}
