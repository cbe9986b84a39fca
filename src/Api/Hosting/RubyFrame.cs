using System.Buffers;
using System.Runtime.CompilerServices;
using RubyRegex.Api;

namespace RubyRegex.Hosting;

/// <summary>Ruby's <c>$~</c>, and the methods of <c>String</c> and <c>Regexp</c> that set it.</summary>
/// <remarks>
/// A host keeps one for each method call or fiber. It belongs to no thread, but serves one at a time. Where Ruby takes a string as the
/// pattern, pass <see cref="Regexp.Literal(ByteString)"/>. Positions count characters, and from the end if negative.
/// </remarks>
public sealed class RubyFrame
{
    private readonly StrongBox<object?> _lastMatch = new();

    /// <summary>Ruby's <c>$~</c>.</summary>
    public ByteMatchData? LastMatch
    {
        get => (ByteMatchData?)_lastMatch.Value;
        set => _lastMatch.Value = value;
    }

    private Outlet Outlet => new(_lastMatch);

    /// <summary>Ruby's <c>match</c>, and by whether it gives a match, <c>===</c>. A text of <c>nil</c> has none.</summary>
    public ByteMatchData? Match(ByteString? text, Regexp pattern, int position = 0) =>
        LastMatch = text is null ? null : Finder.Match(Require.NotNull(pattern), Subject.Of(text), position).Match;

    /// <summary>Ruby's <c>=~</c> and <c>~</c>.</summary>
    public int? MatchPosition(ByteString? text, Regexp pattern) =>
        text is null ? Match(text, pattern)?.Index : Finder.AttemptPosition(Require.NotNull(pattern), Subject.Of(text), Outlet);

    /// <summary>Ruby's <c>start_with?</c>.</summary>
    public bool StartsWith(ByteString text, Regexp pattern) =>
        Found(pattern, Finder.MatchAt(Require.NotNull(pattern), Subject.Of(text), 0)) is not null;

    /// <summary>Ruby's <c>index</c>.</summary>
    public int? Index(ByteString text, Regexp pattern, int position = 0) => First(text, pattern, position, Measure.Characters)?.Begin(0);

    /// <summary>Ruby's <c>rindex</c>.</summary>
    public int? RIndex(ByteString text, Regexp pattern, int position = int.MaxValue) =>
        Last(text, pattern, position, Measure.Characters)?.Begin(0);

    /// <summary>Ruby's <c>byteindex</c>.</summary>
    public int? ByteIndex(ByteString text, Regexp pattern, int offset = 0) => First(text, pattern, offset, Measure.Bytes)?.Index;

    /// <summary>Ruby's <c>byterindex</c>.</summary>
    public int? ByteRIndex(ByteString text, Regexp pattern, int offset = int.MaxValue) => Last(text, pattern, offset, Measure.Bytes)?.Index;

    /// <summary>Ruby's <c>partition</c>.</summary>
    public (ByteString Before, ByteString Match, ByteString After) Partition(ByteString text, Regexp pattern) =>
        ByteStringMethods.Partition(Require.NotNull(pattern), Require.NotNull(text), Outlet);

    /// <summary>Ruby's <c>rpartition</c>.</summary>
    public (ByteString Before, ByteString Match, ByteString After) RPartition(ByteString text, Regexp pattern) =>
        ByteStringMethods.RPartition(Require.NotNull(pattern), Require.NotNull(text), Outlet);

    /// <summary>Ruby's <c>text[pattern, group]</c> and <c>slice</c>.</summary>
    public ByteString? Slice(ByteString text, Regexp pattern, GroupKey group = default) =>
        First(text, pattern) is { } match ? pattern.Needle?.Bytes ?? match.ValuesAt(group)[0] : null;

    /// <summary>Ruby's <c>slice!</c>: the part, and what the string is to become; <see langword="null"/> when it stays as it is.</summary>
    public (ByteString Removed, ByteString Remainder)? RemoveSlice(ByteString text, Regexp pattern, GroupKey group = default)
    {
        if (First(text, pattern) is not { } match || GroupOf(match, group) is not (>= 0 and int number) || number >= match.Size)
        {
            return null;
        }

        (int start, int end) = match.Place(number) is ( >= 0, _) place ? place : (0, 0);
        return (pattern.Needle?.Bytes ?? text.Slice(start, end), Splice(text, start, end, default, text.Encoding));
    }

    /// <summary>Ruby's <c>text[pattern, group] = value</c>: what the string is to become.</summary>
    /// <exception cref="RegexpIndexException">There is no match, or the group took no part in it.</exception>
    public ByteString ReplaceSlice(ByteString text, Regexp pattern, ByteString value, GroupKey group = default)
    {
        ByteMatchData match = First(text, pattern)
            ?? throw new RegexpIndexException(pattern.Needle is null ? "regexp not matched" : "string not matched");
        if (GroupOf(match, group) is not (>= 0 and int number) || number >= match.Size)
        {
            throw new RegexpIndexException(FormattableString.Invariant($"index {group.Number} out of regexp"));
        }

        return match.Place(number) is ( >= 0 and int start, int end)
            ? Splice(text, start, end, Require.NotNull(value).Bytes, EncodingRules.Check(text, value))
            : throw new RegexpIndexException($"regexp group {number} not matched");
    }

    /// <summary>Ruby's <c>scan</c>. Each item is a <see cref="ByteString"/>, or if the pattern has groups, an array of them.</summary>
    public IReadOnlyList<object> Scan(ByteString text, Regexp pattern) =>
        Collector.Scan<byte, ByteString>(Require.NotNull(pattern), Subject.Of(text), Outlet).ConvertAll(groups => ItemOf(pattern, groups));

    /// <summary>Ruby's <c>scan</c> with a block, which gets each item while its match is the last.</summary>
    public void Scan(ByteString text, Regexp pattern, Action<object> block)
    {
        Require.NotNull(block);
        Collector.Scan<byte, ByteString>(
            Require.NotNull(pattern), Subject.Of(text), Outlet, null, groups => block(ItemOf(pattern, groups)));
    }

    /// <summary>Ruby's <c>split</c>.</summary>
    public ByteString[] Split(ByteString text, Regexp pattern, int limit = 0) =>
        Splitter.Split<byte, ByteString>(Require.NotNull(pattern), Subject.Of(text), limit, Outlet);

    /// <summary>The places of the fields of <see cref="Split"/>, in bytes.</summary>
    public MatchRange[] SplitRanges(ByteString text, Regexp pattern, int limit = 0) =>
        Splitter.Ranges(Require.NotNull(pattern), Subject.Of(text), limit, Outlet);

    /// <summary>
    /// Ruby's <c>sub!</c>: the new text, or <see langword="null"/> if nothing matches. For <c>sub</c>, add <c>?? text</c>.
    /// </summary>
    public ByteString? Sub(ByteString text, Regexp pattern, ByteString template) =>
        Sub(text, pattern, TemplateOf(pattern, template), Outlet);

    /// <summary>The same with a block, which is also the way to look matches up in a hash.</summary>
    public ByteString? Sub(ByteString text, Regexp pattern, Func<ByteMatchData, ByteString?> block) =>
        Sub(text, pattern, BlockOf(block), Outlet);

    /// <summary>The same into a buffer that does not hold the text. It gives the encoding of what it wrote, if it wrote anything.</summary>
    public RubyEncoding? Sub(ByteString text, Regexp pattern, ByteString template, IBufferWriter<byte> destination) =>
        Sub(text, pattern, TemplateOf(pattern, template), new(_lastMatch, Require.NotNull(destination)))?.Encoding;

    /// <summary>
    /// Ruby's <c>gsub!</c>: the new text, or <see langword="null"/> if nothing matches. For <c>gsub</c>, add <c>?? text</c>.
    /// </summary>
    public ByteString? Gsub(ByteString text, Regexp pattern, ByteString template) =>
        Gsub(text, pattern, TemplateOf(pattern, template), Outlet);

    /// <inheritdoc cref="Sub(ByteString, Regexp, Func{ByteMatchData, ByteString})"/>
    public ByteString? Gsub(ByteString text, Regexp pattern, Func<ByteMatchData, ByteString?> block) =>
        Gsub(text, pattern, BlockOf(block), Outlet);

    /// <inheritdoc cref="Sub(ByteString, Regexp, ByteString, IBufferWriter{byte})"/>
    public RubyEncoding? Gsub(ByteString text, Regexp pattern, ByteString template, IBufferWriter<byte> destination) =>
        Gsub(text, pattern, TemplateOf(pattern, template), new(_lastMatch, Require.NotNull(destination)))?.Encoding;

    private static Template<byte> TemplateOf(Regexp pattern, ByteString template) =>
        Template.Of(Require.NotNull(pattern), Subject.Of(template));

    private static ByteString? Sub(ByteString text, Regexp pattern, Replacement<byte> replacement, Outlet outlet) =>
        Substitution.TryFirst(Require.NotNull(pattern), Subject.Of(text), replacement, outlet) is { IsNone: false } result
            ? result.Text
            : null;

    private static ByteString? Gsub(ByteString text, Regexp pattern, Replacement<byte> replacement, Outlet outlet) =>
        Substitution.TryAll(Require.NotNull(pattern), Subject.Of(text), replacement, -1, out _, 0, SearchOptions.None, outlet)
            is { IsNone: false } result ? result.Text : null;

    private static object ItemOf(Regexp pattern, ByteString?[] groups) => pattern.GroupCount == 0 ? groups[0]! : groups;

    /// <summary>A group's number, which may be out of range. Counting back never reaches group 0.</summary>
    private static int GroupOf(ByteMatchData match, GroupKey group) =>
        group.Name is not null ? match.NumberOf(group)
        : group.Number >= 0 ? group.Number
        : group.Number + match.Size is > 0 and int number ? number : -1;

    private static ByteString Splice(ByteString text, int start, int end, ReadOnlySpan<byte> value, RubyEncoding encoding) =>
        default(Outlet).Give(encoding, text.Bytes.Slice(0, start), value, text.Bytes.Slice(end));

    /// <summary>A block's <c>nil</c> is the empty text, as it is in Ruby.</summary>
    private Replacement<byte> BlockOf(Func<ByteMatchData, ByteString?> block)
    {
        Require.NotNull(block);
        return Replacement.Of(match => block(match) ?? new(""), Outlet);
    }

    private ByteMatchData? First(ByteString text, Regexp pattern, int position = 0, Measure measure = Measure.Bytes) =>
        Found(pattern, Finder.First(Require.NotNull(pattern), Subject.Of(text), position, measure));

    private ByteMatchData? Last(ByteString text, Regexp pattern, int position, Measure measure) =>
        Found(pattern, Finder.Last(Require.NotNull(pattern), Subject.Of(text), position, measure));

    private ByteMatchData? Found(Regexp pattern, Found<byte> found) => found.RecordedUnlessNeedle(pattern, Outlet).Match;
}
