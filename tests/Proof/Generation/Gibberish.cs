namespace RubyRegex.Tests.Proof.Generation;

/// <summary>Makes up text that follows no rules, but is dense in what parsers act on.</summary>
internal static class Gibberish
{
    private static readonly string[] PatternPieces = Split("""
        ( ( ( ) ) ) ) [ [ ] ] [^ { } {1} {2,} {,3} {1,2} {3,1} {100000} {99999999999} * + ? | . ^ $ - && , : = ! < > ' # a b s
        ß ſ ﬃ é 😀 0 1 9 n (?i) (?i: (?x) (?-i \x \x4 \xFF \xE3\x81 \p{ \p{L} \P{^Alpha} \p{Age=6.0} \pL
        (?: (?= (?! (?<= (?<! (?> (?~ (?~| (?# (?<n> (?'m' (?P<n> (?P=n) (?P>n) (?&n) (?R) (?1) (?-1) (?(1) (?(<n>) (?( (?@
        (?a) (?u) (?m) (?W) (?I) (?L) (?C) (?y{w}) (?{ (?{x}) (?{{x}}[t]X) (* (*FAIL) (*SKIP) (*MISMATCH) (*ERROR) (*MAX{2}) (*COUNT[t]{X})
        (?| (?(R) (?(DEFINE) (?(?= (?C1) (?C"x") (*ACCEPT) (*COMMIT) (*PRUNE) (*THEN) (*:m) (*SKIP:m) (*CRLF) (*UCP) (*pla: \g{-1} (?J)
        (*CMP{t,<,2}) (*TOTAL_COUNT) \ \\ \1 \2 \10 \0 \377 \777 \k< \k<n> \k<1> \k<-1> \k<n+0> \k'1-1' \g< \g<n> \g<0> \g<1> \g<+1>
        \x{ \x{41} \x{7FFFFFFF} \x{D800} \o{101} \u \u0041 \u{ \u{61} \u{110000} \uD800 \c \C- \M- \M-\C-a
        [:alpha:] [:^word:] [: :] [[:upper:]] \w \W \d \s \h \b \B \A \z \Z \G \K \R \X \N \O \y \Y \Q \E \( \) \{ \} \| \+ \? \< \> \` \'
        """);

    private static readonly string[] TemplatePieces = Split(@"\ \\ \0 \1 \2 \9 \& \` \' \+ \k \k< \k<n> \k<m> \k<1> \k<> > a é 😀");
    private static readonly string[] LiteralPieces =
        Split(@"/ / / \/ \ re: RE: %r %r{ %r( %r! { } ( ) ! (?i-mx: (?: (?- i m x o n e s u I a é [ #");

    public static string Pattern(Random random)
    {
        if (random.OneIn(2))
        {
            return Soup(random, PatternPieces, 10);
        }

        string pattern = new PatternGenerator(random, random.Pick(Language.Ruby, Language.Oniguruma)).Tangle().Source;
        for (int edits = random.Next(3); edits > 0; edits--)
        {
            int place = random.Next(pattern.Length + 1);
            pattern = pattern.Remove(place, Math.Min(random.Next(3), pattern.Length - place)).Insert(place, Soup(random, PatternPieces, 2));
        }

        return pattern;
    }

    public static string Template(Random random) => Soup(random, TemplatePieces, 5);

    public static string Literal(Random random) =>
        Soup(random, LiteralPieces, 3) + Soup(random, PatternPieces, 3) + Soup(random, LiteralPieces, 3);

    public static string Subject(Random random) =>
        Soup(random, ["a", "a", "b", "s", "ß", "1", " ", "\n", "\r", "é", "😀", "\u0301", "aaaaaaaaaaaa"], 14);

    private static string[] Split(string pieces) => pieces.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries);

    private static string Soup(Random random, string[] pieces, int maxCount) =>
        string.Concat(
            Enumerable.Range(0, random.Next(maxCount + 1))
                .Select(_ => random.OneIn(12) ? AnyChar(random).ToString() : random.Pick(pieces)));

    private static char AnyChar(Random random) => random.Next(5) switch
    {
        0 => (char)random.Next(char.MaxValue + 1),
        1 => (char)random.Next(0xD800, 0xE000),
        2 => (char)random.Next(0x80, 0x100),
        _ => (char)random.Next(0x80),
    };
}
