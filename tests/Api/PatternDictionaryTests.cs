using static RubyRegex.Tests.Api.Answers;

namespace RubyRegex.Tests.Api;

public class PatternDictionaryTests
{
    private readonly PatternDictionary _patterns = new()
    {
        { "PAIR", "%{WORD:key}=%{NUMBER:value}" },
        { "WORD", new Regexp("[a-z]+", "i") },
        { "NUMBER", @"(\d)+ # digits, not %{PAIR}", RegexpOptions.Extended },
        { "EITHER", "x|y" },
    };

    [Theory]
    [InlineData("%{PAIR}", "; Ab=12;", "Ab=12|Ab|12")]
    [InlineData("a%{EITHER}+b", "y axyb", "axyb")]
    [InlineData("(?i)a%{EITHER}", "AX Ax", "Ax")]
    [InlineData(@"%{NUMBER} (.)\1", "12 aa", "12 aa|a")]
    [InlineData(@"[%{WORD}]+\%{x}%{2}", "%{W%{x}%%", "%{W%{x}%%")]
    public void An_entry_is_a_unit_with_its_own_flags(string pattern, string subject, string expected) =>
        Same(expected, Join(_patterns.Compile(pattern).Match(subject)?.ToArray()), pattern, subject);

    [Fact]
    public void An_unknown_or_circular_name_is_reported_where_it_stands()
    {
        _patterns.Add("A", "a%{B}");
        _patterns.Add("B", "%{WORD}%{A}");
        RegexpSyntaxException unknown = Assert.Throws<RegexpSyntaxException>(() => _patterns.Compile("ab%{NONE}"));
        Assert.Equal(("undefined pattern %{NONE}", 2), (unknown.Reason, unknown.Offset));
        Assert.Equal("circular pattern A -> B -> A", Assert.Throws<RegexpSyntaxException>(() => _patterns.Compile("%{A}")).Reason);
    }

    [Theory]
    [InlineData("a)(b")]
    [InlineData(@"(a)\1")]
    [InlineData(@"a\g<0>?")]
    public void An_entry_cannot_reach_outside_itself(string source) =>
        Assert.Throws<RegexpSyntaxException>(() => _patterns.Add("X", source));

    [Fact]
    public void Names_that_double_at_each_step_are_refused()
    {
        for (int i = 0; i < 60; i++)
        {
            _patterns.Add($"N{i}", i == 0 ? new string('a', 1000) : $"%{{N{i - 1}}}%{{N{i - 1}}}");
        }

        Assert.Equal(RegexpErrorKind.TooComplex, Assert.Throws<RegexpSyntaxException>(() => _patterns.Compile("%{N59}")).Kind);
    }
}
