using System.Text;

namespace Onigwrap;

/// <summary>Rewrites a grammar's escapes for UTF-16 text, in which Oniguruma would read <c>\xHH</c> as half a char.</summary>
public class UnicodeCharEscape
{
    private const int LeastDigits = 2;
    private const int MostDigits = 8;

    /// <summary>Puts braces round the two to eight hexadecimal digits after each <c>\x</c>.</summary>
    /// <param name="pattern">The pattern.</param>
    public static string AddBracesToUnicodePatterns(string pattern)
    {
        _ = pattern ?? throw new ArgumentNullException(nameof(pattern));
        StringBuilder? result = null;
        int copied = 0;
        for (int at = 0; (at = pattern.IndexOf(@"\x", at, StringComparison.Ordinal)) >= 0;)
        {
            int end = at += @"\x".Length;
            while (end < pattern.Length && end - at < MostDigits && IsHexDigit(pattern[end]))
            {
                end++;
            }

            if (end - at >= LeastDigits)
            {
                (result ??= new()).Append(pattern, copied, at - copied).Append('{').Append(pattern, at, end - at).Append('}');
                copied = end;
            }
        }

        return result?.Append(pattern, copied, pattern.Length - copied).ToString() ?? pattern;
    }

    private static bool IsHexDigit(char unit) => unit is (>= '0' and <= '9') or (>= 'a' and <= 'f') or (>= 'A' and <= 'F');
}
