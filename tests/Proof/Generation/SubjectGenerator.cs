using System.Text;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Planning;

namespace RubyRegex.Tests.Proof.Generation;

/// <summary>Makes up subjects from a pattern's likely matches, near misses and noise.</summary>
internal sealed class SubjectGenerator(Random random, Fragment pattern)
{
    // In UTF-8 the lone surrogates become a stray continuation byte and lead bytes that are cut short.
    private static readonly string[] Noise =
        ["a", "a", "a", "b", "b", "c", "A", "1", " ", "-", "\n", "\n", "é", "É", "日", "😀", "\u0161", "\uDC80", "\uDCC3", "\uD8F0"];

    private static readonly string[] Fillers = ["~", "~", "a", " ", "\n", "ab ", "é", "日本", "😀", "lorem ipsum, 12\n", "\uDC80"];

    /// <summary>A subject of at most some chars.</summary>
    public string Short(int maxLength)
    {
        string text = string.Concat(Enumerable.Range(0, random.Next(6)).Select(_ => Piece()));
        return text[..Math.Min(text.Length, maxLength)];
    }

    /// <summary>A subject whose matches fall at any offset in a vector, with runs longer than one.</summary>
    public string Medium() => string.Concat(Enumerable.Range(0, random.Next(1, 12)).Select(_ => random.OneIn(2) ? Piece() : Filler(90)));

    /// <summary>A subject that takes the planner through its stages, with matches across the edges of its slices.</summary>
    public string Long()
    {
        const int Length = 220_000;
        var text = new StringBuilder();
        int longestGap = random.Pick(3, 40, 2_000, 40_000);
        if (random.OneIn(3))
        {
            int edge = random.Pick(Costs.ReviewSlice, Matcher<char>.MaxSlice, Matcher<char>.MaxSlice + Costs.ReviewSlice);
            text.Append('~', edge - random.Next(6));
        }

        while (text.Length < Length)
        {
            text.Append(Piece()).Append(Filler(longestGap));
        }

        return text.Append(Piece()).ToString();
    }

    private string Filler(int maxLength)
    {
        string filler = random.Pick(Fillers);
        return filler.Times(random.Next(maxLength + 1) / filler.Length);
    }

    private string Piece()
    {
        const int MaxSample = 300;
        if (random.OneIn(3))
        {
            return random.Pick(Noise);
        }

        string sample = pattern.Sample();
        sample = sample[..Math.Min(sample.Length, MaxSample)];
        int cut = random.Next(sample.Length + 1);
        return random.Next(6) switch
        {
            0 => sample[..cut],
            1 => sample[cut..],
            2 => sample.Insert(cut, random.Pick(Noise)),
            _ => sample,
        };
    }
}
