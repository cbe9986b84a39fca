namespace RubyRegex.Engine.Rules;

/// <summary>Words of <see cref="Symbols"/>, at least one of which is in any text that a pattern matches.</summary>
/// <param name="words">The words.</param>
/// <param name="leadIn">What a match has up to the end of its word; null if the word may lie outside the match.</param>
internal sealed class Clause(string[] words, LeadIn? leadIn)
{
    // Text is far from random: a further symbol makes a word about this much rarer, and only up to a point.
    private const double Rarity = 6;
    private const int TellingLength = 6;

    public string[] Words => words;

    public LeadIn? LeadIn => leadIn;

    /// <summary>A guess at how often one of the words begins at a given place. From 1 up, the clause says nothing.</summary>
    public double Chance { get; } = words.Sum(ChanceOf);

    public static double ChanceOf(string word) => Math.Pow(Rarity, -Math.Min(word.Length, TellingLength));
}
