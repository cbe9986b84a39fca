using System.Text;

namespace RubyRegex.Cli;

/// <summary>Warnings and errors, on standard error.</summary>
internal static class Messages
{
    public static void Write(string message)
    {
        using Stream error = Console.OpenStandardError();
        error.Write(Encoding.UTF8.GetBytes($"rbre: {message}\n"));
    }

    /// <summary>Shows the reason, and the faulty line of the pattern with a caret under the place.</summary>
    public static void BadPattern(RegexpSyntaxException error)
    {
        int offset = Math.Clamp(error.Offset, 0, error.Pattern.Length);
        string before = Terminal.Visible(error.Pattern[..offset].Split('\n')[^1]);
        string after = Terminal.Visible(error.Pattern[offset..].Split('\n')[0]);
        Write($"{error.Reason}\n  {before}{after}\n  {new string(' ', Terminal.Width(before))}^");
    }

    /// <summary>Whether an exception ends one search, and leaves the regexp fit for the next.</summary>
    public static bool IsAboutOneSearch(Exception error) =>
        error is RegexpTimeoutException or RegexpLimitException or RegexpCalloutException;

    public static string Describe(Exception error) => error switch
    {
        FileNotFoundException or DirectoryNotFoundException => "no such file or folder",
        UnauthorizedAccessException => "permission denied",
        RegexpTimeoutException timeout => $"the search took longer than its --timeout of {timeout.Timeout.TotalSeconds} s",
        _ => error.Message,
    };
}
