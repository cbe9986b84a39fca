using System.Text;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Api;

/// <summary>A pattern as text: Ruby's <c>source</c>, <c>inspect</c> and <c>to_s</c>, and the letters of its flags.</summary>
internal static class RegexpText
{
    public const RegexpOptions LetterOptions = RegexpOptions.IgnoreCase | RegexpOptions.Extended | RegexpOptions.Multiline;

    public static ByteString ToBytes(PatternSource source, RubyEncoding encoding) =>
        new(source.Text is null ? source.Bytes : Encoding.UTF8.GetBytes(source.Text), encoding, CodeRange.Unknown);

    /// <summary>The opposite of <see cref="ByteString.ToString"/>, for a name or a message.</summary>
    public static ByteString FromChars(string text, RubyEncoding encoding)
    {
        if (!encoding.IsUnicode)
        {
            return new(text.Select(static unit => (byte)unit).ToArray(), encoding, CodeRange.Unknown);
        }

        List<byte> bytes = [];
        Span<byte> character = stackalloc byte[encoding.MaxWidth];
        for (int index = 0; index < text.Length; index += char.IsSurrogatePair(text, index) ? 2 : 1)
        {
            int code = Utf16Rules.Read(text.AsSpan(), index).Code;
            bytes.AddRange(character.Slice(0, encoding.Write(code == CodePoint.Invalid ? '\uFFFD' : code, character)).ToArray());
        }

        return new(bytes.ToArray(), encoding, CodeRange.Unknown);
    }

    public static ByteString Inspect(ParsedPattern pattern)
    {
        string suffix = (pattern.Options & RegexpOptions.NoEncoding) != 0 ? "n" : "";
        if (pattern.Source.Encoding == RubyEncoding.Utf8)
        {
            return new ByteString(SourceRenderer.ForMessage(pattern.Source, pattern.Options) + suffix).WithEncoding(pattern.Encoding);
        }

        // The slashes and flags are ASCII even around a source in UTF-16.
        ReadOnlySpan<byte> body = SourceRenderer.Escape(pattern.Source, escapeNonAscii: true).Bytes.Span;
        byte[] bytes = [(byte)'/', .. body, (byte)'/', .. Encoding.ASCII.GetBytes(SourceRenderer.Flags(pattern.Options) + suffix)];
        return new(bytes, pattern.Encoding.IsAsciiCompatible ? pattern.Encoding : RubyEncoding.UsAscii, CodeRange.Unknown);
    }

    /// <summary>Ruby's <c>to_s</c>: a group that carries the flags with it.</summary>
    public static ByteString Embeddable(ParsedPattern pattern, bool escapeSlash)
    {
        // Ruby tries the group's body without its first pass, so to it [\u{23}-b] holds the empty range }-b and the group stays.
        (PatternSource source, RegexpOptions options) = Unwrap(pattern, asWritten: true) ?? (pattern.Source, pattern.Options);
        string off = SourceRenderer.Flags(~options);
        var builder = new TextBuilder<byte>(stackalloc char[TextBuilder<byte>.StackChars], pattern.Encoding);
        builder.AppendAscii($"(?{SourceRenderer.Flags(options)}{(off.Length > 0 ? "-" : "")}{off}:");
        builder.Append(Subject.Of(ToBytes(SourceRenderer.Escape(source, escapeNonAscii: false, escapeSlash), pattern.Encoding)));
        builder.AppendAscii(")");
        return builder.Finish().Text;
    }

    /// <summary>Moves the flags of any leading <c>(?i)</c>, and of one <c>(?i:…)</c> around the rest, out of the source.</summary>
    /// <returns>What remains, or <see langword="null"/> when the source starts with some other kind of group.</returns>
    public static (PatternSource Source, RegexpOptions Options)? Unwrap(ParsedPattern pattern) =>
        Unwrap(pattern, asWritten: false);

    private static (PatternSource Source, RegexpOptions Options)? Unwrap(ParsedPattern pattern, bool asWritten)
    {
        const int ShortestGroup = 4;
        PatternSource source = pattern.Source;
        RegexpOptions options = pattern.Options;
        int index = 0;
        while (source.Length - index >= ShortestGroup && UnitAt(index) == '(' && UnitAt(index + 1) == '?')
        {
            index += 2;
            options |= ReadLetters();
            if (UnitAt(index) == '-')
            {
                index++;
                options &= ~ReadLetters();
            }

            int closer = UnitAt(index++);
            if (closer != ')')
            {
                // The last parenthesis closes this group only if what lies between is a pattern by itself.
                bool isGroup = closer == ':' && UnitAt(source.Length - 1) == ')';
                return isGroup && Slice(index, source.Length - 1) is var body && IsPattern(body) ? (body, options) : null;
            }
        }

        return (Slice(index, source.Length), options);

        bool IsPattern(PatternSource body) => PatternParser.Accepts(() => asWritten
            ? PatternParser.ParseAsWritten(body, options, pattern.Syntax, pattern.Encoding)
            : PatternParser.Parse(body, options, pattern.Syntax));

        int UnitAt(int at) => at >= source.Length ? -1 : source.Text is null ? source.Bytes.Span[at] : source.Text[at];

        PatternSource Slice(int start, int end) =>
            source.Text is null
                ? new(source.Bytes.Slice(start, end - start), source.Encoding)
                : new(source.Text.Substring(start, end - start));

        RegexpOptions ReadLetters()
        {
            RegexpOptions letters = RegexpOptions.None;
            for (; OptionFlags.OptionOf(UnitAt(index)) is not RegexpOptions.None and var option; index++)
            {
                letters |= option;
            }

            return letters;
        }
    }
}
