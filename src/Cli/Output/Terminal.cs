using System.Globalization;
using System.Text;

namespace RubyRegex.Cli;

/// <summary>How text looks on a terminal, for putting marks under it.</summary>
internal static class Terminal
{
    /// <summary>The text with its control characters spelt out, so that it stays on one line.</summary>
    public static string Visible(string text) => string.Concat(text.Select(unit => unit switch
    {
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        _ when char.IsControl(unit) => $@"\u{(int)unit:X4}",
        _ => unit.ToString(),
    }));

    /// <summary>About how many columns the text takes: none for a combining mark, two for East Asian characters and emoji.</summary>
    public static int Width(string text) => text.EnumerateRunes().Sum(rune => rune switch
    {
        _ when Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => 0,
        { Value: (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3) or (>= 0xF900 and <= 0xFAFF) } => 2,
        { Value: (>= 0xFF01 and <= 0xFF60) or (>= 0x1F300 and <= 0x1FAFF) or (>= 0x20000 and <= 0x3FFFD) } => 2,
        _ => 1,
    });
}
