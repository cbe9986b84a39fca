namespace RubyRegex.Tests.Api;

/// <summary>What someone who knows only .NET's <c>Regex</c> writes first.</summary>
public class DotNetHabitTests
{
    private static readonly Regexp Setting = new(@"(?<key>\w+)=(?<value>\d+)?");

    [Fact]
    public void Replace_takes_a_lambda_a_start_and_a_limit()
    {
        Assert.Equal("A B", Setting.Replace("a=1 b=2", match => match["key"]!.ToUpperInvariant()));
        Assert.Equal("a=1 b c=3", Setting.Replace("a=1 b=2 c=3", @"\k<key>", startIndex: 2, limit: 1));
        Assert.Equal(new("1 b=2"), Setting.Replace(new ByteString("a=1 b=2"), match => match.Group("value").Value, limit: 1));
    }

    [Fact]
    public void A_match_comes_apart_into_its_groups()
    {
        var (key, value) = Setting.Match("a=")!;
        var (_, _, third, fourth, fifth) = new Regexp("(.)(.)(.)(.)(.)").Match("abcde")!;
        Assert.Equal(("a", null, "cde"), (key, value, third + fourth + fifth));
        Assert.Throws<RegexpIndexException>(() => Setting.Match("a=1")!.Deconstruct(out _, out _, out _));
    }

    [Fact]
    public void A_name_has_a_number_and_a_constructor_takes_a_dialect()
    {
        var pcre = new Regexp("(.)(?P<last>.)", RegexpSyntax.Pcre);
        Assert.Equal((2, -1), (pcre.GroupNumberFromName("last"), pcre.GroupNumberFromName("none")));
        Assert.Equal(64, new RegexpSettings(sizeLimit: 64).SizeLimit);
    }

    [Fact]
    public void A_syntax_error_shows_a_short_piece_of_the_pattern_with_a_caret()
    {
        string pattern = $"x\n{new string('é', 1000)}[b-a]{new string('z', 1000)}";
        string[] lines = Assert.Throws<RegexpSyntaxException>(() => new Regexp(pattern)).Display.Split('\n');
        Assert.Equal("empty range in char class, at offset 1003", lines[0]);
        Assert.Equal($"  …{new string('é', 29)}[b-a]{new string('z', 26)}…", lines[1]);
        Assert.Equal(lines[1].IndexOf('b'), lines[2].IndexOf('^'));
        Assert.Equal(lines[1..], Assert.Throws<RegexpSyntaxException>(() => new Regexp(new ByteString(pattern))).Display.Split('\n')[1..]);
    }

    [Theory]
    [InlineData("/a(?s).b/", "(?m)")]
    [InlineData("/(?is:.)/", "(?m)")]
    [InlineData("/(?P<n>a)/", "(?<name>…)")]
    [InlineData("/(a)(?1)/", @"\g<name>")]
    [InlineData("/é./s", "write m")]
    [InlineData("/a./s", "write m")]
    public void Another_engines_habit_gets_a_hint_and_Rubys_message_stays(string literal, string hint)
    {
        ArgumentException error = Assert.ThrowsAny<ArgumentException>(() => Regexp.Parse(literal).IsMatch("aé"));
        Assert.Contains(hint, error.ToString());
        Assert.DoesNotContain(hint, error.Message);
    }
}
