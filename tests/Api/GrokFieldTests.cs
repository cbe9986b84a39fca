using System.Globalization;
using System.Numerics;

namespace RubyRegex.Tests.Api;

public class GrokFieldTests
{
    private static readonly PatternDictionary Grok = PatternDictionary.Load(new StringReader("""
        WORD \w+
        DATA .*?
        ALL .*
        INT [+-]?\d+
        NUMBER %{INT}(\.\d+)?
        TOOK %{INT:v:int}s|%{NUMBER:v:float}ms
        """));

    [Theory]
    [InlineData("%{WORD:a}%{DATA:a}", "x", "a='x'")]
    [InlineData("%{DATA:a}%{WORD:a}%{DATA:b}(?<c>y)?", "x", "a='x'")]
    [InlineData("%{WORD:a} %{WORD:a}", "x y", "a=['x' 'y']")]
    [InlineData("%{WORD:b} %{INT:a:int} %{WORD:b} %{INT:a:float} (?<b>.)", "x 1 y 2 z", "b=['x' 'y' 'z'] a=[1L 2D]")]
    [InlineData("%{TOOK}", "3s", "v=3L")]
    [InlineData("(?x) %{TOOK} | %{WORD:v} # or text", "1.5ms", "v=1.5D")]
    [InlineData(@"é\u{e9}(?:%{TOOK}|%{WORD:v})", "éé3", "v='3'")]
    [InlineData("%{WORD:[a]} %{WORD:a} %{WORD:[a][b]} %{WORD:1st}", "w x y z", "[a]=['w' 'x'] [a][b]='y' 1st='z'")]
    [InlineData("%{INT:[a][code]?} %{INT:n:long}", "1 2", "[a][code]='1' n='2'")]
    [InlineData(@"(?<INT:n:int>\d+)(.)", "7x", "n=7L")]
    [InlineData(@"%{ID:n:int=\d\d}", "123", "n=12L")]
    [InlineData("%{WORD}", "x", "")]
    public void A_match_has_the_fields_that_Logstash_gives(string source, string line, string expected)
    {
        Regexp regexp = Grok.Compile(source);
        Assert.Equal(expected, Show(regexp.Match(line)!));
        Assert.Equal(expected, Show(regexp.Match(new ByteString(line))!));
        Assert.Equal(expected, Show(Regexp.Parse(regexp.Inspect()).Match(line)!));
        Assert.Equal(expected, Show(new RegexpSet([regexp.WithLimits(matchLimit: 1000)]).MatchFirst(line, out _)!));
    }

    [Fact]
    public void A_union_keeps_the_types() =>
        Assert.Equal("v=3L", Show(Regexp.Union(new Regexp("é"), Grok.Compile("%{TOOK}")).Match("3s")!));

    [Fact]
    public void A_schema_names_a_field_as_a_match_does()
    {
        IReadOnlyDictionary<string, string> types = Grok.FieldTypes("%{INT:1st:int} %{INT:[a]:int} %{INT:a:float}");
        Assert.Equal(["1st int", "[a] float"], types.Select(field => $"{field.Key} {field.Value}"));
        Assert.Equal("int", types["[1st]"]);
    }

    [Theory]
    [InlineData("", "0L", "0D")]
    [InlineData("-0d12", "-12L", "-0D")]
    [InlineData("-", "0L", "0D")]
    [InlineData(" +007 ", "7L", "7D")]
    [InlineData("-1.9x", "-1L", "-1.9D")]
    [InlineData("1,5", "1L", "1D")]
    [InlineData(".5", "0L", "0.5D")]
    [InlineData("1_000__0", "1000L", "1000D")]
    [InlineData("2e3", "2L", "2000D")]
    [InlineData("2e+", "2L", "2D")]
    [InlineData("1.e3", "1L", "1000D")]
    [InlineData("e5", "0L", "0D")]
    [InlineData("0x1F", "0L", "0D")]
    [InlineData("-1e999", "-1L", "-InfinityD")]
    [InlineData("-9223372036854775808", "-9223372036854775808L", "-9.223372036854776E+18D")]
    [InlineData("9223372036854775808", "9223372036854775808 big", "9.223372036854776E+18D")]
    public void Numbers_are_read_as_Ruby_reads_them(string text, string whole, string real) =>
        Assert.Equal($"i={whole} f={real}", Show(Grok.Compile("(?=%{ALL:i:int})%{ALL:f:float}").Match(text)!));

    private static string Show<TText>(MatchData<TText> match)
        where TText : class => string.Join(' ', PatternDictionary.Fields(match).Select(static each => $"{each.Key}={Show(each.Value)}"));

    private static string Show(object value) => value switch
    {
        long whole => whole.ToString(CultureInfo.InvariantCulture) + "L",
        double real => real.ToString(CultureInfo.InvariantCulture) + "D",
        BigInteger large => large.ToString(CultureInfo.InvariantCulture) + " big",
        IReadOnlyList<object> values => $"[{string.Join(' ', values.Select(Show))}]",
        _ => $"'{value}'",
    };
}
