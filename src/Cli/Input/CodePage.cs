using System.Text;

namespace RubyRegex.Cli;

/// <summary>What the tool must know about .NET's encodings, by their numbers, beyond what they say of themselves.</summary>
internal static class CodePage
{
    public const int Utf8 = 65001, Utf16 = 1200, Utf16BigEndian = 1201, Utf32 = 12000, Utf32BigEndian = 12001;

    private const int Japanese = 932, Gb18030 = 54936;

    /// <summary>Seven codes of JIS X 0208, as Ruby reads them and as .NET does. Both readings are in wide use.</summary>
    private const string JisInRuby = "\u2014\u301C\u2016\u2212\u00A2\u00A3\u00AC";
    private const string JisInDotNet = "\u2015\uFF5E\u2225\uFF0D\uFFE0\uFFE1\uFFE2";

    public static bool IsUnicode(int page) => page is Utf8 or Utf16 or Utf16BigEndian or Utf32 or Utf32BigEndian;

    /// <summary>Whether a character's bytes depend on its neighbours: in ISO-2022, HZ and ISCII.</summary>
    public static bool HasShifts(int page) => page is (>= 50220 and <= 50225) or 52936 or (>= 57002 and <= 57011);

    /// <summary>Whether private-use characters are meant. Elsewhere .NET gives them for codes that it has no character for.</summary>
    public static bool HasPrivateUse(int page) => IsUnicode(page) || page is Japanese or Gb18030;

    /// <summary>What a Japanese code page reads in place of a character that it lacks, if anything.</summary>
    public static char? LookAlike(int page, int code) =>
        page is Japanese or 20932 or 51932 or (>= 50220 and <= 50222)
        && code <= char.MaxValue && JisInRuby.IndexOf((char)code) is >= 0 and int index
            ? JisInDotNet[index]
            : null;

    /// <summary>Turns .NET's reading into the standard's, which is also Ruby's, or back: each of a pair becomes the other.</summary>
    public static string Correct(int page, string text)
    {
        string? pairs = page switch
        {
            // ISO-8859-7 and ISO-8859-8 have been revised since these tables were made, and IBM864 has been extended.
            28597 => "\u02BD\u2018" + "\u02BC\u2019" + "\uF7C2\u20AC" + "\uF7C3\u20AF" + "\uF7C4\u037A",
            28598 => "\u203E\u00AF" + "\uF7BF\u200E" + "\uF7C0\u200F",
            864 => "\u009F\uFE73" + "\uF8BF\u20AC",

            // EUC-KR's table has a wrong syllable for B4 D3.
            51949 => "\uB2D6\uB2D2",
            _ => null,
        };
        return pairs is null || !text.AsSpan().ContainsAny(pairs) ? text : string.Create(text.Length, (text, pairs), Swap);

        static void Swap(Span<char> result, (string Text, string Pairs) given)
        {
            for (int i = 0; i < result.Length; i++)
            {
                result[i] = given.Pairs.IndexOf(given.Text[i]) is >= 0 and int place ? given.Pairs[place ^ 1] : given.Text[i];
            }
        }
    }

    /// <summary>The number for one of .NET's names, or for a number with or without CP; zero when there is none.</summary>
    public static int Named(string name)
    {
        try
        {
            bool isNumbered = int.TryParse(name.StartsWith("CP", StringComparison.OrdinalIgnoreCase) ? name[2..] : name, out int number);
            return (isNumbered && number > 0 ? Encoding.GetEncoding(number) : Encoding.GetEncoding(name)).CodePage;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return 0;
        }
    }
}
