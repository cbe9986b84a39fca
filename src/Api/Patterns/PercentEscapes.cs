using System.Globalization;
using System.Text;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Api;

/// <summary>
/// How a saved form spells what a line of a file might not keep: a byte as <c>%XX</c>, a lone surrogate as <c>%uXXXX</c>.
/// </summary>
internal static class PercentEscapes
{
    private const string SurrogatePrefix = "%u";
    private const int SurrogateDigits = 4;
    private const int ByteDigits = 2;

    public static string Write(string text) => Write(new PatternSource(text));

    public static string Write(PatternSource source)
    {
        var written = new StringBuilder(source.Length);
        bool isText = source.Encoding == RubyEncoding.Utf8;
        for (int index = 0; index < source.Length;)
        {
            (int code, int width) = isText ? source.Read(index) : RubyEncoding.UsAscii.Read(source.Bytes.Span, index);
            bool isPlain = code switch
            {
                ' ' => index + 1 < source.Length,
                < ' ' or '%' or (>= 0x7F and <= 0xA0) or 0x1680 or (>= 0x2000 and <= 0x206F) or 0x3000 or CodePoint.Invalid => false,
                _ => true,
            };
            written.Append(
                isPlain ? char.ConvertFromUtf32(code)
                : source.Text is null ? Spell(source.Bytes.Slice(index, width).ToArray())
                : code == CodePoint.Invalid ? SurrogatePrefix + ((int)source.Text[index]).ToString("X4", CultureInfo.InvariantCulture)
                : Spell(Encoding.UTF8.GetBytes(char.ConvertFromUtf32(code))));
            index += width;
        }

        return written.ToString();
    }

    public static bool HasSurrogate(string written) => written.Contains(SurrogatePrefix);

    public static PatternSource ReadSource(string written, RubyEncoding encoding)
    {
        bool isText = encoding == RubyEncoding.Utf8;
        return isText && (HasSurrogate(written) || encoding.IsValid(ReadBytes(written))) ? new(ReadText(written))
            : isText || Spans.IsAscii(written.AsSpan()) ? new(ReadBytes(written), encoding)
            : throw SavedForm.Malformed($"needs %XX for each byte of {encoding.Name} beyond ASCII");
    }

    public static string ReadText(string written) => string.Concat(written.Split([SurrogatePrefix], StringSplitOptions.None).Select(
        static (piece, index) => index == 0
            ? Encoding.UTF8.GetString(ReadBytes(piece))
            : (char)LeadingHex(piece, SurrogateDigits) + Encoding.UTF8.GetString(ReadBytes(piece.Substring(SurrogateDigits)))));

    public static ushort Hex(string digits) =>
        ushort.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort value)
            ? value
            : throw SavedForm.Malformed($"has '{digits}' where hex digits should be");

    private static ushort LeadingHex(string piece, int digits) => Hex(piece.Length < digits ? "%" + piece : piece.Substring(0, digits));

    private static string Spell(byte[] bytes) => "%" + BitConverter.ToString(bytes).Replace('-', '%');

    private static byte[] ReadBytes(string written)
    {
        string[] pieces = written.Split('%');
        List<byte> bytes = [.. Encoding.UTF8.GetBytes(pieces[0])];
        foreach (string piece in pieces.Skip(1))
        {
            bytes.Add((byte)LeadingHex(piece, ByteDigits));
            bytes.AddRange(Encoding.UTF8.GetBytes(piece.Substring(ByteDigits)));
        }

        return [.. bytes];
    }
}
