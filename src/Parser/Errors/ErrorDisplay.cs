using System.Globalization;
using System.Text;

namespace RubyRegex.Syntax;

/// <summary>Shows a person where a pattern is wrong, and what they may have meant.</summary>
internal static class ErrorDisplay
{
    public const string FlagS = "The flag s means the encoding Windows-31J. To let the dot match a line feed, write m.";

    // The most chars that are shown on each side of the fault, and of the reason.
    private const int Context = 30, LongestReason = 120;

    /// <summary>The reason and the offset, the pattern around the fault with a caret under it, and any hint.</summary>
    public static string Of(RegexpSyntaxException error)
    {
        (string pattern, int index) = (error.Pattern, IndexOf(error));
        int start = index == 0 ? 0 : pattern.LastIndexOf('\n', index - 1) + 1;
        int end = pattern.IndexOf('\n', index) is >= 0 and int lineEnd ? lineEnd : pattern.Length;
        string before = (index - start > Context ? "…" : "") + Visible(pattern, Math.Max(start, index - Context), index);
        string after = Visible(pattern, index, Math.Min(end, index + Context)) + (end - index > Context ? "…" : "");
        string reason = Visible(error.Reason, 0, Math.Min(error.Reason.Length, LongestReason));
        string caret = new string(' ', new StringInfo(before).LengthInTextElements) + "^";
        return $"{reason}, at offset {error.Offset}\n  {before}{after}\n  {caret}{(HintFor(error) is { } hint ? "\n" + hint : "")}";
    }

    /// <summary>For the habits of other engines that this dialect refuses.</summary>
    public static string? HintFor(RegexpSyntaxException error)
    {
        if (error.Reason.StartsWith("regexp encoding option 's'", StringComparison.Ordinal))
        {
            return FlagS;
        }

        int open = error.Pattern.AsSpan(0, Math.Min(IndexOf(error) + 2, error.Pattern.Length)).LastIndexOf("(?".AsSpan());
        ReadOnlySpan<char> rest = open < 0 || error.Reason != SyntaxError.UndefinedGroupOption.Reason ? [] : error.Pattern.AsSpan(open + 2);
        return rest switch
        {
            ['P', '<', ..] => "Write (?<name>…) for a named group, or choose RegexpSyntax.Pcre.",
            ['P', '=', ..] => @"Write \k<name> for a back-reference, or choose RegexpSyntax.Pcre.",
            ['P', '>', ..] or ['R' or '&' or (>= '0' and <= '9'), ..] =>
                @"Write \g<name> or \g<0> for a call, or choose RegexpSyntax.Pcre.",
            _ when rest.TrimStart("imx-".AsSpan()) is ['s', ..] =>
                "Write (?m) to let the dot match a line feed, or choose RegexpSyntax.Pcre.",
            _ => null,
        };
    }

    /// <summary>The fault's index in <see cref="RegexpSyntaxException.Pattern"/>, which for Unicode bytes is not its offset.</summary>
    private static int IndexOf(RegexpSyntaxException error) => Math.Max(0, Math.Min(
        error.Pattern.Length,
        error.Quoted is ({ Text: null } source, _) && error.Offset <= source.Length
            ? new PatternSource(source.Bytes.Slice(0, error.Offset), source.Encoding).ToString().Length
            : error.Offset));

    /// <summary>A part of a text, with a dot for each control and for half of a surrogate pair.</summary>
    private static string Visible(string text, int start, int end)
    {
        var shown = new StringBuilder();
        for (int i = start; i < end; i++)
        {
            int width = i + 1 < end && char.IsSurrogatePair(text, i) ? 2 : 1;
            bool isHidden = width == 1 && (char.IsControl(text[i]) || char.IsSurrogate(text[i]));
            shown.Append(isHidden ? "·" : text.Substring(i, width));
            i += width - 1;
        }

        return shown.ToString();
    }
}
