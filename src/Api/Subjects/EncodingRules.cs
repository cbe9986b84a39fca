using RubyRegex.Text;

namespace RubyRegex.Api;

/// <summary>Ruby's rules for broken strings, and for putting two strings together.</summary>
internal static class EncodingRules
{
    // Between them, these can complete any beginning of a character that some encoding can complete at all.
    private static readonly byte[] LaterBytes = [0x80, 0xA1, 0x30, 0x81, 0x00, 0xDC, 0xB0, 0xED];

    public static ByteString RequireValid(ByteString text) => text.IsValid ? text : throw Broken(text.Encoding);

    public static RegexpEncodingException Broken(RubyEncoding encoding) =>
        new($"invalid byte sequence in {encoding.Name}", isCompatibilityError: false);

    /// <summary>The encoding that two strings have once joined, as <c>Encoding.compatible?</c> gives it.</summary>
    public static RubyEncoding? Compatible(ByteString first, ByteString second)
    {
        if (first.Encoding == second.Encoding || second.Length == 0)
        {
            return first.Encoding;
        }

        if (first.Length > 0 && !(first.Encoding.IsAsciiCompatible && second.Encoding.IsAsciiCompatible))
        {
            return null;
        }

        return second.IsAscii && first.Encoding.IsAsciiCompatible ? first.Encoding
            : first.Length == 0 || first.IsAscii ? second.Encoding
            : null;
    }

    public static RubyEncoding Check(ByteString first, ByteString second) =>
        Compatible(first, second) ?? throw Incompatible(first.Encoding, second.Encoding);

    /// <summary>The encoding of what <c>sub</c> makes: the value's wins when all that remains of the text is ASCII.</summary>
    public static RubyEncoding OfSub(ByteString text, int start, int end, ByteString value) =>
        Compatible(text, value) ??
        (text.Encoding.IsAsciiCompatible && Spans.IsAscii(text.Bytes.Slice(0, start)) && Spans.IsAscii(text.Bytes.Slice(end))
            ? value.Encoding
            : throw Incompatible(text.Encoding, value.Encoding));

    public static RegexpEncodingException Incompatible(RubyEncoding first, RubyEncoding second) =>
        new($"incompatible character encodings: {first.InspectName} and {second.InspectName}", isCompatibilityError: true);

    /// <summary>Whether the last bytes of a text are the beginning of a character, and not all of it.</summary>
    public static bool IsCutCharacter(ReadOnlySpan<byte> rest, RubyEncoding encoding) =>
        rest.Length > 0 && rest.Length < encoding.MaxWidth && encoding.Read(rest, 0).Code == CodePoint.Invalid &&
        CanBeCompleted(rest.ToArray(), encoding);

    /// <summary>Whether Ruby takes a byte of a broken text for a part of the character before it.</summary>
    public static bool IsStrayTail(ByteString text, int index) => index > 0 && index < text.Length && text.Encoding.CodecKind switch
    {
        CodecKind.Utf8 => (text.Bytes[index] & 0xC0) == 0x80,
        CodecKind.MultiByte =>
            text.Encoding.Read(text.Bytes, index).Code == CodePoint.Invalid && !IsCutCharacter(text.Bytes.Slice(index, 1), text.Encoding),
        _ => false,
    };

    private static bool CanBeCompleted(byte[] beginning, RubyEncoding encoding) =>
        encoding.Read(beginning, 0).Code != CodePoint.Invalid ||
        (beginning.Length < encoding.MaxWidth && Array.Exists(LaterBytes, later => CanBeCompleted([.. beginning, later], encoding)));
}
