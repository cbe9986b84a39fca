namespace RubyRegex.Benchmarks;

internal static partial class Program
{
#if NONE
    private static void Main(string[] arguments) => Console.WriteLine(arguments[0]);
#elif REGEX
    [System.Text.RegularExpressions.GeneratedRegex(@"(?<year>\d{4})-(?<month>\d\d)")]
    private static partial System.Text.RegularExpressions.Regex Date { get; }

    private static void Main(string[] arguments) => Console.WriteLine(Date.Match(arguments[0]).Groups["year"].Value);
#else
    [GeneratedRegexp(@"(?<year>\d{4})-(?<month>\d\d)")]
    private static partial Regexp Date { get; }

    private static void Main(string[] arguments) => Console.WriteLine(Date.Match(arguments[0])?["year"]);
#endif
}
