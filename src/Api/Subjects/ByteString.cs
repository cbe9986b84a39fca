using System.Diagnostics;
using RubyRegex.Api;
using RubyRegex.Syntax;

namespace RubyRegex;

/// <summary>
/// Ruby's <c>String</c> for hosts: immutable bytes in an encoding. As a pattern or a subject it follows Ruby's encoding rules.
/// </summary>
/// <remarks>Its operations are in <see cref="ByteStringMethods"/>, under the same names as those for a <see cref="string"/>.</remarks>
[DebuggerDisplay("{Inspect(),nq} in {Encoding.Name,nq}")]
public sealed class ByteString : IEquatable<ByteString>
{
    private CodeRange _codeRange;
    private OffsetIndex? _offsetIndex;

    /// <summary>Copies bytes. They need not be valid in the encoding.</summary>
    public ByteString(ReadOnlySpan<byte> bytes, RubyEncoding encoding)
        : this(Require.NotNull(encoding), bytes.ToArray())
    {
    }

    /// <summary>Encodes a string as UTF-8. A lone surrogate becomes U+FFFD.</summary>
    public ByteString(string text)
        : this(RubyEncoding.Utf8, System.Text.Encoding.UTF8.GetBytes(Require.NotNull(text)))
    {
    }

    private ByteString(RubyEncoding encoding, ReadOnlyMemory<byte> bytes)
    {
        Encoding = encoding;
        Memory = bytes;
    }

    /// <summary>The bytes.</summary>
    public ReadOnlySpan<byte> Bytes => Memory.Span;

    /// <summary>The bytes, in a form that can be stored.</summary>
    public ReadOnlyMemory<byte> Memory { get; }

    /// <summary>Ruby's <c>encoding</c>.</summary>
    public RubyEncoding Encoding { get; }

    /// <summary>The number of bytes: Ruby's <c>bytesize</c>.</summary>
    public int Length => Memory.Length;

    /// <summary>Ruby's <c>valid_encoding?</c>, worked out once.</summary>
    public bool IsValid => Range != CodeRange.Broken;

    /// <summary>Ruby's <c>ascii_only?</c>, which is never true in an encoding such as UTF-16.</summary>
    public bool IsAscii => Range == CodeRange.Ascii;

    internal OffsetIndex OffsetIndex => _offsetIndex ??= OffsetIndex.Build(new TextView<byte>(Bytes, Encoding));

    private CodeRange Range => _codeRange != CodeRange.Unknown ? _codeRange : _codeRange = Classify();

    /// <summary>Uses bytes where they are, without a copy. They must not change afterwards.</summary>
    public static ByteString Wrap(ReadOnlyMemory<byte> bytes, RubyEncoding encoding) => new(Require.NotNull(encoding), bytes);

    /// <summary>Uses bytes where they are, and takes the caller's word for their validity, so that they are not read.</summary>
    /// <remarks>They must not change while the result, or a match in it, is in use. A wrong word gives wrong answers.</remarks>
    public static ByteString Wrap(ReadOnlyMemory<byte> bytes, RubyEncoding encoding, CodeRange codeRange) =>
        codeRange is < CodeRange.Unknown or > CodeRange.Broken
            ? throw new ArgumentOutOfRangeException(nameof(codeRange), codeRange, "No such code range.")
            : new(Require.NotNull(encoding), bytes)
            {
                _codeRange = codeRange == CodeRange.Ascii && !encoding.IsAsciiCompatible ? CodeRange.Valid : codeRange,
            };

    /// <summary>The same bytes in another encoding: Ruby's <c>force_encoding</c>.</summary>
    public ByteString WithEncoding(RubyEncoding encoding) => encoding == Encoding ? this : Wrap(Memory, encoding);

    /// <summary>Ruby's <c>inspect</c>, as it is where the default encoding is UTF-8.</summary>
    public string Inspect() => StringInspector.Inspect(new TextView<byte>(Bytes, Encoding));

    /// <summary>
    /// The text of a Unicode encoding, with U+FFFD for what is invalid. From any other encoding, its bytes, one to a char.
    /// </summary>
    public override string ToString() =>
        Encoding == RubyEncoding.Utf8 ? Spans.DecodeUtf8(Bytes) : new PatternSource(Memory, Encoding).ToString();

    /// <summary>Ruby's <c>==</c>: the same bytes, and the same encoding unless both are empty or all ASCII.</summary>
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

    /// <summary>Copies a part, so that it does not keep the whole alive.</summary>
    internal ByteString Slice(int start, int end) =>
        end - start == Length
            ? this
            : new(Bytes.Slice(start, end - start), Encoding) { _codeRange = _codeRange == CodeRange.Ascii ? _codeRange : default };

    private CodeRange Classify()
    {
        int prefix = Encoding.IsAsciiCompatible ? Spans.AsciiPrefixLength(Bytes) : 0;
        return Encoding.IsAsciiCompatible && prefix == Length ? CodeRange.Ascii
            : Encoding.IsValid(Bytes.Slice(prefix)) ? CodeRange.Valid
            : CodeRange.Broken;
    }
}
