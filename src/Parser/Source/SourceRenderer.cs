using System.Globalization;
using System.Text;
using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Writes a source as Ruby shows it between slashes, in messages, in <c>Regexp#inspect</c> and in <c>Regexp#to_s</c>.</summary>
internal static class SourceRenderer
{
    /// <summary>The letters after the closing slash: <c>m</c>, <c>i</c> and <c>x</c>, in that order.</summary>
    public static string Flags(RegexpOptions options) =>
        ((options & RegexpOptions.Multiline) != 0 ? "m" : "") +
        ((options & RegexpOptions.IgnoreCase) != 0 ? "i" : "") +
        ((options & RegexpOptions.Extended) != 0 ? "x" : "");

    /// <summary>What <c>inspect</c> and <c>to_s</c> put between their delimiters: a string for a string, bytes for bytes.</summary>
    /// <param name="source">The source.</param>
    /// <param name="escapeNonAscii">Whether characters beyond ASCII are written as <c>\u3042</c> or <c>\x{82A0}</c>.</param>
    /// <param name="escapeSlash">Whether <c>/</c> gets a backslash, as it does everywhere but in <c>Regexp.union</c>.</param>
    public static PatternSource Escape(PatternSource source, bool escapeNonAscii, bool escapeSlash = true)
    {
        // Code units are gathered as chars whatever their width, so that one loop serves both kinds of source.
        var units = new StringBuilder(source.Length);
        bool isEscaped = false;
        for (int index = 0; index < source.Length;)
        {
            (int code, int width) = source.Read(index);
            string? replacement = isEscaped || (code == '/' && !escapeSlash) ? null : Replacement(source, index, code, escapeNonAscii);
            units.Append(replacement);
            if (replacement is null || code == '/')
            {
                for (int i = index; i < index + width; i++)
                {
                    units.Append(source.Text?[i] ?? (char)source.Bytes.Span[i]);
                }
            }

            isEscaped = code == '\\' && !isEscaped;
            index += width;
        }

        string text = units.ToString();
        return source.Text is null ? new(Arrays.Of(text.Length, i => (byte)text[i]), source.Encoding) : new(text);
    }

    /// <summary>The source between slashes, as an error's message ends.</summary>
    /// <remarks>Ruby leaves UTF-8 as it is only when nothing else needs escaping: <c>/é/</c>, but <c>/\u00E9\//</c>.</remarks>
    public static string ForMessage(PatternSource source, RegexpOptions options)
    {
        if (!source.Encoding.IsAsciiCompatible)
        {
            // Ruby's own message mixes ASCII with the source's wide characters, and cannot be read in any encoding.
            source = new(source.ToString());
        }

        bool isPlain = true;
        for (int index = 0; index < source.Length && isPlain;)
        {
            (int code, int width) = source.Read(index);
            isPlain = code < CodePoint.AsciiLimit
                ? code is >= ' ' and <= '~' and not '/'
                : code != CodePoint.Invalid && source.Encoding == RubyEncoding.Utf8;
            index += width;
        }

        return $"/{(isPlain ? source : Escape(source, escapeNonAscii: true))}/{Flags(options)}";
    }

    private static string? Replacement(PatternSource source, int index, int code, bool escapeNonAscii) => code switch
    {
        '/' => "\\",
        (>= ' ' and <= '~') or (>= '\t' and <= '\r') => null,
        < CodePoint.AsciiLimit => Hex(@"\x", code, "X2"),
        CodePoint.Invalid => source.Text is null ? Hex(@"\x", source.Bytes.Span[index], "X2") : Hex(@"\u", source.Text[index], "X4"),
        _ when !escapeNonAscii => null,
        _ when source.Encoding.IsUnicode => code <= char.MaxValue ? Hex(@"\u", code, "X4") : Hex(@"\u{", code, "X") + "}",
        <= byte.MaxValue => Hex(@"\x", code, "X2"),

        // A code of four bytes has lost its top bit.
        _ => Hex(@"\x{", code > 0xFFFFFF ? code | int.MinValue : code, "X") + "}",
    };

    private static string Hex(string prefix, int value, string format) => prefix + value.ToString(format, CultureInfo.InvariantCulture);
}
