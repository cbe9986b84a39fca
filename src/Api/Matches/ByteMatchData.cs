using RubyRegex.Api;

namespace RubyRegex;

/// <summary>A match in a <see cref="ByteString"/>: Ruby's <c>MatchData</c>. Its code units are bytes.</summary>
public sealed class ByteMatchData : MatchData<ByteString>
{
    internal ByteMatchData(Regexp regexp, ByteString text, ReadOnlySpan<int> offsets, MatchExtras? extras)
        : base(regexp, text, offsets, extras)
    {
    }

    /// <summary>The matched bytes, without a copy.</summary>
    public ReadOnlySpan<byte> ValueSpan => Text.Bytes.Slice(Index, Length);

    private protected override int TextLength => Text.Length;

    /// <summary>A group, with its place in bytes.</summary>
    /// <exception cref="RegexpIndexException">There is no such group.</exception>
    public ByteMatchGroup Group(int group) => new(Text, Place(Checked(group)));

    /// <inheritdoc cref="Group(int)"/>
    public ByteMatchGroup Group(string name) => new(Text, Place(NumberOf(name)));

    /// <inheritdoc/>
    public override ByteString Expand(ByteString replacement) => Expand(Subject.Of(replacement));

    private protected override ByteString Slice(int start, int end) => Text.Slice(start, end);

    private protected override int CountTo(int index, Measure measure) => new Subject<byte>(Text).CountTo(index, measure);

    private protected override string Quote(ByteString text) => text.Inspect();
}
