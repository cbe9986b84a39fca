using RubyRegex.Syntax;

namespace RubyRegex.Api;

/// <summary>Joins the pieces of an interpolated literal. Ruby checks each by itself, so no character or escape can span two.</summary>
internal static class Interpolation
{
    public static ByteString Join(IReadOnlyList<ByteString> pieces, LiteralFlags flags)
    {
        if (pieces.Count == 0)
        {
            throw new ArgumentException("A literal has at least its first text, which may be empty.", nameof(pieces));
        }

        // The script's own text was checked when it was parsed, before any value.
        var own = new ByteString[(pieces.Count + 1) / 2];
        for (int i = 0; i < own.Length; i++)
        {
            ByteString text = Require.NotNull(pieces[2 * i]);
            own[i] = text.WithEncoding(flags.EncodingOfPiece(text, isFirst: i == 0));
            FixedEncodingOf(own[i], flags.Options, LiteralFlags.ErrorClass);
        }

        // An empty text counts as the first piece only before a value that stands alone.
        bool startsWithValue = own[0].Length == 0 && (pieces.Count > 3 || (pieces.Count == 3 && own[1].Length > 0));
        RubyEncoding? fixedEncoding = null;
        var source = new TextBuilder<byte>(
            stackalloc char[TextBuilder<byte>.StackChars], (startsWithValue ? Require.NotNull(pieces[1]) : own[0]).Encoding);
        for (int i = 0; i < pieces.Count; i++)
        {
            ByteString piece = i % 2 == 0 ? own[i / 2] : Require.NotNull(pieces[i]);
            if (flags.EncodingFlag == 'n' && piece.Encoding != RubyEncoding.Binary)
            {
                piece = piece.IsAscii
                    ? piece.WithEncoding(RubyEncoding.Binary)
                    : throw Refusal(SyntaxError.CharacterInBinaryPattern.Reason, piece);
            }

            RubyEncoding? encoding = FixedEncodingOf(piece, flags.Options, "ArgumentError");
            if (encoding is not null && (fixedEncoding ??= encoding) != encoding)
            {
                throw Refusal($"encoding mismatch in dynamic regexp : {fixedEncoding.Name} and {encoding.Name}", piece);
            }

            source.Append(Subject.Of(piece));
        }

        ByteString joined = source.Finish().Text;
        return joined.WithEncoding(fixedEncoding ?? joined.Encoding);
    }

    private static RubyEncoding? FixedEncodingOf(ByteString piece, RegexpOptions options, string errorClass)
    {
        if (piece.IsAscii && piece.Bytes.IndexOf((byte)'\\') < 0)
        {
            return null;
        }

        try
        {
            return PreparedPattern.FixedEncodingOf(new(piece.Memory, piece.Encoding), options);
        }
        catch (RegexpSyntaxException error)
        {
            throw new RegexpSyntaxException(error.Reason, error.Kind, error.Reason, error.Pattern, error.Offset).RaisedAs(errorClass);
        }
    }

    private static RegexpSyntaxException Refusal(string reason, ByteString piece) =>
        new(reason, RegexpErrorKind.InvalidEncoding, reason, piece.ToString(), 0);
}
