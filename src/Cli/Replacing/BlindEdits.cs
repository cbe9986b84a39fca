using System.Text;

namespace RubyRegex.Cli;

/// <summary>Tells which edits are safe in a file whose encoding is unknown, but for being some extension of ASCII.</summary>
/// <remarks>
/// Those are the ones that take out ASCII and put in ASCII, without cutting into a character or a word. In Shift_JIS, GBK and Big5,
/// the last byte of a character can look like a digit, a letter or a backslash; and <c>\b</c> finds a boundary inside a Latin-1 word.
/// </remarks>
internal static class BlindEdits
{
    /// <param name="text">Whole lines.</param>
    /// <param name="groups">The start and end of the match and of each group that the template may copy.</param>
    public static bool AreSafe(ReadOnlySpan<byte> text, ReadOnlySpan<int> groups)
    {
        for (; groups is [int start, int end, .. var rest]; groups = rest)
        {
            if (start >= 0 && start <= end && !(Ascii.IsValid(text[start..end]) && CanCut(text, start) && CanCut(text, end)))
            {
                return false;
            }
        }

        return true;
    }

    private static bool CanCut(ReadOnlySpan<byte> text, int index) =>
        index == 0 || index == text.Length || Ascii.IsValid((byte)(text[index - 1] | text[index]))
        || StandsAlone(text[index - 1]) || StandsAlone(text[index]);

    private static bool StandsAlone(byte unit) => unit < '@' && !char.IsAsciiDigit((char)unit);
}
