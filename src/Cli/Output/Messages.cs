using System.Text;

namespace RubyRegex.Cli;

/// <summary>Warnings and errors, on standard error.</summary>
internal static class Messages
{
    public static void Write(string message)
    {
        try
        {
            using Stream errors = Platform.Current.StreamOver(Platform.Current.HandleOf(StandardFile.Error), FileAccess.Write);
            errors.Write(Encoding.UTF8.GetBytes($"rbre: {message}\n"));
        }
        catch (IOException)
        {
            // There is nowhere left to say so, and the exit status still tells of an error.
        }
    }

    /// <summary>Shows the reason, and the faulty line of the pattern with a caret under the place.</summary>
    public static void BadPattern(RegexpSyntaxException error)
    {
        int offset = Math.Clamp(error.Offset, 0, error.Pattern.Length);
        string before = Terminal.Visible(error.Pattern[..offset].Split('\n')[^1]);
        string after = Terminal.Visible(error.Pattern[offset..].Split('\n')[0]);
        string hint = error.Reason.Contains("multibyte", StringComparison.Ordinal)
            ? "\nFor a character write \\u00A7. To search a file for a byte, add --encoding binary."
            : Syntax.ErrorDisplay.HintFor(error) is { } meant ? "\n" + meant.Replace("choose RegexpSyntax.Pcre", "add --syntax pcre")
            : "";
        Write($"{error.Reason}\n  {before}{after}\n  {new string(' ', Terminal.Width(before))}^{hint}");
    }

    /// <summary>Whether an exception ends one search, and leaves the regexp fit for the next.</summary>
    public static bool IsAboutOneSearch(Exception error) =>
        error is RegexpTimeoutException or RegexpLimitException or RegexpCalloutException;

    public static string Describe(Exception error) => error switch
    {
        FileNotFoundException or DirectoryNotFoundException => "no such file or folder",
        UnauthorizedAccessException => "permission denied",
        OutOfMemoryException => "there is not enough memory for it",
        RegexpTimeoutException timeout => $"the search took longer than its --timeout of {timeout.Timeout.TotalSeconds} s",
        _ => error.Message,
    };
}
