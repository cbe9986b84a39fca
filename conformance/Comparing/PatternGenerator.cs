using System.Globalization;
using System.Text;

namespace RubyRegex.Conformance;

/// <summary>Writes one random pattern from the whole of Ruby's language. Most are valid; some have a typing mistake.</summary>
internal sealed class PatternGenerator(Dice dice, Alphabet alphabet)
{
    /// <summary>Stands for a group until all the groups are known, so that references can point forwards too.</summary>
    private const char SomeGroup = '\uE000';

    private const string Types = @"\w \w \W \d \D \s \S \h \H";
    private const string Anchors = @"^ ^ $ $ \A \z \Z \b \b \B \G \K";
    private const string PosixNames = "alpha digit alnum upper lower space blank punct word graph print cntrl xdigit ascii";
    private const string Properties =
        "L Lu Ll Lt M N Nd P S Zs Alpha Upper Lower Word Alnum Space Latin Greek Cyrillic Han Emoji Any ASCII Age=6.0";
    private const string Counts = "{2} {3} {0} {1} {0,1} {0,2} {1,2} {1,3} {2,3} {2,} {1,} {,2} {0,12} {1,30}";
    private const string Mistakes = @"( ) [ ] { } * + ? | \ - ^ (? (?< \k< \g< \p{ \u \x \c \M- {1, [: :] && > \9 \0 # {3,1}";

    private readonly bool _usesNames = dice.Percent(25);

    /// <summary>Patterns of the regular part of the language stay common, because most of the engine's fast paths are for them.</summary>
    private readonly bool _isRegular = dice.Percent(40);

    private readonly List<string> _groups = [];

    /// <summary>The names or numbers of the groups, once the pattern is written.</summary>
    public IReadOnlyList<string> Groups => _groups;

    public string Generate()
    {
        var pattern = new StringBuilder();
        foreach (char unit in Alternation(dice.Pick(0, 1, 1, 1, 2, 2, 3)))
        {
            pattern.Append(unit != SomeGroup ? unit.ToString() : _groups.Count > 0 ? dice.Pick<string>(_groups) : "1");
        }

        return dice.Percent(4) ? WithMistake(pattern.ToString()) : pattern.ToString();
    }

    private string Alternation(int depth) => dice.Repeat(1, dice.Pick(1, 1, 1, 2, 3, 4), () => Sequence(depth), "|");

    private string Sequence(int depth) => dice.Percent(4) ? "" : dice.Repeat(1, dice.Pick(2, 3, 4), () => Term(depth));

    private string Term(int depth) => dice.Between(0, 99) switch
    {
        < 8 => dice.Word(Anchors) + (dice.Percent(5) ? Quantifier() : ""),
        < 10 => dice.Pick("(?#note)", " ", $"(?{Options()})"),
        < 18 => dice.Repeat(2, 5, Literal),
        < 48 when depth > 0 => Quantified(Group(depth - 1)),
        < 56 when !_isRegular && _groups.Count > 0 => Quantified(Reference()),
        _ => Quantified(dice.Percent(4) ? dice.Word(@"\R \X") : OneCharacter()),
    };

    private string Quantified(string atom) => dice.Percent(55) ? atom : atom + Quantifier() + (dice.Percent(3) ? Quantifier() : "");

    private string Quantifier() =>
        (dice.Percent(70) ? dice.Word("* + ?") : dice.Word(Counts)) + dice.Pick("", "", "", "", "", "?", "?", "+");

    private string Group(int depth) => dice.Between(0, _isRegular ? 59 : 99) switch
    {
        < 32 => $"({Capture()}{Alternation(depth)})",
        < 52 => $"(?:{Alternation(depth)})",
        < 60 => $"(?{Options()}:{Alternation(depth)})",
        < 68 => $"(?>{Alternation(depth)})",
        < 80 => $"(?{dice.Word("= !")}{Alternation(depth)})",
        < 90 => $"(?<{dice.Word("= !")}{(dice.Percent(5) ? Alternation(depth) : dice.Repeat(1, 2, FixedLength, "|"))})",
        < 95 when _groups.Count > 0 => $"(?({(_usesNames ? $"<{SomeGroup}>" : SomeGroup)}){dice.Repeat(1, 2, () => Sequence(depth), "|")})",
        _ => $"(?~{Alternation(Math.Min(depth, 1))})",
    };

    private string Capture()
    {
        if (!_usesNames)
        {
            _groups.Add((_groups.Count + 1).ToString(CultureInfo.InvariantCulture));
            return "";
        }

        if (dice.Percent(15))
        {
            return "";
        }

        string name = _groups.Count > 0 && dice.Percent(15) ? dice.Pick<string>(_groups) : $"n{_groups.Count}";
        _groups.Add(name);
        return dice.Percent(90) ? $"?<{name}>" : $"?'{name}'";
    }

    private string Reference() => dice.Between(0, 9) switch
    {
        < 4 when !_usesNames => $@"\{SomeGroup}",
        < 5 => $@"\k<{SomeGroup}>",
        < 6 => $@"\k<{SomeGroup}{dice.Word("+0 +1 -1")}>",
        < 7 when !_usesNames => dice.Word(@"\k<-1> \k'-2' \g<-1> \g'+1'"),
        < 9 => $@"\g<{SomeGroup}>",

        // A character first and a way out, or Ruby refuses the recursion as endless.
        _ => $@"(?:{OneCharacter()}\g<{(dice.Percent(50) ? "0" : SomeGroup)}>)?",
    };

    private string FixedLength() => dice.Repeat(1, 3, () => dice.Between(0, 19) switch
    {
        0 or 1 => dice.Word(Anchors),
        2 => OneCharacter() + "{2}",
        3 => $"({Capture()}{OneCharacter()})",
        4 => $"(?:{OneCharacter()}|{OneCharacter()})",
        _ => OneCharacter(),
    });

    private string Options() => dice.Word("i i m x a u d -i -m -x im i-m mx-i");

    private string OneCharacter() => dice.Between(0, 99) switch
    {
        < 55 => Literal(),
        < 66 => ".",
        < 78 => dice.Word(Types),
        < 83 => Property(),
        _ => Class(mayNest: true),
    };

    private string Property() => $@"\{dice.Word("p{ p{ p{ P{ p{^")}{dice.Word(Properties)}}}";

    private string Class(bool mayNest)
    {
        string Members() => dice.Repeat(1, 3, () => ClassMember(mayNest));
        return $"[{(dice.Percent(30) ? "^" : "")}{Members()}{(dice.Percent(10) ? "&&" + Members() : "")}]";
    }

    private string ClassMember(bool mayNest) => dice.Between(0, 99) switch
    {
        < 50 => Literal(),
        < 68 => string.Join('-', new[] { AnyRune(), AnyRune() }.Order().Select(Spell)),
        < 80 => dice.Word(Types),
        < 88 => $"[:{(dice.Percent(25) ? "^" : "")}{dice.Word(PosixNames)}:]",
        < 94 when mayNest => Class(mayNest: false),
        _ => Property(),
    };

    private Rune AnyRune() => Rune.GetRuneAt(dice.Pick(alphabet.Characters), 0);

    private string Literal() => Spell(AnyRune());

    private string Spell(Rune rune) => (rune.Value, dice.Between(0, 39)) switch
    {
        (_, 0) => $@"\u{{{rune.Value:x}}}",
        ( < 0x10000, 1) => $@"\u{rune.Value:X4}",
        ( < 0x80, 2) => $@"\x{rune.Value:x2}",
        ( < 0x80, 3) => $@"\{Convert.ToString(rune.Value, 8).PadLeft(3, '0')}",
        ( < ' ', 4) => $"{dice.Word(@"\c \C-")}{(char)(rune.Value + '@')}",
        ('\n', < 30) => @"\n",
        ('\r', _) => @"\r",
        ('\t', _) => @"\t",
        ( < 0x80, _) when @"\()[]*.-#".Contains((char)rune.Value) => $@"\{rune}",
        _ => rune.ToString(),
    };

    private string WithMistake(string pattern)
    {
        List<string> pieces = [.. pattern.EnumerateRunes().Select(rune => rune.ToString())];
        if (pieces.Count > 0 && dice.Percent(40))
        {
            pieces.RemoveAt(dice.Between(0, pieces.Count - 1));
        }
        else
        {
            pieces.Insert(dice.Between(0, pieces.Count), dice.Word(Mistakes));
        }

        return string.Concat(pieces);
    }
}
