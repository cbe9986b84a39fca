namespace RubyRegex.Tests.Proof.Generation;

/// <summary>Makes up one pattern, which is valid more often than not.</summary>
internal sealed class PatternGenerator(Random random, Language language)
{
    private static readonly string[] SimpleLetters = ["a", "a", "a", "b", "b", "c", "A", "1", " ", "-", "\n", "é", "😀"];
    private static readonly string[] OddLetters =
        ["s", "ß", "ſ", "k", "\u212A", "ﬀ", "f", "σ", "ς", "İ", "i", "日", "𐐀", "\r", "\0", "\u0161"];
    private static readonly string[] Words =
        ["error", "warn", "war", "GET", "ab", "abab", "aab", "://", "@", "straße", "kiss", "Жук", "жар", "日本語", "😀😀", "0x", "ing", "zq"];

    private static readonly string[] Verbs = ["(*SKIP)", "(*PRUNE)", "(*COMMIT)", "(*THEN)", "(*ACCEPT)", "(*F)", "(*:m)"];

    private static readonly (string Source, string[] Members)[] Classes =
    [
        (".", ["a", "b", "é", "😀", "\uDC80"]), ("[ab]", ["a", "b"]), ("[^a]", ["b", "\n", "日", "\uD83D"]), ("[a-c]", ["a", "c"]),
        (@"\w", ["a", "b", "1"]), (@"\W", [" ", "é", "\uDCC3"]), (@"\d", ["1", "0"]), (@"\s", [" ", "\n"]), (@"\S", ["a", "é", "-"]),
        ("[[:alpha:]]", ["a", "é", "𐐀"]), ("[aé😀]", ["a", "é", "😀"]), ("[^é]", ["a", "è", "😀"]), (@"[^\nb]", ["a", " "]),
        (@"[\w&&[^b]]", ["a", "1"]), ("(?m:.)", ["a", "\n"]), (@"\h", ["a", "1"]), ("[а-я]", ["ж", "у"]), ("[A-C]", ["A", "B"]),
    ];

    private static readonly (string Source, int Min, int Max)[] Counts =
    [
        ("*", 0, 3), ("*", 0, 3), ("+", 1, 3), ("+", 1, 3), ("?", 0, 1), ("?", 0, 1),
        ("{2}", 2, 2), ("{0,2}", 0, 2), ("{1,3}", 1, 3), ("{2,}", 2, 4), ("{3,40}", 3, 5), ("{0}", 0, 0),
    ];

    private readonly bool _hasOddLetters = language != Language.SimpleRuby && random.OneIn(3);
    private readonly bool _hasGroups = !random.OneIn(4);
    private readonly List<(int Number, Fragment Body)> _closedGroups = [];
    private int _groupCount;

    /// <summary>A pattern of any shape.</summary>
    public Fragment Tangle() => Alternatives(random.Next(1, 4));

    /// <summary>A pattern with the literals, word lists, long runs and contexts that prefilters look for.</summary>
    public Fragment Landmarks()
    {
        Fragment pattern = Fragment.Join(Some(random.Next(1, 5), Landmark));
        pattern = random.OneIn(5) ? Either([pattern, Fragment.Join(Some(random.Next(1, 4), Landmark))]) : pattern;
        return random.OneIn(4) ? Caseless(pattern) : pattern;
    }

    /// <summary>A pattern dense in loops over groups that can be empty, where the order of the ways is hardest to keep.</summary>
    public Fragment EmptyLoops() => Fragment.Join(Hollow(3), Fragment.Silent(random.Pick("", "b", "$", "ab", "(?<=b)")));

    /// <summary>A pattern around a look-behind of variable length, which only Oniguruma's dialects have.</summary>
    public Fragment LookBehinds()
    {
        Fragment middle = random.OneIn(4) ? Hollow(2) : Alternatives(2).In("(?:");
        Fragment body = Fragment.Join(Leaf(), middle, Repeat(Class(), random.Pick(Counts)));
        return Fragment.Join(Item(0), body.In(random.Pick("(?<=", "(?<=", "(?<!")), Item(1));
    }

    private static Fragment[] Some(int count, Func<Fragment> make) => [.. Enumerable.Range(0, count).Select(_ => make())];

    private static Fragment Text(string text) => new(text, () => text);

    private Fragment Either(Fragment[] branches) =>
        new(string.Join('|', branches.Select(branch => branch.Source)), () => random.Pick(branches).Sample());

    private Fragment Caseless(Fragment body) => new($"(?i:{body.Source})", () => random.OneIn(2) ? body.Sample() : Recase(body.Sample()));

    private string Recase(string text) => random.Next(3) switch
    {
        0 when language != Language.SimpleRuby => text.Replace("ß", "SS").Replace("ss", "ß").Replace('s', 'ſ').Replace('k', '\u212A'),
        1 => text.ToLowerInvariant(),
        _ => text.ToUpperInvariant(),
    };

    private Fragment Hollow(int depth) => random.Next(depth == 0 ? 1 : 12) switch
    {
        0 or 1 => random.Pick(Text("a"), Text("b"), Text(""), new("a*", () => "aa"), new("b??", () => "b"), Fragment.Silent("()")),
        < 7 => Repeat(Hollow(depth - 1).In(random.Pick("(", "(", "(?:")), random.Pick(Counts[..^2])),
        7 or 8 => Either(Some(2, () => Hollow(depth - 1))).In(random.Pick("(", "(?:")),
        9 or 10 => Fragment.Join(Some(2, () => Hollow(depth - 1))),
        _ => Hollow(depth - 1).In(random.Pick("(?>", "(?=")),
    };

    private Fragment Landmark() => random.Next(14) switch
    {
        0 or 1 or 2 => Word(),
        3 => Either(Some(random.Pick(2, 3, 5, 9, 40), Word)).In("(?:"),
        4 or 5 or 6 => Repeat(Class(), random.Pick(Counts)),
        7 => Repeat(Class(), random.Pick(("{5}", 5, 5), ("{8,13}", 8, 14), ("{20,}", 19, 70), ("{0,30}", 0, 31), ("+", 1, 80))),
        8 => Anchor(),
        9 => (random.OneIn(2) ? Word() : Class()).In(random.Pick("(?<=", "(?<=", "(?<!", "(?<=^", "(?=", "(?!")),
        10 => Group(Landmark),
        11 => Repeat(Fragment.Join(Landmark(), Landmark()).In("(?:"), random.Pick(Counts)),
        12 => Caseless(Word()),
        _ => Item(1),
    };

    private Fragment Word() => random.OneIn(3) ? Fragment.Join(Some(random.Next(2, 7), Letter)) : Text(random.Pick(Words));

    private Fragment Letter() => Text(random.Pick(_hasOddLetters && random.OneIn(2) ? OddLetters : SimpleLetters));

    private Fragment Class()
    {
        (string source, string[] members) = Classes[random.Next(random.OneIn(2) ? 5 : Classes.Length)];
        return new(source, () => random.Pick(members));
    }

    private Fragment Anchor() => Fragment.Silent(random.Pick("^", "^", "$", "$", @"\b", @"\b", @"\B", @"\A", @"\z", @"\Z"));

    private Fragment Alternatives(int depth) =>
        Either(Some(
            random.Pick(1, 1, 1, 1, 2, 2, 2, 3, 5), () => Fragment.Join(Some(random.Pick(0, 1, 1, 1, 2, 2, 2, 3, 4), () => Item(depth)))));

    private Fragment Item(int depth)
    {
        Fragment atom = depth > 0 && random.OneIn(3) ? Compound(depth - 1) : Leaf();
        return random.Next(5) < 2 ? Repeat(atom, random.Pick(Counts)) : atom;
    }

    private Fragment Repeat(Fragment body, (string Source, int Min, int Max) count) => new(
        body.Source + count.Source + random.Pick("", "", "", "", "?", "?", "+"),
        () => string.Concat(Enumerable.Range(0, random.Next(count.Min, count.Max + 1)).Select(_ => body.Sample())));

    private Fragment Leaf() => random.Next(20) switch
    {
        < 9 => Letter(),
        < 15 => Class(),
        < 17 => Anchor(),
        17 => Class().In(random.Pick("(?=", "(?!", "(?<=", "(?<!")) with { Sample = static () => "" },
        _ => language == Language.Regular ? Letter() : IrregularLeaf(),
    };

    private Fragment IrregularLeaf()
    {
        (int number, Fragment? body) = _closedGroups.Count > 0 ? random.Pick(_closedGroups) : (0, null);
        return random.Next(12) switch
        {
            < 4 when body is not null => body with { Source = language == Language.Pcre ? $@"\g{{{number}}}" : $@"\k<{number}>" },
            4 or 5 when body is not null => body with { Source = $@"\g<{number}>" },
            6 when _groupCount > 0 => Fragment.Join(Letter(), Fragment.Silent($@"\g<{random.Next(_groupCount + 1)}>?")),
            7 or 9 when language == Language.Pcre => Fragment.Silent(random.Pick(Verbs)),
            7 when _groupCount > 0 && language > Language.SimpleRuby => Fragment.Silent($@"\k<{_groupCount}{random.Pick("", "+0", "-1")}>"),
            8 when language > Language.SimpleRuby => new(@"\X", () => random.Pick("a", "e\u0301", "\r\n", "🇯🇵")),
            9 when language == Language.Oniguruma => Fragment.Silent(random.Pick(@"\y", @"\Y", @"\O", @"\N", "(?~|)", "(*FAIL)")),
            _ => random.OneIn(3) ? new(@"\R", () => random.Pick("\n", "\r\n")) : Fragment.Silent(random.Pick(@"\K", @"\G")),
        };
    }

    private Fragment Compound(int depth) => random.Next(language == Language.Regular ? 10 : 20) switch
    {
        < 5 => Group(() => Alternatives(depth)),
        < 9 => Alternatives(depth).In("(?:"),
        9 => Caseless(Alternatives(depth)),
        10 or 11 => Alternatives(depth).In("(?>"),
        12 or 13 => Fragment.Silent(Alternatives(depth).In("(?=").Source),
        14 => Fragment.Silent(Alternatives(depth).In("(?!").Source),
        15 or 16 => Fragment.Silent(Behind(depth).In(random.Pick("(?<=", "(?<!")).Source),
        17 when _closedGroups.Count > 0 => Either([Item(depth), Item(depth)]).In($"(?({random.Pick(_closedGroups).Number})"),
        18 when language == Language.Oniguruma => random.Next(3) switch
        {
            0 => Item(depth).In($"(?~|{Item(0).Source}|"),
            1 => Fragment.Silent(Item(0).In("(?~|").Source),
            _ => Either([Item(depth), Item(depth)]).In($"(?({Class().Source})"),
        },
        18 when language == Language.Pcre => Alternatives(depth).In("(?|"),
        18 => Alternatives(0).In("(?~"),
        _ => Group(() => Item(depth)),
    };

    private Fragment Behind(int depth) => language >= Language.Oniguruma && random.OneIn(2)
        ? Alternatives(language == Language.Pcre ? 0 : depth)
        : Either(Some(random.Next(1, 3), () => Fragment.Join(Some(random.Next(1, 4), FixedItem))));

    private Fragment FixedItem() => random.Next(8) switch
    {
        0 => Anchor(),
        1 => Group(Class),
        < 5 => Class(),
        _ => Letter(),
    };

    private Fragment Group(Func<Fragment> makeBody)
    {
        if (!_hasGroups)
        {
            return makeBody().In("(?:");
        }

        int number = ++_groupCount;
        Fragment body = makeBody();
        _closedGroups.Add((number, body));
        return body.In("(");
    }
}
