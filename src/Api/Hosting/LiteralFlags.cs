using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Api;

/// <summary>What the letters after a literal mean.</summary>
/// <param name="Options">The options.</param>
/// <param name="EncodingFlag">The last of <c>n</c>, <c>e</c>, <c>s</c> and <c>u</c>, if there is one.</param>
internal readonly record struct LiteralFlags(RegexpOptions Options, char EncodingFlag)
{
    /// <summary>Ruby finds the mistakes in a literal's own text when it parses the script.</summary>
    public const string ErrorClass = "SyntaxError";

    private RubyEncoding? Asked => EncodingFlag == default ? null : OptionFlags.EncodingOf(EncodingFlag);

    public static LiteralFlags Read(string flags) => OptionFlags.ReadLiteralFlags(flags) is var (options, encodingFlag)
        ? new(options, encodingFlag)
        : throw new ArgumentException($"unknown regexp option - {flags}").RaisedAs(ErrorClass);

    /// <summary>The encoding of a literal that has nothing interpolated.</summary>
    /// <remarks>
    /// A flag can be at odds with the script's characters only if no escape has already spelt one: <c>/\xC3\xA9é/e</c> is valid.
    /// </remarks>
    public RubyEncoding EncodingOfWhole(ReadOnlySpan<byte> text, RubyEncoding script)
    {
        if (Asked is not { } asked)
        {
            return script == RubyEncoding.UsAscii && EscapesIn(text, script) == Escapes.Bytes ? RubyEncoding.Binary : script;
        }

        return asked == script || (EscapesIn(text, script) is var escapes && escapes != Escapes.None) || Spans.IsAscii(text)
            ? asked
            : throw OptionFlags.Mismatch(EncodingFlag, new(text.ToArray(), script), Spans.AsciiPrefixLength(text)).RaisedAs(ErrorClass);
    }

    /// <summary>The encoding of the script's own text in an interpolated literal. There a flag overrides any other.</summary>
    public RubyEncoding EncodingOfPiece(ByteString text, bool isFirst)
    {
        Escapes escapes = EscapesIn(text.Bytes, text.Encoding);
        return Asked ?? (text.Encoding == RubyEncoding.UsAscii && (isFirst || escapes == Escapes.Bytes) ? RubyEncoding.Binary
            : !isFirst && escapes == Escapes.Unicode ? RubyEncoding.Utf8
            : text.Encoding);
    }

    /// <summary>The kinds of escape that spell something beyond ASCII. Only a script in UTF-8 may have both.</summary>
    private static Escapes EscapesIn(ReadOnlySpan<byte> text, RubyEncoding script)
    {
        Escapes found = script.IsValid(text)
            ? Escapes.None
            : throw new ArgumentException($"invalid multibyte char ({script.Name})").RaisedAs(ErrorClass);
        for (int index = 0; index < text.Length - 1; index += script.Read(text, index).Width)
        {
            if (text[index] == '\\')
            {
                found |= text.Slice(++index) switch
                {
                    [(byte)'x', var high, var low, ..] when DigitOf(high) >= 8 && DigitOf(low) >= 0 => Escapes.Bytes,
                    [(byte)'2' or (byte)'3', >= (byte)'0' and <= (byte)'7', >= (byte)'0' and <= (byte)'7', ..] => Escapes.Bytes,
                    [(byte)'M', ..] => Escapes.Bytes,
                    [(byte)'u', .. var digits] when SpellsNonAscii(digits) => Escapes.Unicode,
                    _ => Escapes.None,
                };
            }
        }

        return found == (Escapes.Bytes | Escapes.Unicode) && script != RubyEncoding.Utf8
            ? throw new ArgumentException($"UTF-8 mixed within {script.Name} source").RaisedAs(ErrorClass)
            : found;
    }

    /// <summary>For what follows <c>\u</c>: four digits, or a list in braces.</summary>
    private static bool SpellsNonAscii(ReadOnlySpan<byte> text)
    {
        int code = 0, end = text is [(byte)'{', ..] ? text.IndexOf((byte)'}') : Math.Min(text.Length, 4);
        for (int i = 0; i < end && code < CodePoint.AsciiLimit; i++)
        {
            code = DigitOf(text[i]) is >= 0 and int digit ? (code * 16) + digit : 0;
        }

        return code >= CodePoint.AsciiLimit;
    }

    private static int DigitOf(byte unit) => unit < '0' ? -1 : "0123456789abcdef"u8.IndexOf((byte)(unit | 0x20));

    [Flags]
    private enum Escapes
    {
        None = 0,
        Bytes = 1,
        Unicode = 2,
    }
}
