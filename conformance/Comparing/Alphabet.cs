namespace RubyRegex.Conformance;

/// <summary>The few characters that one case's pattern and subject share, so that they often match.</summary>
/// <param name="Characters">Each a whole character; repeats make one likelier.</param>
/// <param name="IgnoreCaseChance">In percent.</param>
internal sealed record Alphabet(IReadOnlyList<string> Characters, int IgnoreCaseChance)
{
    public static IReadOnlyList<Alphabet> Themes { get; } =
    [
        Of("aaabb", 3),
        Of("aabbc\n", 5),
        Of("aabbcc ", 5),
        Of("abcAB12_ -\n", 20),
        Of("xy01 ,.\t\r\n", 5),
        Of("ab()[]/\\#*", 5),
        Of("aAbé\u00C9яЯ語😀٣\u00A0 \n", 25),
        Of("sSß\u1E9EſkK\u212Atf\uFB00\uFB06i\u0130", 85),
        Of("σςΣ\u0390\u03B9\u0345\u01C4\u01C5\u01C6a\u0149n\U00010400\U00010428", 85),
        Of("e\u0301\u200D👩🇳🇴\u1100\u1161\r\n\u0085\u2028\u0915\u094D", 5),
    ];

    public static Alphabet Of(string characters, int ignoreCaseChance) =>
        new([.. characters.EnumerateRunes().Select(rune => rune.ToString())], ignoreCaseChance);
}
