using System.Buffers;
using System.IO.Pipelines;
using System.Text;
using RubyRegex.Tests.Proof;

namespace RubyRegex.Tests.Api;

/// <summary>Scans by a list of rules, and replacing and splitting with no string in between.</summary>
public class ScanAndReplaceTests
{
    private const string Line = "user=ada token=abc123 key=k9";

    private static readonly RegexpSet Secrets = new([new(@"token=(?<value>\w+)(?<end>;)?"), new(@"\d+ key"), new(@"(?i)KEY=(\w+)")]);

    private static Regexp Exponential => new(@"start(a|a?)+\1b", new RegexpSettings { Timeout = TimeSpan.FromMilliseconds(50) });

    [Fact]
    public void A_match_has_groups_until_the_enumeration_goes_on()
    {
        List<RuleMatch> matches = [];
        foreach (RuleMatch match in Secrets.EnumerateMatches(Line))
        {
            matches.Add(match);
            if (match.PatternIndex == 0)
            {
                Assert.Equal(("abc123", -1), (Line.Slice(match.Group("value")).ToString(), match.Group(2).Index));
                Assert.True(Line.Slice(match.Group("end")).IsEmpty);
                Assert.Throws<RegexpIndexException>(() => match.Group(3));
                Assert.Throws<RegexpIndexException>(() => match.Group("other"));
            }
        }

        Assert.Equal(["token=abc123", "123 key", "key=k9"], matches.Select(match => Line.Slice(match.Group(0)).ToString()));
        Assert.Throws<InvalidOperationException>(() => matches[2].Group(1));
    }

    [Fact]
    public void Enumerations_can_nest_and_be_given_up()
    {
        Secrets.EnumerateMatches(Line).MoveNext();
        int count = 0;
        foreach (RuleMatch outer in Secrets.EnumerateMatches(Line))
        {
            foreach (RuleMatch inner in Secrets.EnumerateMatches(Line.AsSpan(outer.Index)))
            {
                count += inner.PatternIndex == outer.PatternIndex && inner.Length == outer.Length ? 1 : 0;
                break;
            }
        }

        Assert.Equal(3, count);
    }

    [Fact]
    public void Matches_that_overlap_are_replaced_as_one()
    {
        var output = new ArrayBufferWriter<char>();
        Assert.Equal(2, Secrets.Replace(Line + ", key=z", "*", output));
        Assert.Equal("user=ada *, *", output.WrittenSpan.ToString());
    }

    [Fact]
    public async Task A_match_that_begins_before_its_attempt_is_replaced_whole_or_refused()
    {
        (var set, var output) = (new RegexpSet([new Regexp("bc"), new Regexp(@"(?<=\Kabc--)d")]), new MemoryStream());
        await set.ReplaceAsync(new PiecemealStream([.. "x\nabc--d\n"u8], () => 1), "#", output);
        Assert.Equal("x\n#\n"u8, output.ToArray());

        var backwards = new Regexp(@"b|(?<=\Kabc)d");
        await Assert.ThrowsAsync<ArgumentException>(() => backwards.ReplaceAsync(new MemoryStream([.. "abcd"u8]), "#", Stream.Null));
        Assert.Throws<ArgumentException>(() => new RegexpSet([backwards]).Replace("abcd", "#", new ArrayBufferWriter<char>()));
    }

    [Fact]
    public async Task An_invalid_byte_is_copied_as_it_is()
    {
        byte[] text = [0xE9, .. " pin=12 "u8, 0xE3, 0x81];
        (var regexp, var buffer, var stream) = (new Regexp(@"pin=(\d+)"), new ArrayBufferWriter<byte>(), new MemoryStream());
        Assert.Equal(1, regexp.Replace(text, @"\1é"u8, buffer));
        Assert.Equal(1, await regexp.ReplaceAsync(new MemoryStream(text), @"\1é", stream));
        Assert.All([buffer.WrittenSpan.ToArray(), stream.ToArray()], output => Assert.Equal([0xE9, .. " 12é "u8, 0xE3, 0x81], output));
    }

    [Fact]
    public void A_separator_can_have_more_groups_than_a_batch()
    {
        (var regexp, string text) = (new Regexp("(.)".Times(40) + ","), "ab" + "0123456789".Times(4) + ",z");
        List<string> fields = [];
        foreach (MatchRange field in regexp.EnumerateSplits(Encoding.UTF8.GetBytes(text)))
        {
            fields.Add(text.Slice(field).ToString());
        }

        Assert.Equal(regexp.Split(text), fields);
    }

    [Fact]
    public void The_span_calls_allocate_nothing_once_warm()
    {
        (var chars, var utf8, var pair) =
            (new ArrayBufferWriter<char>(), new ArrayBufferWriter<byte>(), new Regexp(@"(?<k>\w+)=(?<v>\w+)"));
        byte[] bytes = Encoding.UTF8.GetBytes(Line + " é");
        Assert.Equal(0, Enumerable.Range(0, 50).Min(_ =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            chars.ResetWrittenCount();
            utf8.ResetWrittenCount();
            int sum = pair.Replace(Line, @"\k<v>", chars) + pair.Replace(bytes, @"\k<k>"u8, utf8) + Secrets.Replace(bytes, @"\1"u8, utf8);
            foreach (RuleMatch match in Secrets.EnumerateMatches(Line))
            {
                sum += match.PatternIndex == 0 ? match.Group("value").Length : 0;
            }

            foreach (MatchRange field in pair.EnumerateSplits(bytes))
            {
                sum += field.Length;
            }

            return sum > 0 ? GC.GetAllocatedBytesForCurrentThread() - before : -1;
        }));
    }

    [Fact]
    public async Task A_line_of_a_live_stream_is_replaced_and_reported_before_the_next_comes()
    {
        (var input, var output, var other) = (new Pipe(), new Pipe(), new Pipe());
        Task<long> replacing = Secrets.ReplaceAsync(input.Reader.AsStream(), "*", output.Writer.AsStream());
        await input.Writer.WriteAsync("key=a, key=b.\n"u8.ToArray());
        Assert.Equal("*, *.", await new StreamReader(output.Reader.AsStream()).ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(1)));
        await input.Writer.CompleteAsync();
        Assert.Equal(2, await replacing);

        await other.Writer.WriteAsync("a KEY=b.\n"u8.ToArray());
        AsyncStreamMatches<ByteString>.Enumerator matches =
            Secrets.MatchesAsync(other.Reader.AsStream(), RubyEncoding.Utf8).GetAsyncEnumerator();
        Assert.True(await matches.MoveNextAsync().WaitAsync(TimeSpan.FromMinutes(1)));
        Assert.Equal((2, "b"), (matches.Current.PatternIndex, $"{matches.Current[1]}"));
    }

    [Fact]
    public async Task A_stream_needs_room_only_for_a_pending_match()
    {
        const int Limit = 4096;
        byte[] text = Encoding.UTF8.GetBytes($"{Line} é ".Times(20_000));
        Assert.Equal(20_000, await Secrets.ReplaceAsync(new MemoryStream(text), "", Stream.Null, Limit));
        Assert.Equal(60_000, Secrets.Matches(new MemoryStream(text), RubyEncoding.Utf8, Limit).Count());
        var pending = new Regexp("(?m)user.*end");
        RegexpLimitException error =
            await Assert.ThrowsAsync<RegexpLimitException>(() => pending.ReplaceAsync(new MemoryStream(text), "", Stream.Null, Limit));
        Assert.Equal(RegexpLimit.BufferLimit, error.Limit);
    }

    [Fact]
    public async Task A_timeout_names_its_rule_and_leaves_the_set_usable()
    {
        var set = new RegexpSet([new Regexp("other"), Exponential]);
        string text = $"start{"a".Times(60)}-b";
        Assert.Equal(1, Assert.Throws<RegexpTimeoutException>(() => set.EnumerateMatches(text).MoveNext()).PatternIndex);
        Assert.Equal(1, Assert.Throws<RegexpTimeoutException>(() => set.Replace(text, "", new ArrayBufferWriter<char>())).PatternIndex);
        await Assert.ThrowsAsync<RegexpTimeoutException>(
            () => set.ReplaceAsync(new MemoryStream(Encoding.UTF8.GetBytes(text)), "", Stream.Null));
        Assert.Equal(1, set.Replace("other", "", new ArrayBufferWriter<char>()));
    }

    [Fact]
    public void One_timeout_covers_all_the_steps_of_an_enumeration()
    {
        // Each search is short, and all of them would take minutes.
        var set = new RegexpSet(Enumerable.Repeat(new Regexp(@"\w").WithLimits(TimeSpan.FromMilliseconds(50)), 1000));
        Assert.Throws<RegexpTimeoutException>(() =>
        {
            foreach (RuleMatch _ in set.EnumerateMatches("a".Times(4_000_000)))
            {
            }
        });
    }

    [Fact]
    public async Task Cancellation_ends_a_replacement_that_waits_for_its_source()
    {
        using var source = new CancellationTokenSource();
        Task<long> replacing =
            new Regexp("a").WithLimits(cancellationToken: source.Token).ReplaceAsync(new Pipe().Reader.AsStream(), "", Stream.Null);
        await source.CancelAsync();
        Assert.Equal(source.Token, (await Assert.ThrowsAnyAsync<OperationCanceledException>(() => replacing)).CancellationToken);
    }
}
