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
    public static Token ReadProperty(ParseContext context, int letter, int start)
    {
        (PatternReader reader, RegexpSyntax syntax) = (context.Reader, context.Syntax);
        if (!syntax.Has(SyntaxOperators.Property) || !reader.TrySkip('{'))
        {
            if (syntax.IsRuby)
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
        if (!syntax.IsRuby && PosixBrackets.Find(name.ToLowerInvariant()) is { } type && context.IsAsciiOnly(type))
        {
            members = members.Intersect(CodePointSet.Ascii);
        }

        context.DependsOnEncoding = true;
        return Token.Of(new PropertyNode(reader.SpanFrom(start), name, members, negated, context.IgnoresCase));
    }

    private static CodePointSet? Property(string name, RegexpSyntax syntax, RubyEncoding encoding)
    {
        if (syntax.IsRuby || !encoding.IsUnicode)
        {
            return encoding.Property(name);
        }

        // Oniguruma has no properties with values, such as Age=6.0.
        return name.Replace(" ", "").Replace("-", "").Replace("_", "").ToUpperInvariant() switch
        {
            "WORD" => OnigurumaWords.InClass(encoding),
            "NEWLINE" => CodePointSet.Of('\n'),
            "XPOSIXPUNCT" => null,
            var key => key.Contains('=') ? null : encoding.Property(name),
        };
    }
}
