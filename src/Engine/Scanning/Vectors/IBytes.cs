using System.Runtime.Intrinsics;

namespace RubyRegex.Engine.Scanning.Vectors;

/// <summary>A vector of bytes of one width. Each kernel is written once over this, and compiled for the width in use.</summary>
/// <remarks>Every operation is one or two instructions with SSE, AVX, NEON and WebAssembly alike, except <see cref="NonZero"/>.</remarks>
internal interface IBytes<TSelf>
    where TSelf : struct, IBytes<TSelf>
{
    static abstract int Length { get; }

    /// <summary>Whether <see cref="Narrow"/> also takes chars beyond a byte, and makes each 0 or 255.</summary>
    static abstract bool NarrowSaturates { get; }

    bool IsZero { get; }

    static abstract TSelf operator &(TSelf left, TSelf right);

    static abstract TSelf operator |(TSelf left, TSelf right);

    static abstract TSelf operator ^(TSelf left, TSelf right);

    /// <summary>Reads <see cref="Length"/> bytes, unchecked.</summary>
    static abstract TSelf Load(ref byte first);

    static abstract TSelf Repeat(byte value);

    static abstract TSelf RepeatChar(ushort value);

    /// <summary>Sixteen entries for <see cref="Lookup"/>.</summary>
    static abstract TSelf Table(Vector128<byte> entries);

    /// <summary>For each index, the entry of a table at its low nibble; zero for an index above 127.</summary>
    static abstract TSelf Lookup(TSelf table, TSelf indexes);

    /// <summary>All ones where the two are equal.</summary>
    static abstract TSelf Equal(TSelf left, TSelf right);

    static abstract TSelf HighNibbles(TSelf values);

    /// <summary>Takes each two bytes as a char, as the next two methods also do.</summary>
    static abstract TSelf MinChars(TSelf left, TSelf right);

    /// <summary>255 for each char that is from <paramref name="low"/> to <paramref name="span"/> above that, and otherwise 0.</summary>
    static abstract TSelf CharsWithin(TSelf chars, TSelf low, TSelf span);

    /// <summary>Joins two vectors of chars that each fit a byte, in an order that only <see cref="NonZero"/> knows.</summary>
    static abstract TSelf Narrow(TSelf lower, TSelf upper);

    /// <summary>A bit for each lane that is not zero, in the order of the text. Slow on ARM: ask <see cref="IsZero"/> first.</summary>
    /// <param name="isNarrowed">Whether the lanes come from <see cref="Narrow"/>.</param>
    ulong NonZero(bool isNarrowed);
}
