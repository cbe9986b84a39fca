using RubyRegex.Syntax;
using static RubyRegex.Tests.Parser.Trees;

namespace RubyRegex.Tests.Parser;

public sealed class SyntaxErrorTests
{
    [Theory]
    [InlineData("ab(c(d)", RegexpErrorKind.UnclosedGroup, 2)]
    [InlineData("ab)", RegexpErrorKind.UnmatchedCloseParenthesis, 2)]
    [InlineData("😀[a", RegexpErrorKind.InvalidCharacterClass, 2)]
    [InlineData(@"\u0041[xz-a]", RegexpErrorKind.InvalidRange, 8)]
    [InlineData("(?#comment)a|*", RegexpErrorKind.InvalidQuantifier, 13)]
    [InlineData("a{100001}", RegexpErrorKind.InvalidQuantifier, 1)]
    [InlineData(@"a\xZ", RegexpErrorKind.InvalidEscape, 1)]
    [InlineData(@"a\p{Nothing}", RegexpErrorKind.UnknownProperty, 1)]
    [InlineData("a(?z)", RegexpErrorKind.InvalidOption, 1)]
    [InlineData("a(?<1>b)", RegexpErrorKind.InvalidGroupName, 1)]
    [InlineData(@"(a)\2", RegexpErrorKind.InvalidReference, 3)]
    [InlineData("a(?<=b+)", RegexpErrorKind.InvalidLookbehind, 1)]
    [InlineData("(?<=a(?=b))", RegexpErrorKind.InvalidLookbehind, 5)]
    [InlineData("(a)(?(1)b|c|d)", RegexpErrorKind.InvalidConditional, 3)]
    [InlineData(@"x(a\g<1>)", RegexpErrorKind.NeverEndingRecursion, 1)]
    [InlineData(@"x(a?\g<1>|b)", RegexpErrorKind.NeverEndingRecursion, 1)]
    public void An_error_has_a_kind_and_points_at_its_construct(string pattern, RegexpErrorKind kind, int offset)
    {
        RegexpSyntaxException error = Error(pattern);

        Assert.Equal((pattern, kind, offset), (error.Pattern, error.Kind, error.Offset));
    }

    [Fact]
    public void The_message_is_the_reason_and_the_pattern_with_its_flags()
    {
        RegexpSyntaxException error = Error("é/[", options: RegexpOptions.IgnoreCase | RegexpOptions.Multiline);

        Assert.Equal("premature end of char-class", error.Reason);
        Assert.Equal(@"premature end of char-class: /\u00E9\/[/mi", error.Message);
    }

    [Fact]
    public void A_lone_surrogate_is_an_invalid_character()
    {
        RegexpSyntaxException error = Error("a" + (char)0xD800);

        Assert.Equal((RegexpErrorKind.InvalidEncoding, 1), (error.Kind, error.Offset));
    }

    [Fact]
    public void The_offset_in_a_source_of_bytes_counts_bytes()
    {
        var source = new PatternSource("éé("u8.ToArray(), RubyEncoding.Utf8);

        Assert.Equal(4, Assert.Throws<RegexpSyntaxException>(() => PatternParser.Parse(source, default, RegexpSyntax.Ruby)).Offset);
    }

    [Fact]
    public void Warnings_are_gathered_only_when_asked_for()
    {
        Assert.Equal([new("character class has duplicated range: /[aa][bb]/", new(2, 3))], Parse("[aa][bb]").Warnings);
        Assert.Empty(PatternParser.Parse(new("[aa][bb]"), default, RegexpSyntax.Ruby).Warnings);
    }

    [Fact]
    public void Any_text_gives_a_tree_or_a_syntax_error_within_the_source()
    {
        string[] pieces =
        [
            .. @"a é 😀 0 1 - + * ? | ( ) [ ] ^ $ { } , {2} {2,1} && [: :] word < > ' = ! # \ (? (?: (?<= (?<!".Split(' '),
            .. @"(?( (?x) (?x: (?i) \k< \g< \g<0> \g<1> \1 \x \x{ \o{ \u \u{ \c \M- \p{ \Q \E \xC3 (?{ (* (?P (?&".Split(' '),
            .. @"(?~ (?~| (?# (?<a> (?y \( \) \{ \}".Split(' '),
            " ", "\n", ((char)0xDC00).ToString(),
        ];
        var random = new Random(1);
        int validCount = 0;
        for (int round = 0; round < 10_000; round++)
        {
            string pattern = string.Concat(random.GetItems(pieces, random.Next(1, 8)));
            RegexpSyntax syntax = round % 2 == 0 ? RegexpSyntax.Ruby : RegexpSyntax.All[random.Next(RegexpSyntax.All.Count)];
            Exception? thrown = Record.Exception(() => Parse(pattern, syntax));
            Assert.True(
                thrown is null || (thrown is RegexpSyntaxException error && error.Offset >= 0 && error.Offset <= pattern.Length),
                $"/{pattern}/ in {syntax}: {thrown}");
            validCount += thrown is null ? 1 : 0;
        }

        Assert.InRange(validCount, 1_000, 9_000);
    }
}
