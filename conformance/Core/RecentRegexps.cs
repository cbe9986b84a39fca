namespace RubyRegex.Conformance;

/// <summary>Keeps the last few compiled regexps, since neighbouring cases share patterns and emitting code takes milliseconds.</summary>
internal static class RecentRegexps
{
    private const int Capacity = 32;

    private static readonly Dictionary<(string Source, RegexpSettings Settings), Regexp> Known = [];

    public static Regexp Get(string source, RegexpSettings settings, Func<Regexp> build)
    {
        if (settings.Execution != ExecutionMode.Compiled || settings.WarningHandler is not null)
        {
            return build();
        }

        lock (Known)
        {
            if (!Known.TryGetValue((source, settings), out Regexp? regexp))
            {
                if (Known.Count == Capacity)
                {
                    Known.Clear();
                }

                Known[(source, settings)] = regexp = build();
            }

            return regexp;
        }
    }
}
