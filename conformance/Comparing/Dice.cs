namespace RubyRegex.Conformance;

/// <summary>Random choices that a seed fixes on every runtime (SplitMix64).</summary>
internal sealed class Dice(ulong seed)
{
    private ulong _state = seed;

    /// <summary>A number from <paramref name="least"/> to <paramref name="most"/>, both included.</summary>
    public int Between(int least, int most)
    {
        ulong bits = _state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return least + (int)((bits ^ (bits >> 31)) % (ulong)(most - least + 1));
    }

    public bool Percent(int chance) => Between(0, 99) < chance;

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[Between(0, choices.Count - 1)];

    /// <summary>One of the words of a list written with spaces between them.</summary>
    public string Word(string words) => Pick<string>(words.Split(' '));

    /// <summary>Between <paramref name="least"/> and <paramref name="most"/> pieces, joined.</summary>
    public string Repeat(int least, int most, Func<string> piece, string separator = "") =>
        string.Join(separator, Enumerable.Range(0, Between(least, most)).Select(_ => piece()));
}
