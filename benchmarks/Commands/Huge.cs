namespace RubyRegex.Benchmarks;

/// <summary>Ways to write very long patterns and subjects.</summary>
internal static class Huge
{
    public static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    public static string Nest(string open, string middle, string close, int depth) => Repeat(open, depth) + middle + Repeat(close, depth);

    public static string Join(int count, Func<int, string> piece, string separator) =>
        string.Join(separator, Enumerable.Range(0, count).Select(piece));

    /// <summary>Eight letters, different for each index, with few shared prefixes.</summary>
    public static string Word(int index) =>
        string.Concat($"{unchecked((uint)index * 2654435761):x8}".Select(digit => digit <= '9' ? (char)(digit - '0' + 'g') : digit));
}
