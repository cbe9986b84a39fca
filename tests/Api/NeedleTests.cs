using System.Text;
using static RubyRegex.Tests.Api.Answers;

namespace RubyRegex.Tests.Api;

public class NeedleTests
{
    [Fact]
    public void A_string_is_found_as_it_is_written()
    {
        var dot = Regexp.Literal(".");
        Assert.Equal(("a<.>b<.>", "a-b.", 1, 3), (dot.Gsub("a.b.", @"<\0>"), dot.Sub("a.b.", "-"), dot.Index("a.b."), dot.RIndex("a.b.")));
        Assert.Equal(("a|b", ("a", ".", "b."), 2), (Join(dot.Split("a.b.")), dot.Partition("a.b."), dot.Matches("a.b.").Count()));
        Assert.Equal((@"\.", true, 2, "."), (dot.Source, dot.IsMatch("a."u8), dot.Count("a.b."), new StringScanner(".a").Scan(dot)));
    }

    [Theory]
    [InlineData(" ", " a \t b\n", 0, "a|b")]
    [InlineData(" ", " a  b c ", 2, "a|b c ")]
    [InlineData(" ", "a ", -1, "a|")]
    [InlineData("", "a😀b", 0, "a|😀|b")]
    [InlineData("  ", " a  b", 0, " a|b")]
    public void One_space_splits_at_runs_and_nothing_splits_at_characters(string needle, string text, int limit, string expected)
    {
        Assert.Equal(expected, Join(Regexp.Literal(needle).Split(text, limit)));
        Assert.Equal(expected, Join(Regexp.Literal(needle).EnumerateSplits(text, limit)));
        Assert.Equal(expected, Join(Regexp.Literal(needle).Split(new ByteString(text), limit)));
    }

    [Fact]
    public void A_broken_subject_can_be_searched_but_not_scanned()
    {
        (Regexp needle, ByteString text) = (Regexp.Literal("a"), Bytes("61FF62", "UTF-8"));
        Assert.Equal("78FF62 UTF-8", Hex(needle.Gsub(text, new ByteString("x"))));
        Assert.Throws<RegexpEncodingException>(() => needle.Scan(text));
    }

    [Fact]
    public void Half_a_character_is_not_found()
    {
        Assert.Null(Regexp.Literal("\uD83D").Index("😀"));
        Assert.Null(Regexp.Literal("\uDE00").RIndex("😀"));
        Assert.Equal(1, Regexp.Literal(@"\").Index(Bytes("955C5C", "Shift_JIS")));
    }

    [Fact]
    public void Bytes_in_another_encoding_clash_only_with_a_string_that_is_not_ascii()
    {
        var needle = Regexp.Literal(Bytes("E9", "ISO-8859-1"));
        Assert.Null(needle.Index("abc"));
        Assert.True(Assert.Throws<RegexpEncodingException>(() => needle.Index("é")).IsCompatibilityError);
    }

    [Fact]
    public void Needles_of_every_length_are_found_where_the_runtime_finds_them()
    {
        var random = new Random(26);
        for (int round = 0; round < 2000; round++)
        {
            string text = string.Concat(Enumerable.Range(0, random.Next(400)).Select(_ => random.Next(40) == 0 ? 'b' : 'a'));
            int start = random.Next(text.Length + 1);
            string needle = text[start..random.Next(start, Math.Min(text.Length, start + 140) + 1)] + (round % 3 == 0 ? "b" : "");
            var regexp = Regexp.Literal(needle);
            Same($"{text.IndexOf(needle, StringComparison.Ordinal)}", regexp.Index(text) ?? -1, needle, text);
            Same($"{text.LastIndexOf(needle, StringComparison.Ordinal)}", regexp.RIndex(text) ?? -1, needle, text);
        }
    }

    /// <summary>Searching again after each such place would take hours.</summary>
    [Fact]
    public void A_long_needle_that_is_out_of_step_everywhere_is_ruled_out_in_one_pass()
    {
        var needle = Regexp.Literal(Bytes(new StringBuilder().Insert(0, "A2A4", 200_000).ToString(), "EUC-JP"));
        ByteString text = Bytes(new StringBuilder().Insert(0, "A4A2", 500_000).ToString(), "EUC-JP");
        Assert.Equal((null, null), (needle.Index(text), needle.RIndex(text)));
    }

    [Fact]
    public void A_new_needle_costs_two_small_objects() => Assert.InRange(Allocated(() => Regexp.Literal("needle")), 0, 128);
}
