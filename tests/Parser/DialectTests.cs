using RubyRegex.Syntax;
using static RubyRegex.Tests.Parser.Trees;

namespace RubyRegex.Tests.Parser;

public sealed class DialectTests
{
    [Theory]
    [InlineData("ASIS", @"a.\(*", @"'a.\(*'")]
    [InlineData("PosixBasic", @"\(a\)\{2\}+", "Sequence(Greedy2-2(Group1('a')) '+')")]
    [InlineData("PosixBasic", "*a", "'*a'")]
    [InlineData("PosixExtended", ")a", "')a'")]
    [InlineData("Grep", @"a\|b\+", "Alternation('a' Greedy1-('b'))")]
    [InlineData("Emacs", @"\`a", "Sequence(BeginningOfString 'a')")]
    [InlineData("Perl", "a(?i)b|c", "Alternation(Sequence('a' 'b'i) 'c'i)")]
    [InlineData("Perl", @"^\Q*+\E{1,2}+", "Sequence(BeginningOfString '*' Possessive1-2('+'))")]
    [InlineData("Perl_NG", "(?<n>a)(?&n)(?-i)", "Sequence(Group1('a') SubexpressionCall1)")]
    [InlineData("Perl_NG", "(a)(?-1)(?R)?", "Sequence(Group1('a') SubexpressionCall1 Greedy0-1(SubexpressionCall0))")]
    [InlineData("Python", @"(?P<n>a)(?P=n)\Z", "Sequence(Group1('a') Backreference1 EndOfString)")]
    [InlineData("Oniguruma", @"\x{61 62}{3,2}", "Sequence('a' Possessive2-3('b'))")]
    [InlineData("Oniguruma", @"\d(?D)\d", "Sequence(Digit OptionsGroup(AsciiDigit))")]
    [InlineData("Oniguruma", "(?~|a|b|c)", "AbsentExpression('a' Alternation('b' 'c'))")]
    [InlineData("Oniguruma", "(?(a)b|c)", "Conditional('a' 'b' 'c')")]
    public void Each_dialect_reads_its_own_constructs(string dialect, string pattern, string tree) =>
        AssertTree(tree, pattern, RegexpSyntax.Find(dialect));

    [Theory]
    [InlineData("(?<=a+b*)")]
    [InlineData("(?W)")]
    [InlineData(@"\x{41}")]
    [InlineData("(?(a)b)")]
    [InlineData("(*FAIL)")]
    [InlineData("a{3,2}")]
    public void Ruby_rejects_what_only_Oniguruma_has(string pattern)
    {
        Parse(pattern, RegexpSyntax.Oniguruma);
        Error(pattern);
    }

    [Fact]
    public void A_dialect_is_found_by_a_loosely_spelt_name()
    {
        Assert.Same(RegexpSyntax.PerlNG, RegexpSyntax.Find("perl-ng"));
        Assert.Null(RegexpSyntax.Find("Cobol"));
    }

    [Fact]
    public void Operators_and_behaviours_can_be_switched()
    {
        RegexpSyntax strict = RegexpSyntax.Ruby with
        {
            Operators = RegexpSyntax.Ruby.Operators & ~SyntaxOperators.Alternation,
            Behaviors = RegexpSyntax.Ruby.Behaviors | SyntaxBehaviors.StrictBackreferences,
        };

        AssertTree("'a|b'", "a|b", strict);
        Assert.Equal(RegexpErrorKind.InvalidReference, Error(@"(a\1)", strict).Kind);
    }

    [Fact]
    public void Meta_characters_can_spell_SQL_s_like()
    {
        RegexpSyntax like = RegexpSyntax.AsIs with { MetaCharacters = new() { Escape = '!', AnyCharacter = '_', AnyText = '%' } };

        AssertTree("Sequence(AnyCharacter '.%' Greedy0-(AnyCharacter))", "_.!%%", like);
    }

    [Fact]
    public void History_groups_are_given_by_their_final_numbers()
    {
        RegexpSyntax syntax = RegexpSyntax.Oniguruma with { Operators = RegexpSyntax.Oniguruma.Operators | SyntaxOperators.CaptureHistory };

        Assert.Equal([2], Parse("(?@a)(?<m>b)(?@<n>c)", syntax).HistoryGroups);
    }

    [Fact]
    public void Callouts_keep_their_parts()
    {
        CalloutNode[] callouts = Parse(@"(?{{a}b}}[first]<)(*MAX[second]{2,,x\,y})", RegexpSyntax.Oniguruma).Callouts;

        Assert.Equal(("a}b", "first"), (callouts[0].Contents, callouts[0].Tag));
        Assert.Equal((false, true), (callouts[0].OnProgress, callouts[0].OnRetraction));
        Assert.Equal((2, "MAX", "second"), (callouts[1].Number, callouts[1].Name, callouts[1].Tag));
        Assert.Equal(["2", "x,y"], callouts[1].Arguments);
    }

    [Fact]
    public void Options_of_the_whole_pattern_must_come_first()
    {
        Assert.Equal(RegexpOptions.FindLongest, Parse("(?L)a", RegexpSyntax.Oniguruma).Options);
        Assert.Equal(RegexpErrorKind.InvalidOption, Error("a(?L)", RegexpSyntax.Oniguruma).Kind);
    }
}
