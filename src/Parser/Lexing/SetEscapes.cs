using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Reads the escapes that stand for sets of characters, in classes and outside them.</summary>
internal static class SetEscapes
{
    /// <summary>The node for <c>\w \d \s \h</c> or a capital of those, once its letter is read.</summary>
    public static CharacterTypeNode Type(ParseContext context, int letter, int start)
    {
        PosixClass type = letter switch
        {
            'w' or 'W' => PosixClass.Word,
            'd' or 'D' => PosixClass.Digit,
            's' or 'S' => PosixClass.Space,
            _ => PosixClass.XDigit,
        };
        bool asciiOnly = context.Has(ParseContext.AsciiTypes) || context.IsAsciiOnly(type);
        return new(context.Reader.SpanFrom(start), type, negated: letter < 'a', asciiOnly);
    }

    /// <summary>Reads what follows <c>\p</c> or <c>\P</c>.</summary>
    public static Token ReadProperty(ParseContext context, int letter, int start, bool inClass)
    {
        (PatternReader reader, RegexpSyntax syntax) = (context.Reader, context.Syntax);
        if (!syntax.Has(SyntaxOperators.Property) || !reader.TrySkip('{'))
        {
            if (syntax.Rules.GivesVerboseWarnings)
            {
                context.Warnings?.Add($@"invalid Unicode Property \{(char)letter}", reader.SpanFrom(start));
            }

            return Token.Character(letter);
        }

        bool negated = (letter == 'P') != (syntax.Has(SyntaxOperators.PropertyNegation) && reader.TrySkip('^'));
        int first = reader.Position;
        int last;
        do
        {
            last = reader.Next();
        }
        while (last is not ('}' or '(' or ')' or '{' or '|') && !reader.AtEnd);

        // Ruby leaves the last character out of the name that it reports, whether or not that was the brace.
        int end = Math.Max(first, reader.Position - 1);
        string name = reader.Text(first, end);
        CodePointSet members = (last == '}' ? Property(name, syntax, reader.Encoding) : null) ??
            throw reader.Error(SyntaxError.UnknownPropertyName(reader.Quote(first, end)), start);
        if (syntax.Rules.HasOnigurumaSets && BracketOf(name, syntax) is { } type && context.IsAsciiOnly(type))
        {
            members = members.Intersect(CodePointSet.Ascii);
        }

        context.DependsOnEncoding = true;

        // A lone \w holds ² and ½, which a class lacks.
        return Token.Of(
            !inClass && syntax.Has(SyntaxBehaviors.RevisedPosixBrackets) && syntax.Rules.HasOnigurumaSets && KeyOf(name) == "word"
            ? Type(context, negated ? 'W' : 'w', start)
            : new PropertyNode(reader.SpanFrom(start), name, members, negated, context.IgnoresCase));
    }

    private static string KeyOf(string name) => name.Replace(" ", "").Replace("-", "").Replace("_", "").ToLowerInvariant();

    /// <summary>The POSIX bracket that a property is another name for, so that the options for ASCII bear on it.</summary>
    private static PosixClass? BracketOf(string name, RegexpSyntax syntax) => KeyOf(name) switch
    {
        "posixpunct" => PosixClass.Punct,
        "punct" when syntax.Has(SyntaxBehaviors.RevisedPosixBrackets) => null,
        var key => PosixBrackets.Find(key),
    };

    private static CodePointSet? Property(string name, RegexpSyntax syntax, RubyEncoding encoding)
    {
        if (!syntax.Rules.HasOnigurumaSets || !encoding.IsUnicode)
        {
            return encoding.Property(name);
        }

        // Oniguruma has no properties with values, such as Age=6.0.
        return KeyOf(name) switch
        {
            "word" => OnigurumaWords.InClass(encoding),
            "newline" => CodePointSet.Of('\n'),
            "posixpunct" when syntax.Has(SyntaxBehaviors.RevisedPosixBrackets) => PosixBrackets.PunctuationAndSymbols(encoding),
            "xposixpunct" => null,
            var key => key.Contains('=') ? null : encoding.Property(name),
        };
    }
}
