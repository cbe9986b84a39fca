using System.Numerics;
using RubyRegex.Api;

namespace RubyRegex;

/// <summary>Ruby's <c>StringScanner</c> over a <see cref="ByteString"/>, with Ruby's byte positions and encoding errors.</summary>
public sealed class ByteStringScanner : StringScanner<ByteString>
{
    private GrowingText<byte>? _grown;
    private ByteString? _joined;

    // How much of the grown text is known to be valid.
    private int _validLength;

    /// <inheritdoc cref="StringScanner(string, bool)"/>
    public ByteStringScanner(ByteString text, bool fixedAnchor = false)
        : base(text, fixedAnchor)
    {
    }

    private ByteStringScanner(ByteStringScanner original)
        : base(original)
    {
    }

    /// <inheritdoc/>
    public override int CharacterPosition => Math.Min(Position, TextLength) is var index && _grown is null
        ? Subject.CountTo(index, Measure.Characters)
        : _grown!.CountTo(index, Measure.Characters, Text.Encoding);

    private protected override int TextLength => Text.Length;

    private Subject<byte> Subject => new(Text);

    /// <inheritdoc cref="StringScanner.Clone"/>
    public ByteStringScanner Clone() => new(this);

    private protected override bool FindRegexp(Regexp pattern, bool isAnchored)
    {
        State.Begin(pattern);
        return State.Find(Subject.Rent(pattern), Subject.View, isAnchored);
    }

    private protected override bool FindText(ByteString pattern, bool isAnchored)
    {
        EncodingRules.Check(Text, pattern);
        return State.Find(Text.Bytes, pattern.Bytes, isAnchored, Text.Encoding.MinWidth);
    }

    private protected override ByteString TextOf(Needle needle) => needle.Bytes;

    private protected override ByteString Slice(int start, int end) => Text.SliceBytes(start, end);

    private protected override void Append(ByteString more)
    {
        // The encoding changes only while the text is all ASCII, which stays valid.
        RubyEncoding encoding = EncodingRules.Check(Text, more);
        (_grown ??= new(Text.Bytes)).Append(more.Bytes);
        _validLength += encoding.ValidLength(_grown.Units.Slice(_validLength));
        bool isAscii = _grown.IsAscii && encoding.IsAsciiCompatible;
        CodeRange range = isAscii ? CodeRange.Ascii : _validLength == _grown.Length ? CodeRange.Valid : CodeRange.Broken;
        _joined = new(_grown.Memory, encoding, range);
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
