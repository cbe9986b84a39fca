using System.Numerics;
using RubyRegex.Api;

namespace RubyRegex;

/// <summary>Ruby's <c>StringScanner</c> over a <see cref="ByteString"/>, with Ruby's byte positions and encoding errors.</summary>
/// <param name="text">The text to scan.</param>
/// <param name="fixedAnchor">Whether anchors and look-behind see the text before the position.</param>
public sealed class ByteStringScanner(ByteString text, bool fixedAnchor = false) : StringScanner<ByteString>(text, fixedAnchor)
{
    private GrowingText<byte>? _grown;
    private ByteString? _joined;

    // How much of the grown text is known to be valid.
    private int _validLength;

    /// <inheritdoc/>
    public override int CharacterPosition =>
        _grown?.CountTo(Position, Measure.Characters, Text.Encoding) ?? Subject.CountTo(Position, Measure.Characters);

    private protected override int TextLength => Text.Length;

    private Subject<byte> Subject => new(Text);

    private protected override bool Find(Regexp pattern, bool isAnchored)
    {
        State.Begin(Require.NotNull(pattern));
        return State.Find(Subject.Rent(pattern), Text.Bytes, isAnchored);
    }

    private protected override bool Find(ByteString pattern, bool isAnchored)
    {
        State.Clear();
        EncodingRules.Check(Text, Require.NotNull(pattern));
        return State.Find(Text.Bytes, pattern.Bytes, isAnchored, Text.Encoding.MinWidth);
    }

    private protected override ByteString Slice(int start, int end) => Text.Slice(start, end);

    private protected override void Append(ByteString more)
    {
        // The encoding changes only while the text is all ASCII, which stays valid.
        RubyEncoding encoding = EncodingRules.Check(Text, more);
        (_grown ??= new(Text.Bytes)).Append(more.Bytes);
        _validLength += encoding.ValidLength(_grown.Units.Slice(_validLength));
        bool isAscii = _grown.IsAscii && encoding.IsAsciiCompatible;
        CodeRange range = isAscii ? CodeRange.Ascii : _validLength == _grown.Length ? CodeRange.Valid : CodeRange.Broken;
        _joined = ByteString.Wrap(_grown.Memory, encoding, range);
    }

    private protected override ByteString Joined() => _joined!;

    private protected override void ForgetAdditions() => (_grown, _joined, _validLength) = (null, null, 0);

    private protected override int UnitAt(int index) => Text.Bytes[index];

    private protected override int WidthAt(int index) => Subject.View.Read(index).Width;

    private protected override (BigInteger Value, int Length) ReadInteger(int radix) => Text.Encoding.IsAsciiCompatible
        ? IntegerReader.Read(Subject.View, Position, radix)
        : throw new RegexpEncodingException($"ASCII incompatible encoding: {Text.Encoding.Name}", isCompatibilityError: true);

    private protected override string Quote(ByteString text) => text.WithEncoding(RubyEncoding.Binary).Inspect();
}
