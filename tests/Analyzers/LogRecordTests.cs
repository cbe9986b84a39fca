using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using RubyRegex.Api;
using static RubyRegex.Tests.Analyzers.UserProject;

namespace RubyRegex.Tests.Analyzers;

/// <summary><c>[RegexpGroup]</c>, UTF-8 and grok in typed matches.</summary>
public class LogRecordTests
{
    private const string Hit = """
        [GeneratedRegexp(@"\A(?<who>\S+) \[(?<time>[^\]]+)\] (?<http.status>\d+) (?<size>\S+)(?: (?<[page][n]>\S+))?\z")]
        partial record Hit(
            string Who,
            [RegexpGroup(Format = "dd/MMM/yyyy:HH:mm:ss zzz")] DateTimeOffset Time,
            [RegexpGroup(Name = "http.status")] int Code,
            [RegexpGroup(Null = "-")] long? Size,
            [RegexpGroup(Null = "?")] int PageN = 1)
        {
            public override string ToString() => $"{Who} {Time:o} {Code} {Size} {PageN}";
        }
        """;

    [Fact]
    public void A_line_of_Apache_is_read_from_chars_and_from_UTF8() => Assert.Equal(
        [
            "zoë 2026-10-10T13:55:36.0000000-07:00 200  1", "zoë 2026-10-10T13:55:36.0000000-07:00 404 7 3", 2000, "\uFFFD",
            false, false, "'x [10/10/2026] 1 -' is not a valid Hit: the group 'time' does not convert to DateTimeOffset.",
        ],
        Evaluate(
            """
            $"{Hit.Parse("zoë [10/Oct/2026:13:55:36 -0700] 200 - ?")}", $"{Hit.Parse("zoë [10/Oct/2026:13:55:36 -07:00] 404 7 3"u8)}",
            Hit.Parse(System.Text.Encoding.UTF8.GetBytes(new string('é', 2000) + " [10/Oct/2026:13:55:36 -0700] 1 -")).Who.Length,
            Any.Parse<Hit>([0xE9, .. " [10/Oct/2026:13:55:36 -0700] 1 -"u8]).Who,
            Hit.TryParse("x [10/Oct/2026:13:55:36 -0700] 200 --"u8, out _), Hit.TryParse(null, out _),
            Any.Fault(() => Hit.Parse("x [10/10/2026] 1 -"u8))
            """,
            Hit + """
            static class Any
            {
                public static T Parse<T>(byte[] text) where T : IUtf8SpanParsable<T> => T.Parse(text, null);
                public static string Fault(Action parse) { try { parse(); return ""; } catch (FormatException e) { return e.Message; } }
            }
            """));

    [Fact]
    public void Every_kind_of_time_takes_a_format() => Assert.Equal(
        ["10-03 10:00", DateTimeKind.Unspecified, new DateOnly(2024, 1, 5), new TimeOnly(15, 4), TimeSpan.FromSeconds(90), 11, 0],
        Evaluate(
            """
            .. new[] { Times.Parse("Oct  3 10:00:00|05.01.2024|3:04 PM|01m30|2024-01-05 13 +02") }.SelectMany(all => new object[]
            { $"{all.A:MM-dd HH':'mm}", all.A.Kind, all.B, all.C, all.D, all.E.Hour, Own.Parse("1"u8).A })
            """,
            """
            [GeneratedRegexp(@"(?<a>.*)\|(?<b>.*)\|(?<c>.*)\|(?<d>.*)\|(?<e>.*)")]
            partial record Times(
                [RegexpGroup(Format = "MMM d HH:mm:ss")] DateTime A, [RegexpGroup(Format = "dd.MM.yyyy")] DateOnly B,
                [RegexpGroup(Format = "h:mm tt")] TimeOnly C, [RegexpGroup(Format = "mm'm'ss")] TimeSpan D,
                [RegexpGroup(Format = "yyyy-MM-dd HH zz")] DateTime E);
            [GeneratedRegexp("(?<a>.)")] partial record Own(int A) { public static Own Parse(ReadOnlySpan<byte> text) => new(0); }
            """));

    [Theory]
    [InlineData("Oct  3", "2026-12-30", 2026)]
    [InlineData("Dec 31", "2027-01-02", 2026)]
    [InlineData("Jan  1", "2026-12-31", 2027)]
    [InlineData("Feb 29", "2026-06-01", 2024)]
    public void A_date_without_a_year_is_the_latest_that_is_not_far_ahead(string text, string now, int year)
    {
        Assert.True(ExactTimes.TryReadRecent(text, "yyyy MMM d", DateTime.Parse(now, CultureInfo.InvariantCulture), out DateOnly date));
        Assert.Equal(year, date.Year);
    }

    [Fact]
    public void A_format_that_spells_UTC_gives_UTC()
    {
        Assert.True(ExactTimes.TryRead("Mon, 06 May 2024 10:00:00 GMT", "R", out DateTime time));
        Assert.Equal((10, DateTimeKind.Utc), (time.Hour, time.Kind));
    }

    [Fact]
    public Task A_template_that_is_a_span_is_checked() => Verify.Program(""""
        new Regexp("(a)").Replace("a"u8, @"\\{|RBRE004:\2|}"u8, new System.Buffers.ArrayBufferWriter<byte>());
        new Regexp("(a)").Replace("a"u8, {|RBRE004:"""\k<n>"""u8|}, new System.Buffers.ArrayBufferWriter<byte>());
        new Regexp("(a)").Replace("a"u8, "{|RBRE005:$1|}"u8, new System.Buffers.ArrayBufferWriter<byte>());
        new Regexp("(a)").Replace("a", @"{|RBRE004:\2|}", new System.Buffers.ArrayBufferWriter<char>());
        """");

    [Fact]
    public Task The_attributes_mistakes_are_found_at_build_time() => Verify.Program("""
        return;

        [GeneratedRegexp("(?<a>.)")] partial record Unknown([RegexpGroup(Name = "A")] int {|RBRE010:A|});
        [GeneratedRegexp("(?<a>.)")] partial record NotNullable([{|RBRE016:RegexpGroup(Null = "-")|}] int A);
        [GeneratedRegexp("(?<a>.)")] partial record NoTime([{|RBRE016:RegexpGroup(Format = "N")|}] int A);
        [GeneratedRegexp("(?<a>.)")] partial record Empty([{|RBRE016:RegexpGroup(Format = "")|}] DateTime A);
        [GeneratedRegexp("(?<a>.)")] partial record Unclosed([{|RBRE016:RegexpGroup(Format = "MM dd 'at")|}] DateTime A);
        [GeneratedRegexp("(?<a>.)")] partial record Capitals([{|RBRE016:RegexpGroup(Format = "YYYY-MM-dd")|}] DateTime A);
        [GeneratedRegexp("(?<a>.)")] partial record NoMonth([{|RBRE016:RegexpGroup(Format = "yyyy-mm-dd")|}] DateTime A);
        [GeneratedRegexp("(?<a>.)")] partial record HalfDay([{|RBRE016:RegexpGroup(Format = "hh:mm")|}] TimeOnly A);
        [GeneratedRegexp("(?<a>.)")] partial record Joda([{|RBRE016:RegexpGroup(Format = "dd/MM HH:mm Z")|}] DateTime A);
        [GeneratedRegexp("(?<a>.)")] partial record NoDate([{|RBRE016:RegexpGroup(Format = "t")|}] DateTime A);
        [GeneratedRegexp("(?<a>.)")] partial record Unescaped([{|RBRE016:RegexpGroup(Format = "mm:ss")|}] TimeSpan A);
        [GeneratedRegexp("(?<a>.)")] partial record Fine([RegexpGroup(Format = @"'Day' dd\D MM", Null = "")] DateTime? A);
        record Plain([{|RBRE016:RegexpGroup(Name = "a")|}] int A);
        """);

    [Theory]
    [InlineData("%{PAIR:pair} %{NUM:[http][status]:int}", "grok", null)]
    [InlineData("%{PAIR:pair} %{NUM:http.status}", "grok/first\", \"second", null)]
    [InlineData("%{PAIR:pair} %{NONE:http.status}", "grok", "undefined pattern %{NONE}")]
    [InlineData("%{PAIR:pair} %{NUM:http.status}", "irst", "'irst' is not among the project's files")]
    public void A_pattern_can_come_from_grok_files(string pattern, string files, string? fault)
    {
        Compilation project = With($$"""
            return Row.Parse("1\n2 200") == new Row("1\n2", 200) ? 1 : 0;
            [GeneratedRegexp("{{pattern}}", GrokFiles = ["{{files}}"])] partial record Row(string Pair, int HttpStatus);
            """);
        Generator.AddAdditionalTexts([new Text("/app/grok/second", @"NUM \d+"), new Text("/app/grok/first", "NUM x\nPAIR %{NUM}.%{NUM}")])
            .RunGeneratorsAndUpdateCompilation(project, out Compilation whole, out var errors);
        if (fault is not null)
        {
            Assert.Contains(fault, Assert.Single(errors).GetMessage(CultureInfo.InvariantCulture));
            return;
        }

        using var image = new MemoryStream();
        Assert.DoesNotContain(
            [.. errors, .. whole.Emit(image).Diagnostics, .. Analyze(whole)], each => each.Severity > DiagnosticSeverity.Info);
        Assert.Equal(1, System.Reflection.Assembly.Load(image.ToArray()).EntryPoint!.Invoke(null, [Array.Empty<string>()]));
    }

    private sealed class Text(string path, string content) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(content);
    }
}
