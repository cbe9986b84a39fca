using System.Text;

namespace RubyRegex.Conformance;

/// <summary>An alphabet with each character's bytes in another encoding, which is enough to restate a generated case in it.</summary>
internal sealed class EncodedAlphabet
{
    private readonly string _encoding;
    private readonly Func<string, string> _hexOf;

    private EncodedAlphabet(string encoding, string characters, Func<string, string> hexOf)
    {
        _encoding = encoding;
        _hexOf = hexOf;
        Alphabet = Alphabet.Of(characters, ignoreCaseChance: 30);
    }

    /// <summary>In the multibyte ones, some characters end in a byte that looks like a letter, a digit or a backslash.</summary>
    public static IReadOnlyList<EncodedAlphabet> All { get; } =
    [
        Table("Shift_JIS", "表=955c ア=8341 あ=82a0 ｱ=b1 Ａ=8260 ａ=8281"),
        Table("Windows-31J", "ソ=835c ヂ=8361 α=83bf Α=839f"),
        Table("EUC-JP", "あ=a4a2 い=a4a4 ｱ=8eb1 丂=8fb0a1 Я=a7c1 я=a7f1"),
        Table("EUC-KR", "가=b0a1 갛=b0ab"),
        Table("Big5", "功=a55c 乙=a441 中=a4a4"),
        Table("GBK", "丄=8141 中=d6d0 乗=815c"),
        Table("GB18030", "中=d6d0 丄=8141 ß=81308938 😀=9439fc36"),
        Table("ISO-8859-1", "é=e9 É=c9 ß=df ×=d7"),
        Table("ISO-8859-7", "σ=f3 ς=f2 Σ=d3"),
        Table("Windows-1251", "я=ff Я=df ё=b8 Ё=a8"),
        Table("KOI8-R", "я=d1 Я=f1"),
        Table("ASCII-8BIT", "é=e9 É=c9 ÿ=ff"),
        Wide("UTF-16LE", Encoding.Unicode),
        Wide("UTF-16BE", Encoding.BigEndianUnicode),
        Wide("UTF-32LE", Encoding.UTF32),
    ];

    public Alphabet Alphabet { get; }

    public JsonObject Encode(string text) => new()
    {
        ["hex"] = string.Concat(text.EnumerateRunes().Select(rune => _hexOf(rune.ToString()))),
        ["encoding"] = _encoding,
    };

    private static EncodedAlphabet Table(string encoding, string pairs)
    {
        var bytes = pairs.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);
        string characters = string.Concat(bytes.Keys) + "aAs0\\ \n";
        return new(encoding, characters, character => bytes.GetValueOrDefault(character) ?? $"{(int)character[0]:x2}");
    }

    private static EncodedAlphabet Wide(string encoding, Encoding converter) =>
        new(encoding, "aAéÉ愀😀 \n", character => Convert.ToHexStringLower(converter.GetBytes(character)));
}
