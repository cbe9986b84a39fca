using RubyRegex.Engine;
using RubyRegex.Tests.Api;
using RubyRegex.Tests.Proof;

namespace RubyRegex.Tests.Engine;

/// <summary>Paths that only a huge or unusual pattern takes, so that the generated cases never do.</summary>
public class RarePathTests
{
    /// <summary>So many caseless letters that the later ones become calls of the first.</summary>
    private static readonly string Letters = @"(?i:\p{Ll})".Times(120);

    private static readonly string Word = new('é', 120);

    [Fact]
    public void Shared_subtrees_serve_every_kind_of_search()
    {
        var regexp = new Regexp($"<{Letters}>");
        Assert.Contains("outlined", regexp.Pattern.MainProgram().Explain());
        Assert.Equal(1, regexp.Search($"-<{Word}>", 0, SearchOptions.NotBeginOfLine | SearchOptions.NotEmpty)?.Index);
        Assert.Equal(1, regexp.MatchApproximate($"<{Word[1..]}1>", new EditLimits { MaxCost = 1 })?.Cost);
        Assert.Equal(1, new RegexpSet([new Regexp("none"), regexp]).MatchFirst($"<{Word}>", out int rule) is null ? -1 : rule);
        Assert.Equal(122, new Regexp($"(?<=<+{Letters})>", Answers.Oniguruma).Match($"<<{Word}>")?.Index);
    }

    [Theory]
    [InlineData("can't", PartialMatchKind.Partial)]
    [InlineData("can' t", PartialMatchKind.Complete)]
    [InlineData("can'", PartialMatchKind.Partial)]
    public void A_word_boundary_is_open_while_more_text_could_move_it(string text, PartialMatchKind kind) =>
        Assert.Equal(kind, new Regexp(@"(?y{w})can(?:'t)?\y", Answers.Oniguruma).MatchPartial(text, PartialMode.Hard).Kind);

    [Fact]
    public void The_first_line_ends_at_a_whole_crlf()
    {
        var settings = new RegexpSettings
        {
            Syntax = RegexpSyntax.Pcre with { Newline = NewlineConvention.CrLf },
            Options = RegexpOptions.FirstLine,
        };
        Assert.Equal((true, false), (new Regexp("b", settings).IsMatch("a\rb\r\n"), new Regexp("b", settings).IsMatch("a\r\nb")));
    }

    [Fact]
    public void A_condition_can_name_a_level()
    {
        var regexp = new Regexp(@"\A(?<x>a)?(?(<x+0>)b|c)", Answers.Oniguruma);
        Assert.Equal((true, true, false), (regexp.IsMatch("ab"), regexp.IsMatch("c"), regexp.IsMatch("ac")));
    }

    [Fact]
    public void A_pattern_with_too_many_distinct_sets_does_without_the_dfa()
    {
        IEnumerable<string> sets = Enumerable.Range(0, 300).Select(i => $@"[\u{0x4E00 + i:X4}\u{0x5E00 + i:X4}]x");
        var regexp = new Regexp($"(?:{string.Join('|', sets)})+y", new RegexpSettings { Switches = EngineSwitches.ForceDfa });
        Assert.Equal("\u4E07x\u5E09xy", regexp.Match("\u4E07y\u4E07x\u5E09xy")?.Value);
    }

    [Fact]
    public void The_walk_back_from_a_landmark_can_be_longer_than_a_slice()
    {
        var regexp = new Regexp("[a-z]+@host", new RegexpSettings { Switches = EngineSwitches.ForcePrefilter });
        Assert.Equal((1, 400_005), regexp.Match($"-{new string('a', 400_000)}@host") is { } match ? (match.Index, match.Length) : default);
    }

    [Fact]
    public void Then_in_a_called_group_fails_only_that_call() =>
        Assert.Equal("ac", new Regexp("(?:(?1)|ac)(?(DEFINE)(a(*THEN)b))", RegexpSyntax.Pcre).Match("ac")?.Value);
}
