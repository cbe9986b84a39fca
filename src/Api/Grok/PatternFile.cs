namespace RubyRegex.Api;

/// <summary>Reads Logstash's pattern files: a name, blanks and a pattern on each line.</summary>
internal static class PatternFile
{
    private const char ByteOrderMark = '\uFEFF';

    private static readonly char[] Blanks = [' ', '\t'];

    public static IEnumerable<(string Name, NamedPattern Entry)> Read(TextReader reader)
    {
        for (int number = 1; reader.ReadLine() is { } whole; number++)
        {
            // Files that were joined can have a mark on any line. Blanks at the end are part of the pattern, as in Logstash.
            string line = whole.TrimStart(ByteOrderMark).TrimStart(Blanks);
            if (line is "" or ['#', ..])
            {
                continue;
            }

            string name = line.IndexOfAny(Blanks) is >= 0 and int end ? line.Substring(0, end) : line;
            string source = line.Substring(name.Length).TrimStart(Blanks);
            if (!PatternReference.IsName(name) || source.Length == 0)
            {
                const string Reason = "expected a name (ASCII letters, digits and underscores, not only digits), a space, and a pattern";
                throw new RegexpSyntaxException($"line {number}: {Reason}: {line}", RegexpErrorKind.InvalidReference, Reason, line, 0);
            }

            yield return (name, NamedPattern.Inheriting(source, number));
        }
    }
}
