using System.Buffers;
using RubyRegex.Hosting;
using static RubyRegex.Tests.Api.Answers;

namespace RubyRegex.Tests.Api;

/// <summary>What recorded cases cannot show. Ruby's answers are in <c>conformance/cases/ruby-host.jsonl</c>.</summary>
public class HostingTests
{
    private static readonly Regexp Number = new(@"(\d+)");

    [Fact]
    public void Each_frame_has_its_own_last_match_on_any_thread()
    {
        (RubyFrame outer, RubyFrame inner) = (new(), new());
        using var scope = LastMatchScope.Open();
        outer.Gsub(new("1 22"), Number, match =>
        {
            var thread = new Thread(() => inner.Index(new("x333"), Number));
            thread.Start();
            thread.Join();
            Assert.Same(match, outer.LastMatch);
            return match.Value;
        });
        Assert.Equal(("22", "333", null), (outer.LastMatch?.ToString(), inner.LastMatch?.ToString(), scope.ByteMatch));
    }

    [Fact]
    public void Keeping_the_last_match_costs_nothing_for_each_match()
    {
        (RubyFrame frame, ByteString text, ByteString template) = (new(), new(string.Concat(Enumerable.Repeat("1 ", 5000))), new("x"));
        var buffer = new ArrayBufferWriter<byte>(20_000);
        Assert.InRange(Allocated(() => (_, _) = (frame.Gsub(text, Number, template, buffer), Clear(buffer))), 0, 512);
        using var scope = LastMatchScope.Open();
        Assert.InRange(Allocated(() => Number.Gsub(text, template)), 0, text.Length + 512);

        static int Clear(ArrayBufferWriter<byte> buffer)
        {
            buffer.ResetWrittenCount();
            return 0;
        }
    }

    [Fact]
    public void No_result_refers_to_wrapped_bytes()
    {
        byte[] buffer = [.. "abcd"u8];
        var text = ByteString.Wrap(buffer, RubyEncoding.Utf8);
        (Regexp none, Regexp all) = (new("x"), new(".+"));
        ByteString[] results =
        [
            none.Gsub(text, text), none.Sub(text, text), none.Split(text)[0], none.Split(text, 1)[0], none.Partition(text).Before,
            none.RPartition(text).After, all.Match(text)!.Value, all.Scan(text)[0][0]!, new Regexp("").Match(text)!.PostMatch,
            all.Match(text)!.Expand(text), new ByteStringScanner(text).Rest, Regexp.Literal(text).Partition(new ByteString("abcd")).Match,
            all.Match(text.WithEncoding(RubyEncoding.Binary))!.Value,
        ];
        IReadOnlyList<ByteString?> range = all.Match(text)!.ValuesInRange(0, int.MaxValue);
        buffer.AsSpan().Clear();
        Assert.Equal(("abcd", null), (range[0]?.ToString(), range[range.Count - 1]));
        Assert.All(results, result => Assert.Equal("abcd", result.ToString()));
    }

    [Fact]
    public void A_loop_on_the_rest_of_a_text_copies_it_about_once()
    {
        var text =
            ByteString.Wrap(new ByteString(string.Concat(Enumerable.Repeat(new string('潮', 100) + "7", 300))).Memory, RubyEncoding.Utf8);
        int count = 0;
        long allocated = Allocated(() =>
        {
            count = 0;
            for (ByteString rest = text; Number.Match(rest) is { } match; rest = match.PostMatch)
            {
                count++;
            }
        });
        Assert.Equal(300, count);
        Assert.InRange(allocated, 0, 3 * text.Length);
    }

    [Fact]
    public void One_position_in_a_long_text_needs_no_index()
    {
        ReadOnlyMemory<byte> bytes = new ByteString(string.Concat(Enumerable.Repeat("潮7", 250_000))).Memory;
        int? end = null;
        Assert.InRange(
            Allocated(() => end = Number.Match(ByteString.Wrap(bytes, RubyEncoding.Utf8, CodeRange.Valid), 600)!.End(0)), 0, 512);
        Assert.Equal(602, end);
    }

    [Fact]
    public void Positions_in_any_order_are_right_before_and_after_the_index_is_made()
    {
        var text = new ByteString(string.Concat(Enumerable.Repeat("潮7", 2000)));
        var random = new Random(4);
        Assert.All(
            Enumerable.Range(0, 200).Select(_ => 2 * random.Next(2000)),
            position =>
                Assert.Equal((position + 1, (2 * position) + 3), (Number.Index(text, position), Number.Match(text, position)!.Index)));
    }

    [Fact]
    public void Each_vm_has_its_own_default_timeout_even_for_regexps_that_it_has_built()
    {
        (RubyVm hasty, RubyVm patient) = (new(), new());
        Regexp costly = hasty.Literal(@"(a+)+\1\z"u8, RubyEncoding.Utf8);
        var text = new ByteString(new string('a', 60) + "!");
        hasty.Timeout = TimeSpan.FromMilliseconds(20);
        RubyError error = RubyError.From(Assert.Throws<RegexpTimeoutException>(() => costly.IsMatch(text)))!;
        Assert.Equal(("Regexp::TimeoutError", "regexp match timeout", null), (error.ClassName, error.Message.ToString(), costly.Timeout));
        Assert.Throws<RegexpTimeoutException>(() => hasty.Union(costly, new ByteString("x")).IsMatch(text));
        Assert.Throws<RegexpTimeoutException>(() => new RegexpSet([costly]).Search(text, 0, out _));
        Assert.Equal(TimeSpan.Zero, patient.New(new("a")).Limits.Deadline.Timeout);
        Assert.Equal(hasty.Timeout, hasty.Union(new ByteString("a")).Limits.Deadline.Timeout);
        Assert.Equal(TimeSpan.FromSeconds(3), hasty.New(new("a"), timeout: TimeSpan.FromSeconds(3)).Limits.Deadline.Timeout);
    }

    [Fact]
    public void A_cached_literal_allocates_nothing()
    {
        var vm = new RubyVm();
        Assert.Equal(
            0, Allocated(() => _ = (vm.Literal("é+"u8, RubyEncoding.Utf8, "io"), vm.Literal(@"\xA4\xA2"u8, RubyEncoding.Utf8, "e"))));
    }

    [Fact]
    public void Errors_have_Rubys_classes_and_messages_and_a_hosts_own_have_none()
    {
        var scanner = new StringScanner("abc");
        Assert.Equal("RangeError: index out of range", Raised(() => scanner.Position = 9));
        Assert.Equal("StringScanner::Error: unscan failed: previous match record not exist", Raised(scanner.Unscan));
        Assert.Equal("ArgumentError: invalid timeout: -1", Raised(() => new RubyVm().Timeout = TimeSpan.FromSeconds(-1)));
        Assert.Equal("ArgumentError: unknown regexp option: z", Raised(() => new RubyVm().New(new("a"), "z")));
        Assert.Equal(@"IndexError: undefined group name reference: \u00E9\n", Raised(() => _ = Number.Match("1")!["é\n"]));
        Assert.Equal("ArgumentError: unknown encoding name - nope", Raised(() => RubyEncoding.Find("nope")));
        Assert.Equal("", new RubyFrame().Gsub(new("1"), Number, _ => null)?.ToString());
        Assert.Null(Raised(() => new RubyFrame().Sub(new("1"), Number, _ => throw new FormatException())));

        static string? Raised(Action action) =>
            RubyError.From(Assert.ThrowsAny<Exception>(action)) is { } error ? $"{error.ClassName}: {error.Message}" : null;
    }

    [Fact]
    public void A_clone_keeps_the_anchor_and_the_names_and_then_goes_its_own_way()
    {
        var scanner = new StringScanner("ab", fixedAnchor: true);
        scanner.Scan(new Regexp("(?<first>.)"));
        scanner.Concat("c");
        StringScanner twin = scanner.Clone();
        scanner.Scan(new Regexp("(.)."));
        scanner.Concat("d");
        Assert.Equal(("a", "bc", true, "d"), (twin["first"], twin.Rest, twin.IsAnchorFixed, scanner.Rest));
    }

    [Fact]
    public void A_backslash_joins_the_lines_of_a_literal_but_not_of_a_saved_regexp()
    {
        Assert.Equal(
            ["ab", "ab", "a\\\\\nb"], ((string[])["/a\\\nb/", "%r{a\\\r\nb}", "/a\\\\\nb/"]).Select(text => Regexp.Parse(text).Source));
        var regexp = new Regexp("a\\\nb");
        Assert.Equal(regexp, Regexp.Parse(regexp.ToSavedForm()));
        Assert.Equal(regexp, Regexp.Parse("regexp:1;" + regexp.Inspect()));
    }
}
