using RubyRegex.Text;

namespace RubyRegex.Tests.Text;

public class PropertyTests
{
    [Theory]
    [InlineData("UTF-8", "Greek", 'λ', 'l')]
    [InlineData("UTF-8", "uppercase LETTER", 'Ж', 'ж')]
    [InlineData("UTF-8", "In_Latin-1_Supplement", 'ÿ', 'Ā')]
    [InlineData("UTF-8", "Age=6.0", '₹', '₺')]
    [InlineData("UTF-8", "Sidetic", 0x10940, 0x1093F)]
    [InlineData("UTF-8", "Emoji_Presentation", 0x1F600, '#')]
    [InlineData("UTF-8", "Grapheme_Cluster_Break=LV", '가', '각')]
    [InlineData("UTF-16LE", "Any", CodePoint.MaxUnicode, CodePoint.Invalid)]
    [InlineData("EUC-JP", "hiragana", 0xA4A2, 0xA5A2)]
    [InlineData("Shift_JIS", "Katakana", 0x8341, 0x82A0)]
    [InlineData("KOI8-R", "UPPER", 0xE1, 0xC1)]
    public void A_property_holds_its_members_and_no_others(string encoding, string name, int member, int other)
    {
        CodePointSet? set = RubyEncoding.Find(encoding).Property(name);

        Assert.NotNull(set);
        Assert.True(set.Contains(member));
        Assert.False(set.Contains(other));
    }

    [Theory]
    [InlineData("UTF-8", "")]
    [InlineData("UTF-8", "Script=Greek")]
    [InlineData("UTF-8", "l|letter")]
    [InlineData("UTF-8", ":alpha:")]
    [InlineData("UTF-8", "Grëek")]
    [InlineData("EUC-JP", "Hira_gana")]
    [InlineData("ISO-8859-7", "Greek")]
    public void A_name_that_Ruby_rejects_is_unknown(string encoding, string name) =>
        Assert.Null(RubyEncoding.Find(encoding).Property(name));

    [Fact]
    public void A_name_can_be_padded_but_not_longer_than_any()
    {
        Assert.Same(RubyEncoding.Utf8.Property("L"), RubyEncoding.Utf8.Property("l" + new string('_', 500)));
        Assert.Null(RubyEncoding.Utf8.Property(new string('l', 500)));
    }

    [Fact]
    public void The_punct_bracket_has_the_symbols_that_the_property_lacks()
    {
        CodePointSet extra = RubyEncoding.Utf8.Class(PosixClass.Punct).Except(RubyEncoding.Utf8.Property("Punct")!);

        Assert.Equal("$+<=>^`|~", string.Concat(extra.Members().Select(code => (char)code)));
    }
}
