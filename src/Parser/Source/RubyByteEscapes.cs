using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Reads the escapes that stand for bytes, as Ruby does in strings: <c>\xE9</c>, <c>\351</c>, <c>\M-\ca</c>.</summary>
internal static class RubyByteEscapes
{
    private const int MaxCharacterWidth = 4;
    private const int ControlMask = 0x1F;
    private const int MetaBit = 0x80;

    // In each of Ruby's encodings, any unfinished character can be finished with these.
    private static ReadOnlySpan<byte> TrailBytes => [0xA1, 0x81, 0x30, 0xE0, 0xF0, 0xF5];

    /// <summary>Reads as many escapes as make one character, and gives its code.</summary>
    public static int ReadCharacter(SourceCursor cursor)
    {
        int start = cursor.Offset;
        Span<byte> bytes = stackalloc byte[MaxCharacterWidth];
        for (int count = 1; ; count++)
        {
            bytes[count - 1] = ReadByte(cursor);
            int code = cursor.Encoding.Read(bytes[..count], 0).Code;
            if (code != CodePoint.Invalid)
            {
                return code;
            }

            if (!CanBeFinished(cursor.Encoding, bytes, count))
            {
                throw cursor.Error(SyntaxError.BadEscapedCharacter, start);
            }

            if (cursor.Peek() != '\\')
            {
                throw cursor.Error(SyntaxError.ShortEscapedCharacter, start);
            }
        }
    }

    /// <summary>Reads one escape, from its backslash.</summary>
    public static byte ReadByte(SourceCursor cursor)
    {
        int start = cursor.Offset;
        (bool isControl, bool isMeta) = (false, false);
        int code;
        do
        {
            cursor.Offset++;
            code = cursor.Peek();
            if (code is not ('M' or 'C' or 'c'))
            {
                code = ReadValue(cursor, start);
                break;
            }

            cursor.Offset++;
            ref bool seen = ref code == 'M' ? ref isMeta : ref isControl;
            if (seen && (code != 'C' || cursor.Peek() == '-'))
            {
                throw cursor.Error(code == 'M' ? SyntaxError.DuplicateMetaEscape : SyntaxError.DuplicateControlEscape, start);
            }

            if ((code != 'c' && !cursor.TrySkip('-')) || cursor.Peek() is SourceCursor.End or >= CodePoint.AsciiLimit)
            {
                throw cursor.Error(code == 'M' ? SyntaxError.ShortMetaEscape : SyntaxError.ShortControlEscape, start);
            }

            seen = true;
            code = cursor.Peek();
            cursor.Offset += code == '\\' ? 0 : 1;
        }
        while (code == '\\');

        return (byte)((isControl ? code & ControlMask : code) | (isMeta ? MetaBit : 0));
    }

    private static int ReadValue(SourceCursor cursor, int start)
    {
        if (cursor.ReadDigits(Digits.Octal, 3, out int value) > 0)
        {
            return value <= byte.MaxValue ? value : throw cursor.Error(SyntaxError.BadEscapeCode, start);
        }

        int letter = cursor.Peek();
        cursor.Offset++;
        return letter switch
        {
            SourceCursor.End => throw cursor.Error(SyntaxError.ShortEscape, start),
            'x' => cursor.ReadDigits(Digits.Hex, 2, out value) > 0 ? value : throw cursor.Error(SyntaxError.BadHexEscape, start),
            '\\' => '\\',
            _ => letter == 'b' ? null : CharacterEscapes.ControlCharacter(letter),
        } ?? throw cursor.Error(SyntaxError.UnexpectedEscape, start);
    }

    private static bool CanBeFinished(RubyEncoding encoding, Span<byte> bytes, int count)
    {
        if (count >= Math.Min(encoding.MaxWidth, bytes.Length))
        {
            return false;
        }

        foreach (byte trail in TrailBytes)
        {
            bytes[count] = trail;
            if (encoding.Read(bytes[..(count + 1)], 0).Code != CodePoint.Invalid || CanBeFinished(encoding, bytes, count + 1))
            {
                return true;
            }
        }

        return false;
    }
}
