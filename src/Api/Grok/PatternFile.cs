namespace RubyRegex.Api;

/// <summary>Reads Logstash's pattern files: a name, blanks and a pattern on each line.</summary>
internal static class PatternFile
{
    private const char ByteOrderMark = '\uFEFF';

    private static readonly char[] Blanks = [' ', '\t', '\f', '\v'];

    /// <summary>Every line that is not blank or a comment. None is checked: real files hold faulty entries that nobody uses.</summary>
    public static IEnumerable<(string Name, NamedPattern Entry)> Read(TextReader reader)
    {
        for (int number = 1; reader.ReadLine() is { } whole; number++)
        {
            // Files that were joined can have a mark on any line. Blanks at the end belong to the pattern: Logstash keeps them,
            // and its own REDISLOG ends in one.
            string line = whole.TrimStart(ByteOrderMark).TrimStart(Blanks);
            if (line is not ("" or ['#', ..]))
            {
                string name = line.IndexOfAny(Blanks) is >= 0 and int end ? line.Substring(0, end) : line;
                yield return (name, NamedPattern.Inheriting(line.Substring(name.Length).TrimStart(Blanks), number));
            }
        }
    }

    /// <summary>Whether a pattern ends in a blank with no backslash before it, which is easily there by mistake.</summary>
    public static bool EndsInBareBlank(string source) =>
        source.Length > 1 && Array.IndexOf(Blanks, source[source.Length - 1]) >= 0 && source[source.Length - 2] != '\\';
}
