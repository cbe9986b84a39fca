namespace RubyRegex.Syntax;

/// <summary>Reads the words of PCRE's syntax: the names of groups, verbs and settings.</summary>
internal static class PcreNames
{
    private const int MaxNameLength = 128;

    /// <summary>Reads as many ASCII word characters as come next.</summary>
    public static string ReadWord(PatternReader reader)
    {
        int start = reader.Position;
        while (PatternReader.IsAsciiWord(reader.Peek()))
        {
            reader.Position++;
        }

        return reader.Text(start, reader.Position);
    }

    /// <summary>Skips the spaces and tabs that may stand inside braces.</summary>
    public static void SkipBlanks(PatternReader reader)
    {
        while (reader.Peek() is ' ' or '\t')
        {
            reader.Position++;
        }
    }

    /// <summary>Skips a closing delimiter, and the blanks before a brace.</summary>
    public static bool TryClose(PatternReader reader, int close)
    {
        if (close == '}')
        {
            SkipBlanks(reader);
        }

        return reader.TrySkip(close);
    }

    /// <summary>Reads a group's name and the delimiter after it.</summary>
    public static string ReadName(PatternReader reader, int close, int constructStart)
    {
        int start = reader.Position;
        while (PatternReader.IsAsciiWord(reader.Peek()) || PcreSets.IsLetterOrDigit(reader.Peek(), reader.Encoding))
        {
            reader.Position++;
        }

        int end = reader.Position;
        return end == start ? throw reader.Error(SyntaxError.EmptyName, constructStart)
            : reader.IsDigit(reader[start]) || end - start > MaxNameLength
                ? throw reader.Error(SyntaxError.BadName(reader.Quote(start, end)), constructStart)
            : TryClose(reader, close) ? reader.Text(start, end)
            : throw reader.Error(PcreError.UnclosedName, constructStart);
    }

    /// <summary>Moves past the next occurrence of a character, if there is one.</summary>
    public static bool TrySkipPast(PatternReader reader, int close)
    {
        while (!reader.AtEnd && reader.Peek() != close)
        {
            reader.Position++;
        }

        return reader.TrySkip(close);
    }

    /// <summary>The delimiter that closes one.</summary>
    public static int CloseOf(int open) => open switch
    {
        '<' => '>',
        '{' => '}',
        _ => open,
    };
}
