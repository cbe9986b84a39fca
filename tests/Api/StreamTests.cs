using System.Text;
using FsCheck;
using FsCheck.Fluent;
using static RubyRegex.Tests.Api.Answers;

namespace RubyRegex.Tests.Api;

public class StreamTests
{
    private static readonly string[] Atoms =
    [
        "a", "b", "é", "😀", ".", @"\w", @"\s", "[^a]", @"\n", @"\R", @"\X", "(?i:ss)", @"\b", @"\B", "^", "$", @"\A", @"\z", @"\Z",
        @"\G", @"\K", "(?<=a)", "(?<!b.)", @"(?<=(\n)|^a)", @"(.)\k<-1>", "",
    ];

    private static readonly string[] Shapes =
    [
        "{0}{1}", "{0}{1}", "{0}|{1}", "({0})", "(?:{0})*{1}", "(?:{0})+?{1}", "(?:{0})?", "(?>{0}){1}", "(?={0}){1}", "{0}(?!{1})",
        "(?~{0})",
    ];

    private static readonly string[] Pieces = ["a", "a", "b", "s", "ß", "é", "e\u0301", "😀", " ", "\n", "\r\n"];

    [Fact]
    public void Streaming_equals_matching_the_whole_text_however_it_is_cut()
    {
        var cases = from pattern in Patterns(3)
                    from pieces in Gen.Elements(Pieces).ArrayOf()
                    from seed in Gen.Choose(0, int.MaxValue)
                    select (Pattern: pattern, Text: string.Concat(pieces), Seed: seed);
        Prop.ForAll(cases.ToArbitrary(), each => Compare(each.Pattern, each.Text, each.Seed))
            .Check(Config.QuickThrowOnFailure.WithMaxTest(400).WithEndSize(30).WithReplay(7, 11).WithQuietOnSuccess(true));
    }

    [Theory]
    [InlineData(@"(?<=(é.))\b\w+$")]
    [InlineData(@"\A.|^b|\Z")]
    [InlineData(@"\G(?:.|\n)")]
    [InlineData(@"\G.|b\r")]
    [InlineData("")]
    public void A_long_text_passes_through_a_small_buffer(string pattern) =>
        Compare(pattern, string.Concat(new Random(1).GetItems(Pieces, 3000)), seed: 2, bufferLimit: 64);

    [Fact]
    public void Shift_JIS_is_cut_inside_its_characters()
    {
        using var stream = new ChoppedStream(Convert.FromHexString("835C5C835C835C5C"), new(0), longest: 1);
        Assert.Equal(
            [(1L, 2L), (4L, 7L)],
            new Regexp(@"\\").Matches(stream, RubyEncoding.Find("Shift_JIS")).Select(match => (match.Begin(0)!.Value, match.Index)));
    }

    [Fact]
    public void A_pending_match_cannot_outgrow_the_limit()
    {
        IEnumerable<StreamMatch<string>> matches =
            new Regexp("<.*?>").Matches(new StringReader("<>" + new string('<', 500)), bufferLimit: 100);
        Assert.Equal(RegexpLimit.BufferLimit, Assert.Throws<RegexpLimitException>(() => matches.ToList()).Limit);
    }

    [Fact]
    public void Stopping_at_the_first_match_reads_no_further()
    {
        using var stream = new ChoppedStream("ab 123 456"u8.ToArray(), new(0), longest: 1);
        Assert.Equal(("123", 7), (new Regexp(@"\d+").Matches(stream, RubyEncoding.Utf8).First().ToString(), stream.Position));
    }

    [Fact]
    public async Task Matches_can_be_awaited_and_cancelled()
    {
        var digits = new Regexp(@"(?<n>\d+)");
        using var stream = new ChoppedStream("é1 22"u8.ToArray(), new(0), longest: 2);
        Assert.Equal([2, 4], await digits.MatchesAsync(stream, RubyEncoding.Utf8).Select(match => match.Index).ToListAsync());

        using var source = new CancellationTokenSource();
        List<string?> seen = [];
        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () =>
        {
            await foreach (StreamMatch<string> match in digits.MatchesAsync(new StringReader("1 22"), cancellationToken: source.Token))
            {
                seen.Add(match["n"]);
                await source.CancelAsync();
            }
        });
        Assert.Equal(["1"], seen);
    }

    private static Gen<string> Patterns(int depth) => depth == 0
        ? Gen.Elements(Atoms)
        : from shape in Gen.Elements(Shapes)
          from first in Gen.Choose(0, depth - 1).SelectMany(Patterns)
          from second in Gen.Choose(0, depth - 1).SelectMany(Patterns)
          select shape.Replace("{0}", first).Replace("{1}", second);

    private static void Compare(string pattern, string text, int seed, int bufferLimit = StreamMethods.DefaultBufferLimit)
    {
        var regexp = new Regexp(pattern);
        var random = new Random(seed);
        string whole = Join(regexp.Matches(text).Select(match => Show(match.Size, i => (match[i], match.Begin(i), match.ByteEnd(i)))));
        using var reader = new ChoppedReader(text, random);
        using var stream = new ChoppedStream(Encoding.UTF8.GetBytes(text), random, longest: 6);
        Same(whole, Join(regexp.Matches(reader, bufferLimit).Select(Describe)), pattern, text);
        Same(whole, Join(regexp.Matches(stream, RubyEncoding.Utf8, bufferLimit * 2).Select(Describe)), pattern, text);

        static string Describe<TText>(StreamMatch<TText> match)
            where TText : class => Show(match.Size, i => (match[i], match.Begin(i), match.ByteEnd(i)));

        static string Show(int size, Func<int, (object?, long?, long?)> group) => string.Concat(Enumerable.Range(0, size).Select(group));
    }

    private sealed class ChoppedReader(string text, Random random) : StringReader(text)
    {
        public override int Read(char[] buffer, int index, int count) => base.Read(buffer, index, Math.Min(count, random.Next(1, 7)));
    }

    private sealed class ChoppedStream(byte[] bytes, Random random, int longest) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count) =>
            base.Read(buffer, offset, Math.Min(count, random.Next(longest) + 1));
    }
}
