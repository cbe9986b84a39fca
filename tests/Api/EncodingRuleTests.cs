using static RubyRegex.Tests.Api.Answers;

namespace RubyRegex.Tests.Api;

public class EncodingRuleTests
{
    private static readonly ByteString Kana = Bytes("A4A2", "EUC-JP");

    [Fact]
    public void A_broken_subject_is_refused_but_a_span_is_not()
    {
        var regexp = new Regexp("a.");
        RegexpEncodingException error = Assert.Throws<RegexpEncodingException>(() => regexp.Match(Bytes("61FF", "UTF-8")));
        Assert.Equal(("invalid byte sequence in UTF-8", false), (error.Message, error.IsCompatibilityError));
        Assert.True(regexp.IsMatch([(byte)'a', 0xFF]) && regexp.IsMatch("a\uD800"));
    }

    [Fact]
    public void A_fixed_regexp_takes_other_encodings_only_as_ASCII()
    {
        var binary = new Regexp(@"\xFF|a", RegexpOptions.NoEncoding);
        Assert.True(binary.IsMatch("a") && binary.IsMatch(Bytes("61", "EUC-JP")));
        Assert.Equal(
            "incompatible encoding regexp match (BINARY (ASCII-8BIT) regexp with UTF-8 string)",
            Assert.Throws<RegexpEncodingException>(() => binary.IsMatch("aé")).Message);
        Assert.Equal(
            "incompatible encoding regexp match (US-ASCII regexp with UTF-16LE string)",
            Assert.Throws<RegexpEncodingException>(() => new Regexp("a").IsMatch(Bytes("6100", "UTF-16LE"))).Message);
    }

    [Fact]
    public void One_regexp_follows_each_subjects_encoding()
    {
        var any = new Regexp(".");
        Assert.Equal([1, 2, 1, 1], [any.Count(Kana), any.Count(Kana.WithEncoding(RubyEncoding.Binary)), any.Count("é"), any.Count(Kana)]);
    }

    [Fact]
    public void A_second_byte_in_Shift_JIS_is_never_a_start()
    {
        ByteString text = Bytes("835C5C835C", "Shift_JIS");
        var backslash = new Regexp(@"\\");
        Assert.Equal((1, 1, 2), (backslash.Index(text), backslash.RIndex(text), backslash.Search(text, 1)!.Index));
        Assert.Equal("835C5C5C835C Shift_JIS", Hex(Regexp.Escape(text)));
        Assert.Equal("835C835C5C835C835C Shift_JIS", Hex(backslash.Gsub(text, Bytes("835C5C30835C", "Shift_JIS"))));
    }

    [Fact]
    public void A_replacement_decides_the_encoding_of_ASCII_text()
    {
        var b = new Regexp("b");
        Assert.Equal("61A4A263 EUC-JP", Hex(b.Gsub(new ByteString("abc"), Kana)));
        Assert.Equal("61A4A2 EUC-JP", Hex(new Regexp("é").Sub(new ByteString("aé"), Kana)));
        Assert.Equal("78 UTF-8", Hex(b.Gsub(new ByteString("b"), Bytes("78", "EUC-JP"))));
        Assert.Equal(
            "incompatible character encodings: EUC-JP and UTF-8",
            Assert.Throws<RegexpEncodingException>(() => b.Gsub(new ByteString("abé"), Kana)).Message);
        Assert.Equal(
            "incompatible character encodings: UTF-8 and EUC-JP",
            Assert.Throws<RegexpEncodingException>(() => b.Sub(new ByteString("abé"), Kana)).Message);
    }

    [Fact]
    public void An_empty_source_and_a_space_split_whatever_their_encoding_and_flags()
    {
        Assert.Equal(["6100 UTF-16LE", "6200 UTF-16LE"], new Regexp("").Split(Bytes("61006200", "UTF-16LE")).Select(Hex));
        Assert.Equal(["ab", "c"], new Regexp(" ", RegexpOptions.Extended).Split("ab c"));
        Assert.Throws<RegexpEncodingException>(() => new Regexp("").Split(Bytes("FF", "UTF-8")));
    }

    [Fact]
    public void A_scanner_finds_text_in_UTF16_only_at_whole_units() =>
        Assert.Equal(6, new ByteStringScanner(Bytes("006100626100", "UTF-16LE")).Exist(Bytes("6100", "UTF-16LE")));

    [Fact]
    public void A_union_needs_one_encoding()
    {
        ByteString wide = Bytes("6100", "UTF-16LE");
        Assert.Equal("61007C006100 UTF-16LE", Hex(Regexp.Union(wide, wide).SourceBytes));
        Assert.Equal(
            "incompatible encodings: UTF-8 and EUC-JP", Assert.Throws<RegexpEncodingException>(() => Regexp.Union("é", Kana)).Message);
        Assert.Equal(
            "ASCII incompatible encoding: UTF-16LE", Assert.Throws<RegexpEncodingException>(() => Regexp.Union("a", wide)).Message);
    }

    [Fact]
    public void Other_encodings_are_inspected_as_escapes()
    {
        var regexp = new Regexp(Kana);
        Assert.Equal((@"/\x{A4A2}/", """#<MatchData "\x{A4A2}">"""), (regexp.Inspect(), regexp.Match(Kana)!.Inspect()));
    }

    [Fact]
    public void ByteStrings_are_equal_across_encodings_only_as_ASCII()
    {
        Assert.Equal(new ByteString("a"), Bytes("61", "EUC-JP"));
        Assert.NotEqual(Kana, Kana.WithEncoding(RubyEncoding.Binary));
        Assert.False(Bytes("6100", "UTF-16LE").IsAscii);
    }
}
