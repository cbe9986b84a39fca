namespace RubyRegex.Api;

/// <summary>Ruby's rules for broken strings, and for putting two strings together.</summary>
internal static class EncodingRules
{
    public static ByteString RequireValid(ByteString text) => text.IsValid
        ? text
        : throw new RegexpEncodingException($"invalid byte sequence in {text.Encoding.Name}", isCompatibilityError: false);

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

    /// <summary>Replaces a stretch as <c>sub</c> does: the value's encoding wins when all that remains of the text is ASCII.</summary>
    public static ByteString Splice(ByteString text, int start, int end, ByteString value)
    {
        ReadOnlySpan<byte> before = text.Bytes.Slice(0, start);
        ReadOnlySpan<byte> after = text.Bytes.Slice(end);
        RubyEncoding encoding = Compatible(text, value) ??
            (text.Encoding.IsAsciiCompatible && Spans.IsAscii(before) && Spans.IsAscii(after)
                ? value.Encoding
                : throw Incompatible(text.Encoding, value.Encoding));
        return ByteString.Wrap((byte[])[.. before, .. value.Bytes, .. after], encoding);
    }

    public static RegexpEncodingException Incompatible(RubyEncoding first, RubyEncoding second) =>
        new($"incompatible character encodings: {first.InspectName} and {second.InspectName}", isCompatibilityError: true);
}
