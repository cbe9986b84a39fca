using System.Text;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Routines;
using RubyRegex.Engine.Searching;
using RubyRegex.Tests.Docs;
using RubyRegex.Tests.Proof;

namespace RubyRegex.Tests.Analyzers;

/// <summary>What a regexp with a generated matcher promises besides its answers.</summary>
public class MatcherTests
{
    private const string Setting = @"(?<key>[a-zß-ÿ]+) ?= ?(?<quote>['""]?)(?<value>.*?)\k<quote>(?:;|$)";
    private const string Settings = "a=1;größe = 'x;y';-";

    [Fact]
    public void Nothing_is_parsed_until_a_member_needs_it()
    {
        // Parsing this source would throw.
        Regexp regexp = MatcherProject.Build(Setting, file => file.Replace("source: \"", "source: \"("));
        AssertFindsSettings(regexp);
        Assert.Equal("1;x;y;-", regexp.Gsub(Settings, @"\k<value>;"));
        Assert.Equal(["key", "quote", "value"], regexp.Names);
        Assert.Throws<RegexpSyntaxException>(() => regexp.IsLinearTime);
    }

    [Fact]
    public void Code_from_another_revision_falls_back_to_the_ordinary_engine()
    {
        Regexp regexp = MatcherProject.Build(Setting, file => file
            .Replace($"revision: {Revision.Current},", $"revision: {Revision.Current + 1},")
            .Replace("groupCount: 4", "groupCount: 1"));
        AssertFindsSettings(regexp);
        Assert.False(UsedBy(regexp).HasFlag(Strategies.Generated));
    }

    /// <remarks>Each release that raises the revision adds a file, and no file ever changes.</remarks>
    [Fact]
    public void Code_that_earlier_releases_generated_still_runs()
    {
        string folder = Path.Combine(Manual.Root, "tests", "Analyzers", "Released");
        Assert.True(File.Exists(Path.Combine(folder, $"revision-{Revision.Current}.txt")));
        Assert.All(Directory.GetFiles(folder), path => AssertFindsSettings(MatcherProject.Build(Setting, _ => File.ReadAllText(path))));
    }

    [Fact]
    public void Limits_hold_inside_a_generated_matcher()
    {
        Regexp regexp = MatcherProject.Build(@"\A(a|a?)+\1b");
        string subject = "a".Times(60) + "-b";
        var limit = Assert.Throws<RegexpLimitException>(() => regexp.WithLimits(matchLimit: 1_000).IsMatch(subject));
        Assert.Contains("RubyRegex.Generated.", limit.StackTrace);
        Assert.Throws<RegexpTimeoutException>(() => regexp.WithLimits(timeout: TimeSpan.FromMilliseconds(50)).IsMatch(subject));
        Assert.True(regexp.IsMatch("aab"));
    }

    [Theory]
    [InlineData(@"(a|aa)+\d")]
    [InlineData(@"(?:a*)*[^a]")]
    [InlineData("a.*b|a")]
    [InlineData(@"(?=(\w+))\w+?\s")]
    public void A_generated_regexp_is_linear(string pattern)
    {
        const int Length = 100_000, StepsPerChar = 100;
        Cost cost = Cost.Of(() => MatcherProject.Build(pattern), regexp => regexp.Count("a".Times(Length)));
        Assert.InRange(cost.Steps, 1, StepsPerChar * Length);
    }

    [Theory]
    [InlineData("(?~ab)c", "xabc", "bc")]
    [InlineData(@"(?i)[[:upper:]]c", "xabc", "bc")]
    public void A_pattern_with_no_matcher_runs_as_any_other(string pattern, string subject, string expected)
    {
        Regexp regexp = MatcherProject.Build(pattern);
        Assert.Null(regexp.Pattern.Programs.Generated);
        Assert.Equal(expected, regexp.Match(subject)?.Value);
    }

    [Fact]
    public void A_large_pattern_gets_no_matcher()
    {
        string words = string.Join('|', Enumerable.Range(0, 3_000).Select(number => $@"({number * 7919:x})\s"));
        Regexp regexp = MatcherProject.Build(words);
        Assert.Null(regexp.Pattern.Programs.Generated);
        Assert.Equal("1eef ", regexp.Match("- 1eef ")!.Value);
    }

    [Theory]
    [InlineData("[\n#error \"\\\\]x\r#if", "\nx\r#if")]
    [InlineData("(?<a\u2028b>[\u2029\u0085*/]+)\\k<a\u2028b>", "*/*/")]
    [InlineData("(?i)[\u202E&<]ǅ\"{0}\0😀", "&ǆ\0😀")]
    public void Any_text_in_a_pattern_is_safe_in_the_comments(string pattern, string subject)
    {
        Regexp regexp = MatcherProject.Build(pattern, file =>
        {
            Assert.DoesNotContain('\u202E', file);
            return file;
        });
        Assert.Equal(subject, regexp.Match(subject)?.Value);
        Assert.True(UsedBy(regexp).HasFlag(Strategies.Generated));
    }

    [Fact]
    public void Each_block_has_its_piece_of_the_pattern_beside_it()
    {
        string file = MatcherProject.Generate([new(@"(?<year>\d{4})-[a-f]+\z", RegexpSyntax.Ruby, RegexpOptions.None, [])]).Files[0];
        Assert.All(["Start of group year", @"\d", "[a-f]*", @"\z"], piece =>
            Assert.Contains(
                file.Split('\n'), line => line.TrimStart().StartsWith("// ", StringComparison.Ordinal) && line.Contains(piece)));
        Assert.DoesNotContain("unsafe", file, StringComparison.OrdinalIgnoreCase);
    }

    private static void AssertFindsSettings(Regexp regexp)
    {
        Assert.Equal(["a 1", "größe x;y"], regexp.Matches(Settings).Select(match => $"{match["key"]} {match["value"]}"));
        Assert.Equal(2, regexp.Count(Encoding.UTF8.GetBytes(Settings)));
    }

    private static Strategies UsedBy(Regexp regexp)
    {
        using Searcher<char> searcher = regexp.Pattern.MainProgram().Rent<char>();
        return searcher.State.Used;
    }
}
