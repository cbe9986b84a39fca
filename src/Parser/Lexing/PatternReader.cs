using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>The position in a pattern's characters. Positions are indexes of characters; spans and errors give source offsets.</summary>
internal sealed class PatternReader(PatternText text, RubyEncoding encoding, PatternSource source, RegexpOptions options)
{
    /// <summary>What is read past the last character.</summary>
    public const int End = -1;

    // Ruby cuts a name in a message after this many bytes.
    private const int MaxQuotedBytes = 47;

    private readonly int[] _codes = text.Codes;
    private readonly int _sourceLength = source.Length;

    public readonly RubyEncoding Encoding = encoding;

    public readonly int Length = text.Length;

    public int Position;

    public bool AtEnd => Position >= Length;

    public int this[int position] => position < Length ? _codes[position] : End;

    public static bool IsAsciiWord(int code) => code is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or (>= '0' and <= '9') or '_';

    public int Peek(int ahead = 0) => Position + ahead < Length ? _codes[Position + ahead] : End;

    public int Next() => Position < Length ? _codes[Position++] : End;

    public bool TrySkip(int expected)
    {
        bool found = Peek() == expected;
        Position += found ? 1 : 0;
        return found;
    }

    /// <summary>Reads the ASCII word characters that come next, all but the last.</summary>
    public void ReadWordStem(List<int> stem)
    {
        int end = Position;
        while (end < Length && IsAsciiWord(_codes[end]))
        {
            end++;
        }

        while (Position < end - 1)
        {
            stem.Add(_codes[Position++]);
        }
    }

    /// <summary>Reads up to a number of digits. The value stops growing once it is too large for 32 bits.</summary>
    public long ReadNumber(int radix, int maxDigits = int.MaxValue)
    {
        long value = 0;
        for (int count = 0; count < maxDigits && Digits.ValueOf(Peek()) < radix; count++)
        {
            value = Math.Min((value * radix) + Digits.ValueOf(Next()), uint.MaxValue + 1L);
        }

        return value;
    }

    public bool IsDigit(int code) => code is >= '0' and <= '9' || IsBeyondAscii(code, PosixClass.Digit);

    public bool IsWord(int code) => IsAsciiWord(code) || IsBeyondAscii(code, PosixClass.Word);

    public ReadOnlySpan<int> Slice(int start, int end) => _codes.AsSpan(start, end - start);

    public SourceSpan Span(int start, int end) => new(OffsetOf(start), OffsetOf(end));

    /// <summary>The span from a position to the current one.</summary>
    public SourceSpan SpanFrom(int start) => Span(start, Position);

    /// <summary>Some characters as a string; in an encoding that is not Unicode, their bytes, one to a char.</summary>
    public string Text(int start, int end)
    {
        char[] ascii = new char[end - start];
        for (int index = start; index < end; index++)
        {
            if (_codes[index] >= CodePoint.AsciiLimit)
            {
                return new PatternSource(Bytes(start, end), Encoding).ToString();
            }

            ascii[index - start] = (char)_codes[index];
        }

        return new string(ascii);
    }

    /// <summary>Some characters as an error's message quotes them.</summary>
    public string Quote(int start, int end)
    {
        byte[] bytes = Bytes(start, Math.Min(end, start + MaxQuotedBytes + 1));
        int limit = MaxQuotedBytes * Encoding.MinWidth;
        return bytes.Length <= limit ? Text(start, end) : new PatternSource(bytes.AsMemory(0, limit), Encoding) + "...";
    }

    public byte[] Bytes(int start, int end)
    {
        byte[] bytes = new byte[(end - start) * Encoding.MaxWidth];
        int length = 0;
        foreach (int code in Slice(start, end))
        {
            length += Encoding.Write(code, bytes.AsSpan(length));
        }

        return bytes.AsSpan(0, length).ToArray();
    }

    public RegexpSyntaxException Error(SyntaxError error, int position) => error.At(OffsetOf(position), source, options);

    public RegexpSyntaxException Error(SyntaxError error, SyntaxNode node) => error.At(node.Span.Start, source, options);

    private bool IsBeyondAscii(int code, PosixClass type) => code >= CodePoint.AsciiLimit && Encoding.Class(type).Contains(code);

    private int OffsetOf(int position) => position >= Length ? _sourceLength : text.OffsetOf(position);
}
