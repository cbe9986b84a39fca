using System.Runtime.CompilerServices;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Rules;

/// <summary>A stretch of chars or UTF-8 as <see cref="Symbols"/>, one for each character.</summary>
internal sealed class SymbolBlock
{
    /// <summary>A block, and what is found in it, should fit the processor's nearest caches.</summary>
    public const int Capacity = 16 << 10;

    // After so many ASCII characters, more are likely enough for a vectorised call to pay.
    private const int AsciiStreak = 4;

    // For each character of several units: the index after it, and how many more units than characters there are up to there.
    private readonly List<int> _wideEnds = [], _surpluses = [];

    public readonly byte[] Items = new byte[Capacity + PairSieve.Overrun];

    public int Length { get; private set; }

    /// <summary>The position in the text of the first symbol.</summary>
    public int Start { get; set; }

    [MethodImpl(Jit.Kernel)]
    public void Fill<TUnit>(ReadOnlySpan<TUnit> text, int start)
    {
        Start = start;
        text = text.Slice(start);
        _wideEnds.Clear();
        _surpluses.Clear();
        Span<byte> symbols = Items.AsSpan(0, Capacity);
        int length = 0;
        for (int position = 0, streak = AsciiStreak; position < text.Length && length < symbols.Length;)
        {
            if (streak == AsciiStreak)
            {
                int copied = CopyAscii(text.Slice(position, Math.Min(text.Length - position, Capacity - length)), symbols.Slice(length));
                (position, length, streak) = (position + copied, length + copied, streak + 1);
                continue;
            }

            (int code, int width) = Symbols.Read(text, position);
            (symbols[length++], position) = ((byte)Symbols.Of(code), position + width);
            streak = (uint)code < CodePoint.AsciiLimit ? streak + 1 : 0;
            if (width > 1)
            {
                _wideEnds.Add(length);
                _surpluses.Add(position - length);
            }
        }

        Length = length;
    }

    /// <summary>The position in the text of a symbol, or of the end of the block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PositionOf(int index) => Start + index + (_wideEnds.Count == 0 ? 0 : SurplusBefore(index));

    /// <summary>Copies the leading ASCII units in upper case, where the runtime has a quick way, and gives how many.</summary>
    private static int CopyAscii<TUnit>(ReadOnlySpan<TUnit> text, Span<byte> symbols)
    {
        int count = 0;
#if NET
        _ = typeof(TUnit) == typeof(char)
            ? System.Text.Ascii.ToUpper(Units<TUnit, char>.Of(text), symbols, out count)
            : System.Text.Ascii.ToUpper(Units<TUnit, byte>.Of(text), symbols, out count);
#else
        for (; count < text.Length && Unit.Value(text[count]) is < CodePoint.AsciiLimit and int code; count++)
        {
            symbols[count] = (byte)Symbols.Of(code);
        }
#endif
        return count;
    }

    private int SurplusBefore(int index)
    {
        int found = _wideEnds.BinarySearch(index), last = found >= 0 ? found : ~found - 1;
        return last < 0 ? 0 : _surpluses[last];
    }
}
