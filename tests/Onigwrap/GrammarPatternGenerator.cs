using System.Text;
using RubyRegex.Conformance;

namespace RubyRegex.Tests.Highlighting;

/// <summary>Writes one random pattern in Oniguruma's dialect, with the spellings that only UTF-16 or a recent release allows.</summary>
internal sealed class GrammarPatternGenerator(Dice dice, Alphabet alphabet)
{
    private const string Types = @". . \w \w \W \d \D \s \S \h \H \N \O";
    private const string Anchors = @"^ ^ $ $ \A \z \Z \G \K \y \Y";
    private const string PosixNames = "alpha digit alnum upper lower space blank punct punct word graph print cntrl xdigit ascii";
    private const string Properties = "L Lu Ll M N P S Zs Alpha Upper Lower Word Punct PosixPunct posix_punct Greek Emoji Any ASCII Print";
    private const string Counts = "{2} {3} {0,1} {0,2} {1,2} {2,3} {2,} {1,} {,2} {0,12} {3,1}";
    private const string Options = "i i m x W D S P -i -m im i-m y{w} y{g}";
    private const string Mistakes = @"( ) [ ] { } * + ? | \ - ^ (? (?< \k< \g< \p{ \pL \u \x \c \M- {1, [: :] [:a:] : && > \9 \0 # (*FAIL)";

    private int _groups;
    private int _lookBehinds;

    public static IReadOnlyList<Alphabet> Alphabets { get; } = [.. Alphabet.Themes, Alphabet.Of("a$+<^`|~_!-:€©😀«²", 5)];

    public string Generate()
    {
        _groups = 0;
        string pattern = (dice.Percent(4) ? dice.Word("(?I) (?Ii) (?L) (?L) (?C)") : "") + Alternation(dice.Pick(0, 0, 1, 1, 1, 2, 2, 3));
        int place = dice.Between(0, pattern.Length);
        bool hasMistake = dice.Percent(8) && !char.IsLowSurrogate(pattern.ElementAtOrDefault(place));
        return hasMistake ? pattern.Insert(place, dice.Word(Mistakes)) : pattern;
    }

    public string Text() => dice.Repeat(1, 10, () => dice.Pick(alphabet.Characters));

    private string Alternation(int depth) => dice.Repeat(1, dice.Pick(1, 1, 2, 3), () => Sequence(depth), "|");

    private string Sequence(int depth) => dice.Percent(4) ? "" : dice.Repeat(1, dice.Pick(1, 2, 3, 4), () => Term(depth));

    private string Term(int depth) => dice.Between(0, 99) switch
    {
        // Oniguruma contradicts itself on \b and \R in a look-behind.
        < 3 when _lookBehinds == 0 => dice.Word(@"\b \b \B"),
        < 8 => dice.Word(Anchors),
        < 10 => dice.Pick("(?#note)", " ", $"(?{dice.Word(Options)})", "(*SKIP)"),
        < 18 => dice.Repeat(2, 4, Literal),
        < 22 when depth > 0 => $"(?{dice.Word("= !")}{Alternation(depth - 1)})",
        < 26 when depth > 0 => LookBehind(depth - 1),
        < 48 when depth > 0 => Quantified(Group(depth - 1)),
        < 56 when _groups > 0 => Quantified(Reference()),
        _ => Quantified(dice.Percent(4) && _lookBehinds == 0 ? dice.Word(@"\R \X") : OneCharacter()),
    };

    // Oniguruma overlooks an endless recursion under {0}.
    private string Quantified(string atom) => dice.Percent(55)
        ? atom
        : atom + dice.Word(dice.Percent(70) ? "* + ?" : atom.Contains(@"\g<", StringComparison.Ordinal) ? Counts : Counts + " {0}") +
            dice.Pick("", "", "", "", "", "?", "?", "+");

    private string Group(int depth) => dice.Between(0, 99) switch
    {
        < 35 => $"({(++_groups % 3 == 0 ? "?<name>" : "")}{Alternation(depth)})",
        < 65 => $"(?:{Alternation(depth)})",
        < 78 => $"(?{dice.Word(Options)}:{Alternation(depth)})",
        < 88 => $"(?>{Alternation(depth)})",
        < 94 when _groups > 0 => $"(?({dice.Between(1, _groups)}){Sequence(depth)}|{Sequence(depth)})",
        _ => $"(?~{dice.Repeat(1, 2, Literal)})",
    };

    private string LookBehind(int depth)
    {
        _lookBehinds++;
        string body = Alternation(depth);
        _lookBehinds--;
        return $"(?<{dice.Word("= !")}{body})";
    }

    // A call in a look-behind can recurse until the native library has taken all the memory there is.
    private string Reference() => dice.Between(0, _lookBehinds > 0 ? 6 : 9) switch
    {
        < 6 => $@"\{dice.Between(1, _groups)}",
        < 7 => _groups >= 3 ? @"\k<name>" : @"\k<-1>",
        _ => $@"(?:{Literal()}\g<{dice.Between(0, _groups)}>)",
    };

    private string OneCharacter() => dice.Between(0, 99) switch
    {
        < 50 => Literal(),
        < 72 => dice.Word(Types),
        < 79 => Property(),
        _ => Class(),
    };

    private string Property() => $@"\{dice.Word("p{ p{ p{ P{ p{^")}{dice.Word(Properties)}}}";

    private string Class()
    {
        string Members() => dice.Repeat(1, 3, ClassMember);
        return $"[{(dice.Percent(30) ? "^" : "")}{Members()}{(dice.Percent(10) ? "&&" + Members() : "")}]";
    }

    private string ClassMember() => dice.Between(0, 99) switch
    {
        < 45 => Literal(),
        < 62 => string.Join('-', new[] { AnyRune(), AnyRune() }.Order().Select(Spell)),
        < 72 => dice.Word(@"\w \W \d \s \S \h - \x{80}-\x{7FFFFFFF}"),
        < 88 => $"[:{(dice.Percent(25) ? "^" : "")}{dice.Word(PosixNames)}:]",

        // Only literals, since the native library fails to negate an inner class that holds U+0000.
        < 94 => $"[{dice.Pick("", "^")}{dice.Repeat(1, 3, Literal)}]",
        _ => Property(),
    };

    private Rune AnyRune() => Rune.GetRuneAt(dice.Pick(alphabet.Characters), 0);

    private string Literal() => Spell(AnyRune());

    private string Spell(Rune rune) => (rune.Value, dice.Between(0, 59)) switch
    {
        (_, 0 or 1) => $@"\x{{{rune.Value:x}}}",
        (_, 2) => string.Concat(rune.ToString().Select(static unit => $@"\u{(int)unit:X4}")),
        (_, 3) => $@"\x{rune.Value:x2}",
        (_, 4) => $@"\o{{{Convert.ToString(rune.Value, 8)}}}",
        (_, 5) => string.Concat(Encoding.Unicode.GetBytes(rune.ToString()).Select(Octal)),
        ( < 0x100, 6) when dice.Percent(20) => Octal((byte)rune.Value),
        ( < ' ', 7) => $@"\c{(char)(rune.Value + '@')}",
        ('\n', < 50) => @"\n",
        ( < 0x80, _) when @"\()[]*.-#$+^|".Contains((char)rune.Value) => $@"\{rune}",
        _ => rune.ToString(),
    };

    private static string Octal(byte value) => $@"\{Convert.ToString(value, 8).PadLeft(3, '0')}";
}
