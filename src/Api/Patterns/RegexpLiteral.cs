using System.Text;
using RubyRegex.Syntax;

namespace RubyRegex.Api;

/// <summary>Reads a regexp as Ruby source code writes it: <c>/…/flags</c>, or <c>%r{…}flags</c> with any delimiter.</summary>
internal static class RegexpLiteral
{
    private const string Openers = "([{<";
    private const string Closers = ")]}>";

    // An escaped delimiter loses its backslash, unless it would then be an operator.
    private const string Operators = "$*+.?^|)]}>";

    /// <summary>The regexp, or <see langword="null"/> when the text is not a literal. Spaces around it do not count.</summary>
    public static Regexp? Read(string text, RegexpSettings settings)
    {
        text = text.Trim();
        int open = text.StartsWith("%r", StringComparison.Ordinal) ? 2 : 0;
        int close = text.Length - 1;
        while (close > open && IsAsciiLetter(text[close]))
        {
            close--;
        }

        if (close <= open || (open == 0 ? text[0] != '/' : !IsDelimiter(text[open])))
        {
            return null;
        }

        char closer = Openers.AsSpan().IndexOf(text[open]) is >= 0 and int pair ? Closers[pair] : text[open];
        return text[close] == closer ? Build(Unescape(text, open + 1, close, closer), text.Substring(close + 1), settings) : null;
    }

    /// <summary>The regexp, or <see langword="null"/> when a flag is not one of a literal's, in either case.</summary>
    public static Regexp? Build(string source, string flags, RegexpSettings settings)
    {
        RegexpOptions options = settings.Options;
        char encodingFlag = default;
        foreach (char flag in flags.ToLowerInvariant())
        {
            if (flag is not ('i' or 'm' or 'x' or 'o' or 'n' or 'e' or 's' or 'u'))
            {
                return null;
            }

            options |= RegexpText.OptionOf(flag);
            encodingFlag = flag is 'n' or 'e' or 's' or 'u' ? flag : encodingFlag;
        }

        options |= encodingFlag == default ? 0 : encodingFlag == 'n' ? RegexpOptions.NoEncoding : RegexpOptions.FixedEncoding;
        if (encodingFlag is not ('e' or 's'))
        {
            return new(new PatternSource(source), options, settings);
        }

        if (!Spans.IsAscii(source.AsSpan()))
        {
            string reason = $"regexp encoding option '{encodingFlag}' differs from source encoding 'UTF-8'";
            throw new RegexpSyntaxException(
                reason, RegexpErrorKind.InvalidEncoding, reason, source, Spans.AsciiPrefixLength(source.AsSpan()));
        }

        var encoding = RubyEncoding.Find(encodingFlag == 'e' ? "EUC-JP" : "Windows-31J");
        return new(new PatternSource(Encoding.ASCII.GetBytes(source), encoding), options, settings);
    }

    private static bool IsAsciiLetter(char character) => (character | 0x20) is >= 'a' and <= 'z';

    private static bool IsDelimiter(char character) => character is <= '~' and not (>= '0' and <= '9') && !IsAsciiLetter(character);

    private static string Unescape(string text, int start, int end, char closer)
    {
        bool keepsBackslash = Operators.AsSpan().IndexOf(closer) >= 0;
        var source = new StringBuilder(end - start);
        for (int i = start; i < end; i++)
        {
            if (text[i] == '\\' && i + 1 < end && (text[++i] != closer || keepsBackslash))
            {
                source.Append('\\');
            }

            source.Append(text[i]);
        }

        return source.ToString();
    }
}
