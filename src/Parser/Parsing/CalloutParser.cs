using System.Text;

namespace RubyRegex.Syntax;

/// <summary>Parses Oniguruma's callouts.</summary>
internal static class CalloutParser
{
    /// <summary>Parses <c>(?{contents}[tag]X)</c> from after its first brace. Doubled braces let the contents hold single ones.</summary>
    public static CalloutNode ParseContents(ParseContext context, int start)
    {
        PatternReader reader = context.Reader;
        int braceCount = 1;
        while (reader.TrySkip('{'))
        {
            braceCount++;
        }

        int first = reader.Position;
        for (int closed = 0; closed < braceCount;)
        {
            closed = reader.AtEnd ? throw reader.Error(SyntaxError.BadCallout, start) : reader.Next() == '}' ? closed + 1 : 0;
        }

        string contents = reader.Text(first, reader.Position - braceCount);
        string? tag = ReadTag(context, start);
        int direction = reader.Peek() is 'X' or '<' or '>' ? reader.Next() : '>';
        return Add(context, new(Close(reader, start), NextNumber(context))
        {
            Contents = contents,
            Tag = tag,
            OnProgress = direction != '<',
            OnRetraction = direction != '>',
        });
    }

    /// <summary>Parses <c>(*name[tag]{arguments})</c> from after its asterisk.</summary>
    public static CalloutNode ParseNamed(ParseContext context, int start)
    {
        PatternReader reader = context.Reader;
        string name = ReadIdentifier(reader) ?? throw reader.Error(SyntaxError.BadCalloutName, start);
        string? tag = ReadTag(context, start);
        string[] arguments = reader.TrySkip('{') ? ReadArguments(reader, start) : [];
        return Add(context, new(Close(reader, start), NextNumber(context)) { Name = name, Tag = tag, Arguments = arguments });
    }

    private static string? ReadTag(ParseContext context, int start)
    {
        PatternReader reader = context.Reader;
        if (!reader.TrySkip('['))
        {
            return null;
        }

        if (ReadIdentifier(reader) is not { } tag || !reader.TrySkip(']'))
        {
            throw reader.Error(SyntaxError.BadCalloutTag, start);
        }

        return (context.CalloutTags ??= []).Add(tag) ? tag : throw reader.Error(SyntaxError.DuplicateName(tag), start);
    }

    private static string? ReadIdentifier(PatternReader reader)
    {
        int first = reader.Position;
        while (PatternReader.IsAsciiWord(reader.Peek()))
        {
            reader.Position++;
        }

        return reader.Position == first || reader.IsDigit(reader[first]) ? null : reader.Text(first, reader.Position);
    }

    private static string[] ReadArguments(PatternReader reader, int start)
    {
        var arguments = new List<string>();
        var argument = new StringBuilder();
        for (int code = 0; code != '}';)
        {
            code = reader.AtEnd ? throw reader.Error(SyntaxError.BadCallout, start) : reader.Next();
            if (code is not (',' or '}'))
            {
                reader.Position += code == '\\' && reader.Peek() is '\\' or ',' or '}' ? 1 : 0;
                argument.Append(reader.Text(reader.Position - 1, reader.Position));
            }
            else if (argument.Length > 0)
            {
                arguments.Add(argument.ToString());
                argument.Clear();
            }
        }

        return [.. arguments];
    }

    private static SourceSpan Close(PatternReader reader, int start) => reader.TrySkip(')')
        ? reader.SpanFrom(start)
        : throw reader.Error(reader.AtEnd ? SyntaxError.EndInGroup : SyntaxError.BadCallout, start);

    private static int NextNumber(ParseContext context) => (context.Callouts?.Count ?? 0) + 1;

    private static CalloutNode Add(ParseContext context, CalloutNode callout)
    {
        (context.Callouts ??= []).Add(callout);
        return callout;
    }
}
