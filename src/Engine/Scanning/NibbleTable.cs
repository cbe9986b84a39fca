namespace RubyRegex.Engine.Scanning;

/// <summary>
/// A set of the values below 128 as sixteen bytes for a vector shuffle: bit <c>h</c> of byte <c>l</c> stands for <c>16h + l</c>.
/// </summary>
/// <param name="Low">Bytes 0 to 7.</param>
/// <param name="High">Bytes 8 to 15.</param>
internal readonly record struct NibbleTable(ulong Low, ulong High)
{
    /// <summary>The bytes 1, 2, 4 … 128.</summary>
    public const ulong PowersOfTwo = 0x8040201008040201;

    /// <summary>From a bitmap of the values below 64, and one of the next 64.</summary>
    public static NibbleTable Of(ulong below64, ulong from64)
    {
        (ulong low, ulong high) = (0, 0);
        for (int row = 0; row < 8; row++)
        {
            ulong bits = (row < 4 ? below64 : from64) >> (16 * row);
            low |= Spread((byte)bits) << row;
            high |= Spread((byte)(bits >> 8)) << row;
        }

        return new(low, high);
    }

    public bool Contains(int value) => value < 128 && ((((value & 8) == 0 ? Low : High) >> ((8 * value) + (value >> 4))) & 1) != 0;

    /// <summary>Moves bit <c>i</c> to the bottom of byte <c>i</c>.</summary>
    private static ulong Spread(byte bits) =>
        ((((bits * 0x0101010101010101UL) & 0x8040201008040201) + 0x7F7F7F7F7F7F7F7F) >> 7) & 0x0101010101010101;
}
