using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Reads <c>[:alpha:]</c> and its kin, and tells them from text that merely looks alike.</summary>
internal static class PosixBrackets
{
    // Text between [: and :] that is longer than this is not taken for a misspelt name.
    private const int MaxNameLength = 20;

    public static PosixClass? Find(string name) => name switch
    {
        "alnum" => PosixClass.Alnum,
        "alpha" => PosixClass.Alpha,
        "ascii" => PosixClass.Ascii,
        "blank" => PosixClass.Blank,
        "cntrl" => PosixClass.Cntrl,
        "digit" => PosixClass.Digit,
        "graph" => PosixClass.Graph,
        "lower" => PosixClass.Lower,
        "print" => PosixClass.Print,
        "punct" => PosixClass.Punct,
        "space" => PosixClass.Space,
        "upper" => PosixClass.Upper,
        "xdigit" => PosixClass.XDigit,
        "word" => PosixClass.Word,
        _ => null,
    };

    /// <summary>Oniguruma 6.9.10's <c>[[:punct:]]</c>.</summary>
    public static CodePointSet PunctuationAndSymbols(RubyEncoding encoding) => encoding.Property("P")!.Union(encoding.Property("S")!);

    /// <summary>Whether the colon that is next has only a caret and letters, at least one of those, before <c>:]</c>.</summary>
    public static bool HasLettersForName(PatternReader reader)
    {
        CodePointSet letters = reader.Encoding.Class(PosixClass.Alpha);
        int length = reader.Peek(1) == '^' ? 1 : 0;
        while (reader.Peek(length + 1) is not PatternReader.End and int code && letters.Contains(code))
        {
            length++;
        }

        return length > 0 && reader.Peek(length + 1) == ':' && reader.Peek(length + 2) == ']';
    }

    /// <summary>Reads a bracket from its first colon; <see langword="null"/>, with nothing read, where the text is no bracket.</summary>
    public static SyntaxNode? TryRead(ParseContext context, int start)
    {
        PatternReader reader = context.Reader;
        bool isRevised = context.Syntax.Has(SyntaxBehaviors.RevisedPosixBrackets);
        bool negated = reader.Peek(1) == '^';
        int first = reader.Position + (negated ? 2 : 1);
        int end = first;
        while (end - first <= MaxNameLength && reader[end] is not (':' or ']' or PatternReader.End))
        {
            end++;
        }

        string name = reader.Text(first, end);
        if (end - first > MaxNameLength || reader[end] != ':' || reader[end + 1] != ']')
        {
            return isRevised || StartsWithName(name) ? throw reader.Error(SyntaxError.UnknownPosixBracket, start) : null;
        }

        // Ruby does not look a name up this close to the end, which only changes the message for an unclosed "[[:word:]".
        if (Find(name) is not { } type || reader.Length - first < "alpha:]".Length)
        {
            throw reader.Error(SyntaxError.UnknownPosixBracket, start);
        }

        reader.Position = end + 2;
        if (type == PosixClass.Punct && context.Syntax.Rules.HasOnigurumaSets && reader.Encoding.IsUnicode)
        {
            // Unlike Ruby's, Oniguruma 6.9.8's bracket leaves out the symbols $+<=>^`|~.
            CodePointSet members = isRevised ? PunctuationAndSymbols(reader.Encoding) : reader.Encoding.Property("P")!;
            members = context.IsAsciiOnly(type) ? members.Intersect(CodePointSet.Ascii) : members;
            return new PropertyNode(reader.SpanFrom(start), name, members, negated, context.IgnoresCase);
        }

        return new PosixBracketNode(reader.SpanFrom(start), type, negated, context.IsAsciiOnly(type));
    }

    private static bool StartsWithName(string text)
    {
        for (int length = "word".Length; length <= Math.Min(text.Length, "xdigit".Length); length++)
        {
            if (Find(text[..length]) is not null)
            {
                return true;
            }
        }

        return false;
    }
}
