using RubyRegex.Text;

namespace RubyRegex.Tests.Text;

public class CaseFoldingTests
{
    private static readonly CaseFolding Unicode = RubyEncoding.Utf8.CaseFolding;

    [Theory]
    [InlineData('A', "a")]
    [InlineData('-', "-")]
    [InlineData('ς', "σ")]
    [InlineData('ẞ', "ss")]
    [InlineData('ﬃ', "ffi")]
    [InlineData('İ', "i\u0307")]
    [InlineData('ı', "ı")]
    public void A_character_folds_fully(char character, string expected) => Assert.Equal(expected, Fold(character));

    [Theory]
    [InlineData('k', "Kk\u212A")]
    [InlineData('ß', "ßẞ")]
    [InlineData('ǅ', "Ǆǅǆ")]
    [InlineData('i', "Ii")]
    [InlineData('7', "7")]
    public void Equivalents_are_the_single_characters_with_the_same_folding(char character, string expected) =>
        Assert.Equal(expected, Text(Unicode.Equivalents(character).Members()));

    [Fact]
    public void Closing_a_set_adds_the_equivalents_of_each_member()
    {
        var random = new Random(1);
        for (int round = 0; round < 300; round++)
        {
            int first = random.Next(0x2200);
            CodePointSet set = CodePointSet.Range(first, first + random.Next(40));
            CodePointSet expected = set.Members().Aggregate(set, (all, code) => all.Union(Unicode.Equivalents(code)));

            Assert.Equal(expected.Members(), Unicode.Close(set).Members());
        }
    }

    [Fact]
    public void A_long_folding_leads_back_to_its_sources()
    {
        Assert.Equal("ﬅﬆ", Text(Unicode.SourcesOf(['s', 't'])!.Members()));
        Assert.Null(Unicode.SourcesOf(['t', 's']));
        Assert.All(Unicode.MultiCharacterFolds, fold =>
            Assert.All(fold.Sources.Members(), code => Assert.Equal(Text(fold.Folded), Fold(code))));
    }

    [Theory]
    [InlineData("ISO-8859-1", 0xC9, 0xE9)]
    [InlineData("KOI8-R", 0xC1, 0xE1)]
    [InlineData("EUC-JP", 0xA3C1, 0xA3E1)]
    [InlineData("Shift_JIS", 0x8440, 0x8470)]
    public void Other_encodings_have_their_own_pairs(string encoding, int first, int second) =>
        Assert.Equal([first, second], RubyEncoding.Find(encoding).CaseFolding.Equivalents(first).Members());

    private static string Fold(int code)
    {
        int[] folded = new int[CaseFolding.MaxFoldLength];
        return Text(folded[..Unicode.Fold(code, folded)]);
    }

    private static string Text(IEnumerable<int> codes) => string.Concat(codes.Select(char.ConvertFromUtf32));
}
