using System.Text;
using FsCheck;
using FsCheck.Fluent;
using RubyRegex.Tests.Proof;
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

    [Theory]
    [InlineData("(?m)<!--.*?-->")]
    [InlineData(@"(?m)<!(-)-.*?\1->")]
    public void A_long_match_in_small_reads_is_read_once_and_reported_at_once(string pattern)
    {
        string comment = $"<!--{new string('a', 300_000)}-->";
        using var reader = new PiecemealReader(comment + new string(' ', 100_000), 80);
        Cost cost = Cost.Of(() => new(pattern), regexp => Assert.Equal(comment, regexp.Matches(reader).First().Value));
        Assert.InRange(reader.Position, comment.Length, comment.Length + 80);
        Assert.InRange(cost.Steps, 1, 20 * comment.Length);
    }

    [Fact]
    public void A_search_that_cannot_be_suspended_is_not_repeated_at_every_read()
    {
        string comment = $"<!--{new string('a', 200_000)}-->";
        Cost cost = Cost.Of(() => new("<!--(?~-->)-->"), regexp => Assert.Single(regexp.Matches(new PiecemealReader(comment, 80))));
        Assert.InRange(cost.Steps, 1, 200 * comment.Length);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Each_token_ends_a_read_that_never_would(int cancelled)
    {
        using CancellationTokenSource ofRegexp = new(), ofCall = new(), ofEnumeration = new();
        using var reader = new BlockedReader();
        ValueTask<List<StreamMatch<string>>> matches = new Regexp("a").WithLimits(cancellationToken: ofRegexp.Token)
            .MatchesAsync(reader, cancellationToken: ofCall.Token).ToListAsync(ofEnumeration.Token);
        CancellationTokenSource source = new[] { ofRegexp, ofCall, ofEnumeration }[cancelled];
        await source.CancelAsync();
        Assert.Equal(source.Token, (await Assert.ThrowsAnyAsync<OperationCanceledException>(matches.AsTask)).CancellationToken);
    }

    [Theory]
    [InlineData("café", "636166C3", "UTF-8", PartialMode.Hard, PartialMatchKind.Partial, 0)]
    [InlineData(@"f\z", "636166E282", "UTF-8", PartialMode.Soft, PartialMatchKind.Partial, 2)]
    [InlineData("a.+", "636166F09F98", "UTF-8", PartialMode.Soft, PartialMatchKind.Complete, 1)]
    [InlineData("a", "636166C3", "UTF-8", PartialMode.Hard, PartialMatchKind.Complete, 1)]
    [InlineData("a.", "6183", "Shift_JIS", PartialMode.Hard, PartialMatchKind.Partial, 0)]
    [InlineData("a.", "618130", "GB18030", PartialMode.Hard, PartialMatchKind.Partial, 0)]
    public void A_partial_match_waits_for_the_rest_of_a_character(
        string pattern, string bytes, string encoding, PartialMode mode, PartialMatchKind kind, int index)
    {
        var text = new ByteString(Convert.FromHexString(bytes), RubyEncoding.Find(encoding));
        PartialMatch<ByteMatchData> answer = new Regexp(pattern).MatchPartial(text, mode);
        Assert.Equal((kind, index), (answer.Kind, answer.Index));
    }

    [Fact]
    public void Only_what_can_begin_a_character_counts_as_cut()
    {
        Assert.Equal(PartialMatchKind.Partial, new Regexp("a.").MatchPartial("a\uD83D", PartialMode.Hard).Kind);
        Assert.Equal(PartialMatchKind.Complete, new Regexp("a.").MatchPartial("a\uDE00", PartialMode.Hard).Kind);
        Assert.Throws<RegexpEncodingException>(() => new Regexp("a.").MatchPartial(new ByteString([0x61, 0xFF], RubyEncoding.Utf8)));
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

    /// <summary>Ignores its token, as many readers do.</summary>
    private sealed class BlockedReader : TextReader
    {
        public override ValueTask<int> ReadAsync(Memory<char> buffer, CancellationToken cancellationToken = default) =>
            new(new TaskCompletionSource<int>().Task);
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
