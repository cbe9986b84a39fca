namespace RubyRegex.Text;

/// <summary>The values of Unicode's Word_Break property, a bit each, and the groups of them that UAX 29 names.</summary>
[Flags]
internal enum WordBreak
{
    Other = 0,
    Newline = 1 << 0,

    /// <summary>Extend, Format and ZWJ, which the rules look through.</summary>
    Transparent = 1 << 1,
    RegionalIndicator = 1 << 2,
    Katakana = 1 << 3,
    HebrewLetter = 1 << 4,
    OtherLetter = 1 << 5,
    SingleQuote = 1 << 6,
    DoubleQuote = 1 << 7,
    MidNumLet = 1 << 8,
    MidLetter = 1 << 9,
    MidNum = 1 << 10,
    Numeric = 1 << 11,
    ExtendNumLet = 1 << 12,
    Space = 1 << 13,

    Letter = OtherLetter | HebrewLetter,
    Alphanumeric = Letter | Numeric,
    BetweenLetters = MidLetter | MidNumLet | SingleQuote,
    BetweenDigits = MidNum | MidNumLet | SingleQuote,
}

/// <summary>Looks up a character's <see cref="WordBreak"/>.</summary>
internal static class WordBreaks
{
    // The commonest first.
    private static readonly (CodePointSet Members, WordBreak Value)[] Values =
    [
        (Set("ALetter"), WordBreak.OtherLetter),
        (Set("WSegSpace"), WordBreak.Space),
        (Set("Numeric"), WordBreak.Numeric),
        (Set("CR").Union(Set("LF")).Union(Set("Newline")), WordBreak.Newline),
        (Set("Extend").Union(Set("Format")).Union(Set("ZWJ")), WordBreak.Transparent),
        (Set("MidNumLet"), WordBreak.MidNumLet),
        (Set("MidLetter"), WordBreak.MidLetter),
        (Set("MidNum"), WordBreak.MidNum),
        (Set("Single_Quote"), WordBreak.SingleQuote),
        (Set("Double_Quote"), WordBreak.DoubleQuote),
        (Set("ExtendNumLet"), WordBreak.ExtendNumLet),
        (Set("Katakana"), WordBreak.Katakana),
        (Set("Hebrew_Letter"), WordBreak.HebrewLetter),
        (Set("Regional_Indicator"), WordBreak.RegionalIndicator),
    ];

    public static WordBreak Of(int code)
    {
        foreach ((CodePointSet members, WordBreak value) in Values)
        {
            if (members.Contains(code))
            {
                return value;
            }
        }

        return WordBreak.Other;
    }

    private static CodePointSet Set(string value) => CharacterData.Unicode.Set(":word-break=" + value);
}
