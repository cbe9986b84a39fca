using System.Text;
using System.Text.Json;
using RubyRegex.Cli;

namespace RubyRegex.Tests.Cli;

/// <summary>Files that are not UTF-8. They are given in Latin-1, a character to a byte.</summary>
public sealed class EncodingTests : IDisposable
{
    /// <summary><c>"あ"</c>, whose middle character is the bytes of <c>$"</c>.</summary>
    private const string Iso2022 = "\"\e$B$\"\e(B\"\n";

    private const int Europa = 29001;

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData(Iso2022, 0, "--encoding ISO-2022-JP")]
    [InlineData("\"\n…\e$@0!\e(J\n", 300_000, "--encoding ISO-2022-JP")]
    [InlineData("\e(I\"\e(B\n", 0, "--encoding ISO-2022-JP")]
    [InlineData("\e$)C\n…\x0E\x30\"\x0F\n", 300_000, "--encoding ISO-2022-KR")]
    [InlineData("\e$)A\x0E\x30\"\x0F\n", 0, "convert it")]
    [InlineData("\"\0\0\0\n\0\0\0", 0, "--encoding UTF-32LE")]
    [InlineData("\0\0\0\"\0\0\0\n", 0, "--encoding UTF-32BE")]
    public void A_file_whose_ASCII_bytes_are_other_characters_is_not_rewritten(string contents, int linesBetween, string advice)
    {
        contents = contents.Replace("…", new string('\n', linesBetween));
        CommandResult result = _sandbox.Rbre("replace", "-Wa", "\"", "'", Write(contents));
        Assert.Equal((2, contents), (result.Status, Contents()));
        Assert.Contains(advice, result.Errors);
    }

    [Theory]
    [InlineData("-E ISO-2022-JP \" '", Iso2022, "'\e$B$\"\e(B'\n")]
    [InlineData("\" '", "\e[1m\"\e(B\e[m\e(0q\e(B\n", "\e[1m'\e(B\e[m\e(0q\e(B\n")]
    [InlineData("-E ISO-8859-7 €|‘ ’₯", "5¤¡ª\n", "5¢¥¢¥ª\n")]
    [InlineData(@"-E ISO-8859-8 \u200E ¯", "aýþ\n", "a¯þ\n")]
    [InlineData("-E EUC-KR 닒 x", "´Ó\n", "x\n")]
    [InlineData("-E EUC-JP ～ x", "¡Á\n", "x\n")]
    [InlineData("-E Shift_JIS [一-龥] x", "\u0095\\\n", "x\n")]
    [InlineData("-E ISO-8859-1 -i Ÿ x", "ÿ\n", "x\n")]
    [InlineData(@"-E ISO-8859-1 [^\u0000-\u007F]|\p{Han} x", "aé\n", "ax\n")]
    public void A_file_is_edited_as_its_encoding_reads(string arguments, string contents, string expected)
    {
        Assert.Equal(new CommandResult(0, ""), _sandbox.Rbre(["replace", "-W", .. arguments.Split(' '), Write(contents)]));
        Assert.Equal(expected, Contents());
    }

    [Theory]
    [InlineData("search -E EUC-JP 〜", "no '〜' (U+301C), but '～' (U+FF5E) in its place")]
    [InlineData("search -E Shift_JIS a|[b−]", "no '−' (U+2212), but '－' (U+FF0D) in its place")]
    [InlineData("search -E ISO-2022-JP -F ｱ", "no 'ｱ'")]
    [InlineData(@"search -E ISO-8859-1 -v \u20AC", "no '€'")]
    [InlineData("search -E KOI8-R [α-ω]", "no 'α'")]
    [InlineData("search -E x-Europa a", "has no line feed")]
    [InlineData("search -E GBK --syntax pcre (?<!🌊)a", "no '🌊'")]
    [InlineData("replace -W -E EUC-JP [^〜] x", "no '〜'")]
    [InlineData("replace -W -E EUC-JP a 〜", "which has '～' (U+FF5E) in its place")]
    public void A_character_that_the_encoding_lacks_is_an_error(string arguments, string cause)
    {
        CommandResult result = _sandbox.Rbre([.. arguments.Split(' '), Write("a¡Á\n")]);
        Assert.Equal((2, "", "a¡Á\n"), (result.Status, result.Output, Contents()));
        Assert.Contains(cause, result.Errors);
    }

    [Fact]
    public void A_file_with_a_mark_can_hold_any_character() =>
        Assert.Equal(new CommandResult(0, "語\n"), _sandbox.Rbre("search", "-E", "CP1252", "語", _sandbox.Write("file", "\uFEFF語\n")));

    [Theory]
    [InlineData("Big5-HKSCS", "a\nÆ¡\n")]
    [InlineData("ISO-8859-3", "a\n¥\n")]
    public void A_code_without_a_character_is_reported(string encoding, string contents) =>
        Assert.Contains("line 2 is not valid", _sandbox.Rbre("search", "-E", encoding, "a", Write(contents)).Errors);

    [Theory]
    [InlineData("ISO-2022-JP", "\e$B$\"\e(B x\n", "char_start=2 char_end=3")]
    [InlineData("Shift_JIS", "\u0095\\ x\u0087\u0090\n", "char_start=2 char_end=3 byte_start=3 byte_end=4")]
    [InlineData("Shift_JIS", "\u0087\u0090 x\n", "")]
    [InlineData("EUC-JP", "\u008F°¡\n…x\n", "")]
    [InlineData("US-ASCII", "éé x\n", "char_start=3 char_end=4 byte_start=3 byte_end=4")]
    public void Json_has_only_the_offsets_that_are_known(string encoding, string contents, string expected)
    {
        string file = Write(contents.Replace("…", new string('\n', 300_000)));
        using var record = JsonDocument.Parse(_sandbox.Rbre("search", "--json", "-E", encoding, "x", file).Output);
        Assert.Equal(
            expected,
            string.Join(' ', record.RootElement.GetProperty("groups")[0].EnumerateObject().Skip(3).Select(at => $"{at.Name}={at.Value}")));
    }

    [Fact]
    public void In_every_encoding_a_byte_offset_is_where_the_text_before_it_ends()
    {
        FileEncoding.Named("UTF-8");
        var random = new Random(1);
        int known = 0;
        int[] unlisted = [50220, 50225, 50227, 51932, 51949, 52936, 54936];
        foreach (int page in Encoding.GetEncodings().Select(info => info.CodePage).Union(unlisted).Except([Europa]))
        {
            var format = FileEncoding.Named($"{page}");
            for (int trial = 0; trial < 100 && !format.IsDirect; trial++)
            {
                byte[] raw = new byte[12];
                random.NextBytes(raw);
                (ReadOnlyMemory<byte> text, int firstInvalid) = format.Decode(raw);
                (var block, var position) = (new TextBlock(hasRawLineEnds: true), new FilePosition(format));
                block.Fill(raw, text, byteOffset: 0, firstInvalid);
                position.Enter(block);
                int index = 0;
                foreach (Rune character in Encoding.UTF8.GetString(text.Span).EnumerateRunes())
                {
                    if (position.MoveTo(block, index += character.Utf8SequenceLength).Bytes is long bytes)
                    {
                        string question = $"{page} {Convert.ToHexString(raw)}: ";
                        Assert.Equal(
                            question + Convert.ToHexString(text.Span[..index]),
                            question + Convert.ToHexString(format.Decode(raw.AsMemory(0, (int)bytes)).Text.Span));
                        known++;
                    }
                }
            }
        }

        Assert.True(known > 100_000, $"Only {known} offsets were known.");
    }

    private string Write(string contents) => _sandbox.Write("file", Encoding.Latin1.GetBytes(contents));

    private string Contents() => Encoding.Latin1.GetString(_sandbox.Read("file"));
}
