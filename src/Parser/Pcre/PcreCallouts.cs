using System.Text;

namespace RubyRegex.Syntax;

/// <summary>Parses <c>(?C)</c>, <c>(?C1)</c> and <c>(?C"text")</c>, and makes the automatic callouts.</summary>
internal static class PcreCallouts
{
    private const int AutomaticCode = 255;

    public static bool IsAt(PatternReader reader, int position) => reader.Slice(position, reader.Length) is ['(', '?', 'C', ..];

    public static CalloutNode Automatic(ParseContext context) => Add(context, context.Reader.Position, AutomaticCode, contents: null);

    /// <summary>Parses from after the <c>C</c> through the closing parenthesis.</summary>
    public static CalloutNode Parse(ParseContext context, int start)
    {
        PatternReader reader = context.Reader;
        string? contents = reader.Peek() is '`' or '\'' or '"' or '^' or '%' or '#' or '$' or '{' ? ReadText(reader, start) : null;
        long code = contents is null ? reader.ReadNumber(Digits.Decimal) : 0;
        return code <= AutomaticCode && reader.TrySkip(')')
            ? Add(context, start, (int)code, contents)
            : throw reader.Error(SyntaxError.BadCallout, start);
    }

    /// <summary>Reads delimited text, in which the closing delimiter stands for itself when it is doubled.</summary>
    private static string ReadText(PatternReader reader, int start)
    {
        int close = PcreNames.CloseOf(reader.Next());
        var text = new StringBuilder();
        do
        {
            int first = reader.Position;
            text.Append(PcreNames.TrySkipPast(reader, close)
                ? reader.Text(first, reader.Position)
                : throw reader.Error(SyntaxError.BadCallout, start));
        }
        while (reader.TrySkip(close));

        return text.ToString(0, text.Length - 1);
    }

    private static CalloutNode Add(ParseContext context, int start, int code, string? contents)
    {
        List<CalloutNode> callouts = context.Callouts ??= [];
        callouts.Add(new(context.Reader.SpanFrom(start), callouts.Count + 1) { Code = code, Contents = contents, OnRetraction = false });
        return callouts[^1];
    }
}
