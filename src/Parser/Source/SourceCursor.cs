using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Steps through a source as one encoding reads it, before any lexing.</summary>
/// <param name="source">The source.</param>
/// <param name="options">The options, which an error's message shows.</param>
/// <param name="encoding">The encoding to read it in. A source that is all ASCII can be read in one that is not its own.</param>
internal sealed class SourceCursor(PatternSource source, RegexpOptions options, RubyEncoding encoding)
{
    /// <summary>What is read past the last character.</summary>
    public const int End = -1;

    private readonly string? _text = source.Text;

    public readonly RubyEncoding Encoding = encoding;

    public readonly int Length = source.Length;

    public int Offset;

    public bool AtEnd => Offset >= Length;

    // An ASCII source for UTF-16 or UTF-32 text keeps its characters, where any other source of bytes keeps its bytes.
    private bool KeepsBytes => _text is null && (Encoding.IsAsciiCompatible || !source.Encoding.IsAsciiCompatible);

    /// <summary>Reads a source for a dialect that lexes it as it stands.</summary>
    public PatternText ReadAll()
    {
        var text = new PatternText(Length);
        Offset = _text is null ? 0 : text.BeginWithAscii(_text);
        while (!AtEnd)
        {
            int offset = Offset;
            text.Append(Next(), offset);
        }

        return text;
    }

    /// <summary>The code unit some way ahead. It is a character only if it is ASCII and those before it are too.</summary>
    public int Peek(int ahead = 0) => Offset + ahead >= Length ? End : _text?[Offset + ahead] ?? (int)source.Bytes.Span[Offset + ahead];

    public bool TrySkip(char expected)
    {
        bool found = Peek() == expected;
        Offset += found ? 1 : 0;
        return found;
    }

    /// <summary>Reads a character, which must be valid.</summary>
    public int Next()
    {
        if (_text is not null && Offset < _text.Length && _text[Offset] < CodePoint.AsciiLimit)
        {
            return _text[Offset++];
        }

        (int code, int width) = AtEnd ? Character.InvalidUnit
            : KeepsBytes ? Encoding.Read(source.Bytes.Span, Offset) : source.Read(Offset);
        if (code == CodePoint.Invalid)
        {
            throw Error(SyntaxError.BrokenCharacter, Offset);
        }

        Offset += width;
        return code;
    }

    /// <summary>Reads up to a number of digits, and gives how many there were.</summary>
    public int ReadDigits(int radix, int maxDigits, out int value)
    {
        int count = 0;
        for (value = 0; count < maxDigits && Digits.ValueOf(Peek()) < radix; count++, Offset++)
        {
            value = (value * radix) + Digits.ValueOf(Peek());
        }

        return count;
    }

    public RegexpSyntaxException Error(SyntaxError error, int offset) => error.At(offset, source, options);
}
