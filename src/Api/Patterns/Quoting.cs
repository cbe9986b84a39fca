namespace RubyRegex.Api;

/// <summary>Ruby's <c>Regexp.escape</c>.</summary>
internal static class Quoting
{
    /// <summary>Ruby gives text that is all ASCII the encoding US-ASCII here.</summary>
    public static ByteString Escape(ByteString text) =>
        Escape(Subject.Of(text.IsAscii ? text.WithEncoding(RubyEncoding.UsAscii) : text)).Text;

    public static Subject<TUnit> Escape<TUnit>(Subject<TUnit> subject)
    {
        TextView<TUnit> text = subject.View;
        var builder = new TextBuilder<TUnit>(stackalloc char[TextBuilder<TUnit>.StackChars], subject.Encoding);
        int copied = 0;
        for (int index = 0; index < text.Length;)
        {
            (int code, int width) = text.Read(index);
            if (EscapeOf(code) is { } escape)
            {
                builder.Append(text.Units.Slice(copied, index - copied), subject.Encoding);
                builder.AppendAscii(escape);
                copied = escape.Length == 1 ? index : index + width;
            }

            index += width;
        }

        builder.Append(text.Units.Slice(copied), subject.Encoding);
        return builder.Finish();
    }

    /// <summary>A whole escape that replaces the character, or a backslash to put before it.</summary>
    private static string? EscapeOf(int code) => code switch
    {
        '[' or ']' or '{' or '}' or '(' or ')' or '|' or '-' or '*' or '.' or '\\' or '?' or '+' or '^' or '$' or '#' or ' ' => @"\",
        '\t' => @"\t",
        '\n' => @"\n",
        '\r' => @"\r",
        '\f' => @"\f",
        '\v' => @"\v",
        _ => null,
    };
}
