using System.Globalization;
using System.Numerics;
using static RubyRegex.Tests.Api.Answers;

namespace RubyRegex.Tests.Api;

public class StringScannerTests
{
    private static readonly Regexp Word = new(@"(?<first>\w)(?<rest>\w+)?");

    [Fact]
    public void Scanning_moves_and_checking_does_not()
    {
        var scanner = new StringScanner("ab cd, e");
        Assert.Equal(("ab", 2, 0), (scanner.Check(Word), scanner.Match(Word), scanner.Position));
        Assert.Equal(("ab", null, 1), (scanner.Scan(Word), scanner.Scan(Word), scanner.Skip(" ")));
        Assert.Equal(("cd,", 3, 3), (scanner.CheckUntil(","), scanner.Exist(","), scanner.SkipUntil(",")));
        Assert.Equal((" e", true), (scanner.ScanUntil(Word), scanner.IsAtEnd));
        Assert.Equal(("ab cd, ", "e", ""), (scanner.PreMatch, scanner.Matched, scanner.PostMatch));
    }

    [Fact]
    public void It_describes_the_last_match()
    {
        var scanner = new StringScanner(" a b") { Position = -3 };
        scanner.Scan(Word);
        Assert.Equal((3, 1, "a", "a"), (scanner.Size, scanner.MatchedSize, scanner["first"], scanner[-3]));
        Assert.Equal(("a|nil", "nil|a"), (Join(scanner.Captures), Join(scanner.ValuesAt("rest", 0))));
        Assert.Throws<RegexpIndexException>(() => scanner["other"]);
        scanner.Scan(Word);
        Assert.Equal(
            (false, null, null, "[first, ]|[rest, ]"), (scanner.IsMatched, scanner.Size, scanner["other"], Join(scanner.NamedCaptures)));
    }

    [Theory]
    [InlineData(@"\Ab", "b", null)]
    [InlineData(@"\bb", "b", null)]
    [InlineData("(?<=a)b", null, "b")]
    [InlineData(@"\Gb", "b", "b")]
    public void Only_a_fixed_anchor_sees_the_text_before(string pattern, string? moving, string? whenFixed)
    {
        Same(moving, new StringScanner("ab") { Position = 1 }.Scan(new Regexp(pattern)), pattern, "ab");
        Same(whenFixed, new StringScanner("ab", fixedAnchor: true) { Position = 1 }.Scan(new Regexp(pattern)), pattern, "ab");
    }

    [Fact]
    public void Positions_count_code_units()
    {
        var chars = new StringScanner("😀é\nx");
        var bytes = new ByteStringScanner(new("😀é\nx"));
        Assert.Equal(("😀", 2, 1, 4), (chars.GetChar(), chars.Position, chars.CharacterPosition, chars.BytePosition));
        Assert.Equal(("😀", 4, 0xC3, 0xA9), (bytes.GetChar()!.ToString(), bytes.Position, bytes.ScanByte(), bytes.PeekByte()));
        Assert.Equal((2, "A90A UTF-8"), (bytes.CharacterPosition, Hex(bytes.Peek(2))));
        Assert.Equal((false, 2, true), (chars.IsAtLineStart, chars.SkipUntil("\n"), chars.IsAtLineStart));
        Assert.Throws<ArgumentOutOfRangeException>(() => chars.Position = 6);
    }

    [Fact]
    public void Unscan_undoes_one_step()
    {
        var scanner = new StringScanner("ab");
        scanner.GetChar();
        scanner.Concat("c");
        scanner.Unscan();
        Assert.Equal("abc", scanner.Rest);
        Assert.Throws<InvalidOperationException>(scanner.Unscan);
    }

    [Theory]
    [InlineData("-0x1Fz", 16, "-31", 5)]
    [InlineData("0xz", 16, "0", 1)]
    [InlineData("+1_2", 10, "1", 2)]
    [InlineData("+", 10, null, 0)]
    [InlineData("1234567890123456789012345678901234567890a", 10, "1234567890123456789012345678901234567890", 40)]
    public void ScanInteger_reads_a_sign_a_prefix_and_digits(string text, int radix, string? expected, int position)
    {
        var scanner = new StringScanner(text);
        BigInteger? value = scanner.ScanInteger(radix);
        Assert.Equal((expected, position), (value?.ToString(CultureInfo.InvariantCulture), scanner.Position));
    }

    [Fact]
    public void Inspect_shows_the_text_around_the_position()
    {
        var scanner = new StringScanner("test string here") { Position = 7 };
        Assert.Equal("""#<StringScanner 7/16 "...st st" @ "ring ...">""", scanner.Inspect());
        scanner.Terminate();
        Assert.Equal("#<StringScanner fin>", scanner.Inspect());
    }

    [Fact]
    public void A_failed_attempt_allocates_nothing()
    {
        var scanner = new StringScanner("!?");
        Assert.Equal(0, Allocated(() => _ = scanner.Scan(Word) ?? scanner.ScanUntil(Word) ?? scanner.Scan("x")));
    }

    [Fact]
    public void Text_added_in_pieces_that_cut_characters_is_scanned_as_a_whole()
    {
        string text = string.Concat(Enumerable.Repeat("aé😀 ", 200));
        var word = new Regexp(@"\S+ ");
        var scanner = new StringScanner("");
        var bytes = new ByteStringScanner(new(""));
        text.Chunk(3).ToList().ForEach(piece => scanner.Concat(new(piece)));
        new ByteString(text).Bytes.ToArray().Chunk(3).ToList().ForEach(piece => bytes.Concat(new(piece, RubyEncoding.Utf8)));
        for (int count = 1; count <= 200; count++)
        {
            Assert.Equal(("aé😀 ", 4 * count, 8 * count), (scanner.Scan(word), scanner.CharacterPosition, scanner.BytePosition));
            Assert.Equal(("aé😀 ", 4 * count), (bytes.Scan(word)?.ToString(), bytes.CharacterPosition));
        }

        ByteString before = bytes.Text;
        bytes.Concat(new([0xC3], RubyEncoding.Utf8));
        Assert.Equal((text, text, true, false), (scanner.Text, before.ToString(), before.IsValid, bytes.Text.IsValid));
        scanner.Text = "b ";
        Assert.Equal("b ", scanner.Scan(word));
    }

    [Fact]
    public void A_long_text_is_found_where_a_plain_search_finds_it()
    {
        var random = new Random(1);
        for (int round = 0; round < 300; round++)
        {
            string text = string.Concat(random.GetItems(["ab", "abab", "abababab", "ababababababa"], 60));
            string needle = string.Concat(text.AsSpan(random.Next(text.Length - 70), 66), round % 3 == 0 ? "bb" : "a");
            int index = text.IndexOf(needle, StringComparison.Ordinal);
            Assert.Equal(index < 0 ? null : index + needle.Length, new StringScanner(text).SkipUntil(needle));
        }
    }
}
