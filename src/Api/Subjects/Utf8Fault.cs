using RubyRegex.Text;

namespace RubyRegex;

/// <summary>Where and why some bytes are not UTF-8.</summary>
public sealed class Utf8Fault
{
    private Utf8Fault(int index, Utf8FaultKind kind) => (Index, Kind) = (index, kind);

    /// <summary>The index of the first byte of what should have been a character.</summary>
    public int Index { get; }

    /// <summary>What is wrong there.</summary>
    public Utf8FaultKind Kind { get; }

    /// <summary>The first fault, or <see langword="null"/> when all the bytes are valid.</summary>
    public static Utf8Fault? Find(ReadOnlySpan<byte> bytes) =>
        RubyEncoding.Utf8.ValidLength(bytes) is var index && index < bytes.Length ? new(index, KindOf(bytes.Slice(index))) : null;

    /// <summary>The kind and the index, for a message.</summary>
    public override string ToString() => FormattableString.Invariant($"{Kind} at byte {Index}");

    private static Utf8FaultKind KindOf(ReadOnlySpan<byte> rest)
    {
        if (rest[0] is < 0xC0 or >= 0xF8)
        {
            return rest[0] < 0xC0 ? Utf8FaultKind.StrayContinuation : Utf8FaultKind.InvalidByte;
        }

        int width = rest[0] < 0xE0 ? 2 : rest[0] < 0xF0 ? 3 : 4;
        int code = rest[0] & (0x7F >> width);
        for (int i = 1; i < width; i++)
        {
            if (i == rest.Length || rest[i] is not (>= 0x80 and < 0xC0))
            {
                return i == rest.Length ? Utf8FaultKind.Truncated : Utf8FaultKind.MissingContinuation;
            }

            code = (code << 6) | (rest[i] & 0x3F);
        }

        return code > CodePoint.MaxUnicode ? Utf8FaultKind.TooLarge
            : width == 3 && code is >= 0xD800 and <= 0xDFFF ? Utf8FaultKind.Surrogate
            : Utf8FaultKind.Overlong;
    }
}

/// <summary>The ways in which bytes can fail to be UTF-8.</summary>
public enum Utf8FaultKind
{
    /// <summary>The bytes end inside a character.</summary>
    Truncated,

    /// <summary>A character has begun, and a byte that cannot continue it follows.</summary>
    MissingContinuation,

    /// <summary>A byte from 0x80 to 0xBF stands where a character should begin.</summary>
    StrayContinuation,

    /// <summary>A byte from 0xF8 to 0xFF, which UTF-8 never uses.</summary>
    InvalidByte,

    /// <summary>A character takes more bytes than it needs.</summary>
    Overlong,

    /// <summary>The code is one of UTF-16's surrogates.</summary>
    Surrogate,

    /// <summary>The code is beyond U+10FFFF.</summary>
    TooLarge,
}
