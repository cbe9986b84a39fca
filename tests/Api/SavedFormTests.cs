using System.ComponentModel;
using System.Text.Json;
using RubyRegex.Tests.Docs;
using RubyRegex.Tests.Proof;
using RubyRegex.Tests.Proof.Generation;

namespace RubyRegex.Tests.Api;

public class SavedFormTests
{
    private static readonly TypeConverter Converter = TypeDescriptor.GetConverter(typeof(Regexp));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void What_each_version_saved_still_loads(int version) => Assert.All(Saved(version), fields =>
    {
        var regexp = (Regexp)Converter.ConvertFromString(fields[0])!;
        string source = Convert.ToHexString(regexp.SourceBytes.Bytes);
        string[] loaded = [regexp.Syntax.Name, $"{regexp.Options}", regexp.Encoding.Name, source];
        Assert.Equal(fields[1..], loaded);
    });

    [Fact]
    public void The_latest_version_is_what_is_written() =>
        Assert.All(Saved(3), fields => Assert.Equal(fields[0], Converter.ConvertToString(Regexp.Parse(fields[0]))));

    [Theory]
    [InlineData("a{,2}b", "a{,2}b", "aab")]
    [InlineData(@"(?i)^\p{Lu}", "A", "a")]
    [InlineData("(*UCP)[[:xdigit:]]", "A", "Ａ")]
    public void A_PCRE_pattern_saved_in_version_2_keeps_its_meaning(string source, string matched, string matchedToday)
    {
        Regexp old = Regexp.Parse(Regexp.Parse("regexp:2;syntax=Pcre;source=" + source).ToSavedForm());
        Assert.Equal((true, false), (old.IsMatch(matched), old.IsMatch(matchedToday)));
        Assert.True(Regexp.Parse("regexp:3;syntax=Pcre;source=" + source).IsMatch(matchedToday));
    }

    [Fact]
    public void A_lone_surrogate_is_saved_whole()
    {
        var regexp = new Regexp("(?x)a#\uD800");
        Assert.Equal(regexp.Source, JsonSerializer.Deserialize<Regexp>(JsonSerializer.Serialize(regexp))!.Source);
    }

    [Fact]
    public void A_loaded_regexp_takes_the_limits_of_the_settings()
    {
        var settings = new RegexpSettings { Timeout = TimeSpan.FromSeconds(3) };
        var json = new JsonSerializerOptions { Converters = { new RegexpJsonConverter(settings) } };
        Assert.All(["/a/i", "(?i-mx:a)", "regexp:3;syntax=Pcre;source=a"], text =>
        {
            Assert.True(Regexp.TryParse(text, settings, out Regexp? tried));
            Regexp[] loaded =
            [
                tried, Regexp.Parse(text, settings), (Regexp)new RegexpConverter(settings).ConvertFromString(text)!,
                JsonSerializer.Deserialize<Regexp>($"\"{text}\"", json)!,
            ];
            Assert.All(loaded, regexp => Assert.Equal((Regexp.Parse(text), settings.Timeout), (regexp, regexp.Timeout)));
        });
    }

    [Fact]
    public void Any_regexp_comes_back_equal() => Effort.Check(3000, FuzzCase.Generate, input => input.Shrink(), input =>
        FaultOf(() => new(input.Pattern, input.Settings)) ?? FaultOf(() => new(input.Encode(input.Pattern), input.Settings)));

    [Fact]
    public void JSON_holds_the_saved_form_as_a_value_and_as_a_key()
    {
        var plain = new Regexp("a.b", new RegexpSettings { Syntax = RegexpSyntax.AsIs });
        Dictionary<Regexp, Regexp?> rules = new() { [new("a", "i")] = plain, [plain] = null };
        string json = JsonSerializer.Serialize(rules);
        Assert.Equal("""{"/a/i":"regexp:2;syntax=ASIS;source=a.b","regexp:2;syntax=ASIS;source=a.b":null}""", json);
        Assert.Equal(rules, JsonSerializer.Deserialize<Dictionary<Regexp, Regexp?>>(json));
        Assert.All(["\"/(/\"", "\"abc\"", "12"], bad => Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Regexp>(bad)));
    }

    [Theory]
    [InlineData("regexp:4;source=a", "version 4")]
    [InlineData("regexp:2;syntax=Pcre", "no source")]
    [InlineData("regexp:2;syntax=Lisp;source=a", "syntax=Lisp")]
    [InlineData("regexp:2;colour=red;source=a", "colour=red")]
    [InlineData("regexp:2;options=IgnoreCase,Quick;source=a", "Quick")]
    [InlineData("regexp:2;encoding=EBCDIC;source=a", "EBCDIC")]
    [InlineData("regexp:2;source=100%", "hex")]
    [InlineData("regexp:2;syntax=Pcre;syntax=Java;source=a", "twice")]
    [InlineData("regexp:2;newline=Cr,CrLf;source=a", "Cr,CrLf")]
    [InlineData("regexp:2;options=1;source=a", "unknown name")]
    [InlineData("regexp:2;encoding=ISO-8859-1;source=é", "%XX")]
    public void A_form_that_cannot_be_read_is_refused_with_the_cause(string text, string cause)
    {
        Assert.Contains(cause, Assert.Throws<FormatException>(() => Regexp.Parse(text)).Message, StringComparison.Ordinal);
        Assert.False(Regexp.TryParse(text, out _));
    }

    private static IEnumerable<string[]> Saved(int version) =>
        File.ReadLines(Path.Combine(Manual.Root, "tests", "Api", "SavedForms", $"version-{version}.txt"))
            .Skip(1).Select(line => line.Split('\t'));

    private static string? FaultOf(Func<Regexp> build)
    {
        Regexp? regexp = null;
        if (Record.Exception(() => regexp = build()) is RegexpSyntaxException)
        {
            return null;
        }

        string saved = regexp!.ToSavedForm();
        bool isEqual = Regexp.TryParse(saved, out Regexp? read) && read.Equals(regexp) && read.Options == regexp.Options;
        return isEqual ? null : $"{Texts.Show(saved)} does not give it back";
    }
}
