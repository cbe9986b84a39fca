using System.ComponentModel;
using System.Diagnostics;
using RubyRegex.Api;
using RubyRegex.Syntax;

namespace RubyRegex;

/// <summary>
/// Immutable bytes in an encoding, like Ruby's <c>String</c>. As a pattern or a subject it follows Ruby's encoding rules.
/// </summary>
/// <remarks>Its operations are in <see cref="ByteStringMethods"/>, under the same names as those for a <see cref="string"/>.</remarks>
[DebuggerDisplay("{Inspect(),nq} in {Encoding.Name,nq}")]
public sealed class ByteString : IEquatable<ByteString>
{
    // In the place of the size of the array that holds the bytes, when they are a caller's.
    private const int Borrowed = -1;

    // Valid, but perhaps all ASCII: what is known of a piece of a valid text.
    private const CodeRange NotBroken = (CodeRange)(-1);

    private readonly int _storageLength;
    private CodeRange _codeRange;
    private OffsetIndex? _offsetIndex;

    /// <summary>Copies bytes. They need not be valid in the encoding.</summary>
    public ByteString(ReadOnlySpan<byte> bytes, RubyEncoding encoding)
        : this(bytes.ToArray(), Require.NotNull(encoding), bytes.Length, CodeRange.Unknown)
    {
    }

    /// <summary>Encodes a string as UTF-8. A lone surrogate becomes U+FFFD.</summary>
    public ByteString(string text)
        : this(System.Text.Encoding.UTF8.GetBytes(Require.NotNull(text)), RubyEncoding.Utf8, NotBroken)
    {
    }

    /// <summary>Takes over bytes that nobody will change.</summary>
    internal ByteString(ReadOnlyMemory<byte> bytes, RubyEncoding encoding, CodeRange codeRange)
        : this(bytes, encoding, bytes.Length, codeRange)
    {
    }

    private ByteString(ReadOnlyMemory<byte> bytes, RubyEncoding encoding, int storageLength, CodeRange codeRange) =>
        (Memory, Encoding, _storageLength, _codeRange) = (bytes, encoding, storageLength, codeRange);

    /// <summary>The bytes.</summary>
    public ReadOnlySpan<byte> Bytes => Memory.Span;

    /// <summary>The bytes, in a form that can be stored.</summary>
    public ReadOnlyMemory<byte> Memory { get; }

    /// <summary>The encoding.</summary>
    public RubyEncoding Encoding { get; }

    /// <summary>The number of bytes: Ruby's <c>bytesize</c>.</summary>
    public int Length => Memory.Length;

    /// <summary>Whether all the bytes are valid characters. It is worked out once.</summary>
    public bool IsValid => _codeRange == NotBroken || CodeRange != CodeRange.Broken;

    /// <summary>Whether all are ASCII, which is never true in an encoding such as UTF-16.</summary>
    public bool IsAscii => CodeRange == CodeRange.Ascii;

    /// <summary>Both facts in one, for a host to keep and pass to <see cref="Wrap"/>. Never <see cref="CodeRange.Unknown"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public CodeRange CodeRange => _codeRange > CodeRange.Unknown ? _codeRange : _codeRange = Classify();

    /// <summary>Whether it is known, without a look at the bytes, that each is one character.</summary>
    internal bool HasOneByteCharacters => _codeRange == CodeRange.Ascii || Encoding.MaxWidth == 1;

    internal OffsetIndex OffsetIndex => _offsetIndex ??= new();

    /// <summary>Uses a caller's bytes where they are, without a copy.</summary>
    /// <param name="bytes">
    /// They must not change while the result, or a match or a scanner on it, is in use. Every text that a call returns is a copy.
    /// </param>
    /// <param name="encoding">Their encoding.</param>
    /// <param name="codeRange">What the caller knows of them, which spares reading them all. If it is wrong, so are the answers.</param>
    public static ByteString Wrap(ReadOnlyMemory<byte> bytes, RubyEncoding encoding, CodeRange codeRange = CodeRange.Unknown) =>
        codeRange is < CodeRange.Unknown or > CodeRange.Broken
            ? throw new ArgumentOutOfRangeException(nameof(codeRange), codeRange, "No such code range.")
            : new(bytes, Require.NotNull(encoding), Borrowed,
                codeRange == CodeRange.Ascii && !encoding.IsAsciiCompatible ? CodeRange.Valid : codeRange);

    /// <summary>The same bytes in another encoding: Ruby's <c>force_encoding</c>. Wrapped bytes stay wrapped.</summary>
    public ByteString WithEncoding(RubyEncoding encoding) =>
        encoding == Encoding ? this : new(Memory, Require.NotNull(encoding), _storageLength, CodeRange.Unknown);

    /// <summary>The text in quotes, with escapes for what cannot be printed, as Ruby's <c>inspect</c> gives it.</summary>
    public string Inspect() => StringInspector.Inspect(new TextView<byte>(Bytes, Encoding));

    /// <summary>
    /// The text of a Unicode encoding, with U+FFFD for what is invalid. From any other encoding, its bytes, one to a char.
    /// </summary>
    public override string ToString() =>
        Encoding == RubyEncoding.Utf8 ? Spans.DecodeUtf8(Bytes) : new PatternSource(Memory, Encoding).ToString();

    /// <summary>Whether both have the same bytes, and the same encoding unless both are empty or all ASCII.</summary>
    public bool Equals(ByteString? other) =>
        other is not null && Bytes.SequenceEqual(other.Bytes) && (Encoding == other.Encoding || Length == 0 || (IsAscii && other.IsAscii));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ByteString);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        const uint FnvBasis = 2166136261;
        const uint FnvPrime = 16777619;
        uint hash = FnvBasis;
        foreach (byte unit in Bytes)
        {
            hash = (hash ^ unit) * FnvPrime;
        }

        return (int)hash;
    }

    /// <summary>A part that begins and ends between characters.</summary>
    internal ByteString Slice(int start, int end) =>
        Slice(start, end, _codeRange == CodeRange.Valid ? NotBroken : _codeRange == CodeRange.Broken ? CodeRange.Unknown : _codeRange);

    /// <summary>A part that may cut a character.</summary>
    internal ByteString SliceBytes(int start, int end) =>
        Slice(start, end, _codeRange == CodeRange.Ascii ? _codeRange : CodeRange.Unknown);

    /// <remarks>
    /// A part shares the array if it is at least half of it. So none keeps more than twice its size alive, and a loop that goes from
    /// each rest of a text to the next copies no more than that text in all.
    /// </remarks>
    private ByteString Slice(int start, int end, CodeRange codeRange) =>
        _storageLength == Borrowed || end - start < _storageLength / 2 ? new(Bytes.Slice(start, end - start).ToArray(), Encoding, codeRange)
        : end - start == Length ? this
        : new(Memory.Slice(start, end - start), Encoding, _storageLength, codeRange);

    private CodeRange Classify()
    {
        int prefix = Encoding.IsAsciiCompatible ? Spans.AsciiPrefixLength(Bytes) : 0;
        return Encoding.IsAsciiCompatible && prefix == Length ? CodeRange.Ascii
            : _codeRange == NotBroken || Encoding.IsValid(Bytes.Slice(prefix)) ? CodeRange.Valid
            : CodeRange.Broken;
    }
}
