using RubyRegex;

namespace Onigwrap;

/// <summary>Gives scanners one object for each pattern, since those of a grammar have most of their patterns in common.</summary>
/// <remarks>The references are weak: a tokenizer makes new patterns out of its text, such as one for the end of each heredoc.</remarks>
internal static class SharedPatterns
{
    private const int LeastSweep = 1024;

    private static readonly Dictionary<string, WeakReference<Pattern>> Known = new(StringComparer.Ordinal);
    private static int _sweepAt = LeastSweep;

    public static Pattern Get(string source)
    {
        lock (Known)
        {
            if (Known.TryGetValue(source, out WeakReference<Pattern>? entry) && entry.TryGetTarget(out Pattern? known))
            {
                return known;
            }
        }

        var pattern = new Pattern(source, RegexpOptions.None);
        lock (Known)
        {
            Known[source] = new(pattern);
            if (Known.Count >= _sweepAt)
            {
                Sweep();
            }
        }

        return pattern;
    }

    private static void Sweep()
    {
        foreach (string source in Known.Where(static entry => !entry.Value.TryGetTarget(out _)).Select(static entry => entry.Key).ToList())
        {
            Known.Remove(source);
        }

        _sweepAt = Math.Max(LeastSweep, 2 * Known.Count);
    }
}
