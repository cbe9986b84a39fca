using System.Numerics;
using RubyRegex.Api;

namespace RubyRegex;

/// <summary>Ruby's <c>StringScanner</c> over a <see cref="ByteString"/>, with Ruby's byte positions and encoding errors.</summary>
/// <param name="text">The text to scan.</param>
/// <param name="fixedAnchor">Whether anchors and look-behind see the text before the position.</param>
public sealed class ByteStringScanner(ByteString text, bool fixedAnchor = false) : StringScanner<ByteString>(text, fixedAnchor)
{
    /// <inheritdoc/>
    public override int CharacterPosition => Subject.CountTo(Position, Measure.Characters);

    private protected override int TextLength => Text.Length;

    private Subject<byte> Subject => new(Text);

    private protected override bool Find(Regexp pattern, bool isAnchored) => State.Find(Subject, Require.NotNull(pattern), isAnchored);

    private protected override bool Find(ByteString pattern, bool isAnchored)
    {
        State.Clear();
        EncodingRules.Check(Text, Require.NotNull(pattern));
        return State.Find(Text.Bytes, pattern.Bytes, isAnchored, Text.Encoding.MinWidth);
    }

    private protected override ByteString Slice(int start, int end) => Text.Slice(start, end);

    private protected override ByteString Joined(ByteString more) =>
        ByteString.Wrap((byte[])[.. Text.Bytes, .. more.Bytes], EncodingRules.Check(Text, more));

    private protected override int UnitAt(int index) => Text.Bytes[index];

    private protected override int WidthAt(int index) => Subject.View.Read(index).Width;

    private protected override (BigInteger Value, int Length) ReadInteger(int radix) => Text.Encoding.IsAsciiCompatible
        ? IntegerReader.Read(Subject.View, Position, radix)
        : throw new RegexpEncodingException($"ASCII incompatible encoding: {Text.Encoding.Name}", isCompatibilityError: true);

    private protected override string Quote(ByteString text) => text.WithEncoding(RubyEncoding.Binary).Inspect();
}
