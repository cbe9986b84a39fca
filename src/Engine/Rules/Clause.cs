namespace RubyRegex.Engine.Rules;

/// <summary>Words of <see cref="Symbols"/>, at least one of which is in any text that a pattern matches.</summary>
internal sealed class Clause(string[] words)
{
    // Text is far from random: a further symbol makes a word about this much rarer, and only up to a point.
    private const double Rarity = 6;
    private const int TellingLength = 6;

    public string[] Words => words;

    /// <summary>A guess at how often one of the words begins at a given place. From 1 up, the clause says nothing.</summary>
    public double Chance { get; } = words.Sum(ChanceOf);

    public static double ChanceOf(string word) => Math.Pow(Rarity, -Math.Min(word.Length, TellingLength));
}
