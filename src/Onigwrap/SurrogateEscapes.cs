using RubyRegex;

namespace Onigwrap;

/// <summary>Joins the two escapes of a surrogate pair into one, as Oniguruma does on UTF-16 text.</summary>
internal static class SurrogateEscapes
{
    // The last branch passes over any other escape, so that an escaped backslash does not begin one.
    private static Regexp Pair => field ??= new(
        @"\\(?:u(?<high>[dD][89abAB]\h\h)|x\{(?<high>[dD][89abAB]\h\h)\})" +
        @"\\(?:u(?<low>[dD][c-fC-F]\h\h)|x\{(?<low>[dD][c-fC-F]\h\h)\})|\\.");

    public static string Join(string pattern) =>
        !Has(pattern, @"\ud") && !Has(pattern, @"\x{d")
            ? pattern
            : Pair.Gsub(pattern, static match => match["high"] is { } high ? $@"\x{{{CodeOf(high, match["low"]!):X}}}" : null);

    private static bool Has(string pattern, string text) => pattern.IndexOf(text, StringComparison.OrdinalIgnoreCase) is not -1;

    private static int CodeOf(string high, string low) =>
        char.ConvertToUtf32((char)Convert.ToInt32(high, 16), (char)Convert.ToInt32(low, 16));
}
