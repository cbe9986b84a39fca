using System.Text;

namespace RubyRegex.Tests.Api;

/// <summary>The calls that Oniguruma's bindings in other languages have.</summary>
public class BindingCallTests
{
    private static readonly RegexpSettings Oniguruma = new() { Syntax = RegexpSyntax.Oniguruma };
    private static readonly CalloutHandler Succeed = static _ => CalloutResult.Succeed;

    [Theory]
    [InlineData(@"(?<=a)b|^.", 1, SearchOptions.None, "a<b>\n<c>")]
    [InlineData("^.", 0, SearchOptions.NotBeginOfLine, "ab\n<c>")]
    [InlineData(".$", 0, SearchOptions.NotEndOfLine, "a<b>\nc")]
    [InlineData("b*", 1, SearchOptions.None, "a<b><>\n<>c<>")]
    [InlineData("b*?", 0, SearchOptions.NotEmpty, "a<b>\nc")]
    [InlineData(@"\G.", 1, SearchOptions.None, "a<b>\nc")]
    [InlineData("a", 4, SearchOptions.None, "ab\nc")]
    public void Iterating_and_replacing_take_a_start_and_options(string source, int start, SearchOptions options, string expected)
    {
        const string Text = "ab\nc";
        var regexp = new Regexp(source);
        Assert.Equal(expected, regexp.Replace(Text, @"<\0>", start, options));
        Assert.Equal(expected, regexp.Replace(new ByteString(Text), new ByteString(@"<\0>"), start, options).ToString());

        var replaced = new List<MatchRange>();
        regexp.Replace(Text, (match, ref _) => { replaced.Add(new(match.Index, match.Length)); return null; }, start, options);
        Assert.Equal(expected.Count(static each => each == '<'), replaced.Count);
        Assert.Equal(replaced, regexp.Matches(Text, start, options).Select(static each => new MatchRange(each.Index, each.Length)));
        Assert.Equal(replaced.Count, regexp.Matches(new ByteString(Text), start, options).Count());
        Assert.Equal(replaced, [.. regexp.EnumerateMatches(Text.AsSpan(), start, options)]);
        Assert.Equal(replaced, [.. regexp.EnumerateMatches("ab\nc"u8, start, options)]);
    }

    [Fact]
    public void A_scan_from_a_start_forgets_the_last_text()
    {
        var regexp = new Regexp("a.*b|a");
        string line = new('a', 20_000);
        Assert.Equal("a", regexp.Replace(line, "", 1));
        Assert.Equal("a", regexp.Replace(line + "b", "", 1));
    }

    [Fact]
    public void A_replacer_can_stop()
    {
        int calls = 0;
        Assert.Equal("1 # 3", new Regexp(@"\d").Replace("1 2 3", (_, ref stop) => (stop = ++calls == 2) ? "#" : null));
        Assert.Equal(2, calls);
    }

    [Fact]
    public void Lazy_fields_are_those_of_split()
    {
        string[] separators = ["", " ", ",", ",*", "(,)|(;)", @"\b", "()", "$", "(?=,)", @"(,?)\K"];
        foreach (Regexp regexp in separators.Select(each => new Regexp(each)))
        {
            foreach (string text in (string[])["", ",", "a", "a,,b;😀 ,,", " , a  b ", ",a\n"])
            {
                foreach (int limit in (int[])[-1, 0, 1, 2, 3, 50])
                {
                    Assert.Equal(regexp.Split(text, limit), regexp.EnumerateSplits(text, limit));
                    Assert.Equal(regexp.Split(new ByteString(text), limit), regexp.EnumerateSplits(new ByteString(text), limit));
                }
            }
        }
    }

    [Theory]
    [InlineData(",", 2, SearchOptions.None, "a,b c|d")]
    [InlineData(" ", 4, SearchOptions.None, "a,b c,d")]
    [InlineData("", 5, SearchOptions.None, "a,b c|,|d")]
    [InlineData("(?:)", 5, SearchOptions.None, "a,b c|,|d")]
    [InlineData(",?", 0, SearchOptions.NotEmpty, "a|b c|d")]
    public void Splitting_takes_a_start_and_options(string source, int start, SearchOptions options, string expected) =>
        Assert.Equal(expected.Split('|'), new Regexp(source).EnumerateSplits("a,b c,d", 0, start, options));

    [Fact]
    public void A_lazy_split_searches_no_further_than_it_is_asked()
    {
        int separators = 0;
        var table = new CalloutTable { Contents = _ => { separators++; return CalloutResult.Succeed; } };
        Assert.Equal(["a", "b"], new Regexp(",(?{seen})", Oniguruma with { Callouts = table }).EnumerateSplits("a,b,c,d").Take(2));
        Assert.Equal(2, separators);
    }

    [Theory]
    [InlineData("UTF8", "UTF-8")]
    [InlineData("utf16_le", "UTF-16LE")]
    [InlineData("UTF32_BE", "UTF-32BE")]
    [InlineData("EUC_JP", "EUC-JP")]
    [InlineData("EUC_CN", "GB2312")]
    [InlineData("ISO_8859_15", "ISO-8859-15")]
    [InlineData("KOI8_R", "KOI8-R")]
    [InlineData("BIG5", "Big5")]
    [InlineData("UTF_8", null)]
    [InlineData("ISO_8859_12", null)]
    public void Encodings_are_found_by_their_names_in_oniguruma(string spelling, string? name) =>
        Assert.Equal(name, RubyEncoding.TryFind(spelling, out RubyEncoding? encoding) ? encoding.Name : null);

    [Theory]
    [InlineData("UTF-16LE")]
    [InlineData("UTF-16BE")]
    [InlineData("UTF-32LE")]
    [InlineData("UTF-32BE")]
    public void Only_ruby_refuses_an_ascii_pattern_on_wide_text(string name)
    {
        const string Source = @"(?i)(?<word>k\w+)\s\x{1F600}$";
        Encoding peer = Encoding.GetEncoding(name);
        var text = new ByteString(peer.GetBytes("- Käse 😀\n"), RubyEncoding.Find(name));
        Assert.Equal(peer.GetBytes("Käse"), new Regexp(Source, Oniguruma).Match(text)!.Group("word").ValueSpan);
        Assert.Throws<RegexpEncodingException>(() => new Regexp("K").Match(text));
    }

    [Fact]
    public void Callout_data_outlasts_a_failed_search()
    {
        var regexp = new Regexp("a(*TOTAL_COUNT[seen])(*FAIL)", Oniguruma);
        Assert.Null(regexp.SearchWithCalloutData("banana", out CalloutData? data));
        Assert.Equal(3L, data!["seen"]);
        Assert.Null(regexp.SearchWithCalloutData(new ByteString("banana"), out data, startIndex: 2));
        Assert.Equal(2L, data!["seen"]);
        Assert.NotNull(new Regexp("a").SearchWithCalloutData("a", out data));
        Assert.Null(data);
    }

    [Fact]
    public void Mistakes_in_a_callout_show_when_it_is_registered()
    {
        NamedCallout[] mistakes =
        [
            new("", Succeed),
            new("9lives", Succeed),
            new("a-b", Succeed),
            new("f", null!),
            new("f", Succeed) { Parameters = [new(0)] },
            new("f", Succeed) { Parameters = [new(CalloutTypes.Number, "one")] },
            new("f", Succeed) { Parameters = [new(CalloutTypes.Character, "ab")] },
            new("f", Succeed) { Parameters = [new(CalloutTypes.Text, "a"), new(CalloutTypes.Text)] },
        ];
        Assert.All(mistakes, each => Assert.Throws<ArgumentException>(() => new CalloutTable { Named = [each] }));
    }

    [Fact]
    public void A_default_arrives_in_the_type_of_an_argument()
    {
        IReadOnlyList<object> seen = [];
        var callout = new NamedCallout("f", context => { seen = context.Arguments; return CalloutResult.Succeed; })
        {
            Parameters = [new(CalloutTypes.Number, 3), new(CalloutTypes.Character, 'x')],
        };
        Assert.True(new Regexp("(*f)", Oniguruma with { Callouts = new() { Named = [callout] } }).IsMatch(""));
        Assert.Equal([3L, "x"], seen);
    }
}
