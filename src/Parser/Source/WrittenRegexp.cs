using System.Text;

namespace RubyRegex.Syntax;

/// <summary>Takes apart a text that stands for a whole regexp, without the spaces around it or a leading <c>re:</c>.</summary>
internal readonly struct WrittenRegexp
{
    /// <summary>What a saved form with fields begins with.</summary>
    public const string SavedPrefix = "regexp:";

    private const string Prefix = "re:";
    private const string Openers = "([{<";
    private const string Closers = ")]}>";

    // An escaped delimiter loses its backslash, unless it would then be an operator.
    private const string Operators = "$*+.?^|)]}>";

    public WrittenRegexp(string text)
    {
        string rest = text.TrimStart();
        rest = rest.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase) ? rest.Substring(Prefix.Length).TrimStart() : rest;
        (Start, Text) = (text.Length - rest.Length, rest.TrimEnd());
    }

    public string Text { get; }

    /// <summary>Where <see cref="Text"/> begins in the text that was given.</summary>
    public int Start { get; }

    /// <summary>Whether it looks like what <c>to_s</c> writes: <c>(?ix-m:…)</c>.</summary>
    public bool IsGroup => Text is ['(', '?', .., ')'] && Text.AsSpan(2).TrimStart("imx-".AsSpan()) is [':', ..];

    public static string Malformed(string text) => $"Expected a regexp literal such as /abc/i, but got: {text}";

    /// <summary>Reads it as Ruby source code writes a regexp: <c>/…/flags</c>, or <c>%r{…}flags</c> with any delimiter.</summary>
    /// <param name="offsets">Gets the offset of each of the source's chars in the text that was given.</param>
    /// <param name="joinsLines">Whether a backslash before a line end drops both, as it does in Ruby.</param>
    public (string Source, string Flags)? AsLiteral(List<int>? offsets = null, bool joinsLines = true)
    {
        int open = Text.StartsWith("%r", StringComparison.Ordinal) ? 2 : 0;
        int close = Text.Length - 1;
        while (close > open && IsAsciiLetter(Text[close]))
        {
            close--;
        }

        if (close <= open || (open == 0 ? Text[0] != '/' : !IsDelimiter(Text[open])))
        {
            return null;
        }

        char closer = Openers.AsSpan().IndexOf(Text[open]) is >= 0 and int pair ? Closers[pair] : Text[open];
        return Text[close] == closer ? (Unescape(open + 1, close, closer, joinsLines, offsets), Text.Substring(close + 1)) : null;
    }

    private static bool IsAsciiLetter(char character) => (character | 0x20) is >= 'a' and <= 'z';

    private static bool IsDelimiter(char character) => character is <= '~' and not (>= '0' and <= '9') && !IsAsciiLetter(character);

    private string Unescape(int start, int end, char closer, bool joinsLines, List<int>? offsets)
    {
        bool keepsBackslash = Operators.AsSpan().IndexOf(closer) >= 0;
        var source = new StringBuilder(end - start);
        for (int i = start; i < end; i++)
        {
            if (joinsLines && Text.AsSpan(i, end - i) is ['\\', '\n', ..] or ['\\', '\r', '\n', ..])
            {
                i += Text[i + 1] == '\r' ? 2 : 1;
                continue;
            }

            if (Text[i] == '\\' && i + 1 < end && (Text[++i] != closer || keepsBackslash))
            {
                source.Append('\\');
                offsets?.Add(Start + i - 1);
            }

            source.Append(Text[i]);
            offsets?.Add(Start + i);
        }

        return source.ToString();
    }
}
