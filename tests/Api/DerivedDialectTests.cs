namespace RubyRegex.Tests.Api;

public class DerivedDialectTests
{
    private static readonly string[] Constructs =
    [
        "a(*FAIL)|b", "(*MAX{2})a", "(*COUNT[n])a", "(?{x})a", "(?~|b|a*)", "(?~|b)a*(?~|)", "(?~b)", @"\X\y", @"a\Y?", @"(?y{w})\X",
        "(?@a)+", @"\N\O\R", @"a\Kb", @"\<a\>", @"\`a", "(?<=a|bc)b", "(?<=a*)b", "(a)(?(1)b|c)", "(?(a)b|c)", "(a)(?1)", @"(a)\g<1>",
        "(*SKIP)a", "(?|(a)|(b))", "(?P<n>a)(?P=n)", @"\Qa\E", "(?C1)a",
    ];

    public static TheoryData<string> Bases => ["Ruby", "Oniguruma", "Pcre", "Java", "Grep"];

    [Theory]
    [MemberData(nameof(Bases))]
    public void What_parses_with_borrowed_operators_can_be_searched(string name)
    {
        RegexpSyntax basis = RegexpSyntax.Find(name)!;
        RegexpSyntax[] lenders = [RegexpSyntax.Ruby, RegexpSyntax.Oniguruma, RegexpSyntax.PerlNG, RegexpSyntax.Python, RegexpSyntax.Pcre];
        var questions =
            from lender in lenders
            from construct in Constructs
            from pattern in (string[])[construct, $"(?:{construct}|)*", $"(?<={construct})", $"(?:{construct}){{2}}"]
            select (Pattern: pattern, Syntax: basis with { Operators = basis.Operators | lender.Operators });
        Assert.All(questions, question =>
        {
            var settings = new RegexpSettings { Syntax = question.Syntax, Callouts = new() { Contents = _ => CalloutResult.Succeed } };
            Exception? error = Record.Exception(() => new Regexp(question.Pattern, settings).Count("aab"));
            Assert.True(error is null or RegexpSyntaxException, $"{question.Pattern}: {error}");
        });
    }

    [Fact]
    public void Ruby_with_the_operators_of_Oniguruma_runs_a_callout()
    {
        RegexpSyntax syntax = RegexpSyntax.Ruby with { Operators = RegexpSyntax.Ruby.Operators | RegexpSyntax.Oniguruma.Operators };
        Assert.Equal("b", new Regexp("a(*FAIL)|b", new RegexpSettings { Syntax = syntax }).Match("ab")!.Value);
    }
}
