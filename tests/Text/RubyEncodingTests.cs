using RubyRegex.Text;

namespace RubyRegex.Tests.Text;

public class RubyEncodingTests
{
    public static TheoryData<string> Names => [.. RubyEncoding.All.Select(encoding => encoding.Name)];

    [Theory]
    [InlineData("utf-8", "UTF-8")]
    [InlineData("Binary", "ASCII-8BIT")]
    [InlineData("646", "US-ASCII")]
    [InlineData("sjis", "Windows-31J")]
    [InlineData("SHIFT_JIS", "Shift_JIS")]
    [InlineData("ucs-2be", "UTF-16BE")]
    [InlineData("cp1251", "Windows-1251")]
    public void An_encoding_is_found_by_any_name_in_any_case(string name, string expected) =>
        Assert.Equal(expected, RubyEncoding.Find(name).Name);

    [Theory]
    [InlineData("")]
    [InlineData("UTF_8")]
    [InlineData("UTF-7")]
    [InlineData("UTF-16")]
    public void Unknown_and_dummy_encodings_are_not_found(string name)
    {
        Assert.False(RubyEncoding.TryFind(name, out _));
        Assert.Equal($"unknown encoding name - {name}", Assert.Throws<ArgumentException>(() => RubyEncoding.Find(name)).Message);
    }

    [Fact]
    public void The_catalog_has_each_of_Rubys_real_encodings_once()
    {
        Assert.Equal(94, RubyEncoding.All.DistinctBy(encoding => encoding.Name).Count());
        Assert.All(RubyEncoding.All, encoding => Assert.All(encoding.Names, name => Assert.Same(encoding, RubyEncoding.Find(name))));
    }

    [Theory]
    [InlineData("UTF-8", "61E38182F09F9880", true)]
    [InlineData("UTF-8", "EDA080", false)]
    [InlineData("US-ASCII", "80", false)]
    [InlineData("BINARY", "80FF", true)]
    [InlineData("Shift_JIS", "955CB1", true)]
    [InlineData("Shift_JIS", "9520", false)]
    [InlineData("EUC-JP", "8FB0A18EB1", true)]
    [InlineData("EUC-JP", "8FB0", false)]
    [InlineData("EUC-TW", "8EA2A1A1", true)]
    [InlineData("GB18030", "81308130", true)]
    [InlineData("GB18030", "813081", false)]
    [InlineData("GBK", "81308130", false)]
    [InlineData("UTF-16LE", "3DD800DE", true)]
    [InlineData("UTF-16BE", "D83D0041", false)]
    [InlineData("UTF-16BE", "004100", false)]
    [InlineData("UTF-32BE", "00110000", false)]
    [InlineData("CESU-8", "EDA0BDEDB880", true)]
    [InlineData("CESU-8", "F09F9880", false)]
    public void Bytes_are_valid_where_Ruby_says_so(string name, string hex, bool expected) =>
        Assert.Equal(expected, RubyEncoding.Find(name).IsValid(Convert.FromHexString(hex)));

    [Theory]
    [MemberData(nameof(Names))]
    public void Reading_forwards_agrees_with_finding_a_start_and_with_writing(string name)
    {
        RubyEncoding encoding = RubyEncoding.Find(name);
        byte[] telling = Convert.FromHexString("0000000130415C80818E8F9CA0A1A1B0B8D8DCE3EDEDF0FE");
        byte[] written = new byte[encoding.MaxWidth];
        var random = new Random(1);
        for (int round = 0; round < 300; round++)
        {
            byte[] text = random.GetItems(telling, random.Next(1, 24));
            for (int start = 0; start < text.Length;)
            {
                (int code, int width) = encoding.Read(text, start);
                for (int index = start; index < start + width; index++)
                {
                    int found = encoding.CharacterStart(text, index);
                    Assert.True(found == start, $"{Convert.ToHexString(text)} at {index}: expected {start}, got {found}");
                }

                Assert.Equal(code == CodePoint.Invalid ? [] : text[start..(start + width)], written[..encoding.Write(code, written)]);
                start += width;
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_encoding_has_its_classes_and_case_pairs(string name)
    {
        RubyEncoding encoding = RubyEncoding.Find(name);
        foreach (PosixClass posixClass in Enum.GetValues<PosixClass>())
        {
            CodePointSet printable = CodePointSet.Range(' ', '~');
            Assert.Equal(AsciiClasses.Of(posixClass).Intersect(printable), encoding.Class(posixClass).Intersect(printable));
        }

        Assert.Equal(AsciiClasses.Of(PosixClass.Word), encoding.BoundaryWord.Intersect(CodePointSet.Ascii));
        Assert.Equal(['Q', 'q'], encoding.CaseFolding.Equivalents('Q').Members());
        Assert.Equal(['Q', 'q'], encoding.ClassFolding.Equivalents('q').Members());
    }
}
