using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RubyRegex.Engine.Prefilters.Portable;

/// <summary>The sieve for long lists of words: hashes the gram at each position, and tests two bits of a Bloom filter.</summary>
internal readonly struct GramSieve : ISieve
{
    /// <summary>The cycles for 32 positions, however many grams there are.</summary>
    public const double Cost = 200;

    private const int Length = 16;

    // With a word for each gram, about one position in 500 passes by chance.
    private const int MinWords = 1 << 8;
    private const int MaxWords = 1 << 15;

    private readonly ulong[] _filter;
    private readonly nuint _lastWord;

    // What is set in the two halves of the bytes at a position: each unit's folding bit, and every bit past the gram's end.
    private readonly ulong _ignoredLow;
    private readonly ulong _ignoredHigh;

    public GramSieve(string[] grams, bool isWide)
    {
        int words = MinWords;
        while (words < Math.Min(grams.Length, MaxWords))
        {
            words *= 2;
        }

        (_filter, _lastWord) = (new ulong[words], (nuint)words - 1);
        ReadOnlySpan<ulong> ignored = MemoryMarshal.Cast<byte, ulong>(Bytes(new(GramExtractor.FoldingBit, grams[0].Length), isWide));
        (_ignoredLow, _ignoredHigh) = (ignored[0], ignored[1]);
        foreach (string gram in grams)
        {
            ulong hash = Hash(ref Bytes(gram, isWide)[0]);
            _filter[WordOf(hash)] |= (1UL << FirstBitOf(hash)) | (1UL << SecondBitOf(hash));
        }
    }

    public int Stride => Length;

    public int Reach => Length + GramExtractor.MaxBytes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasCandidates<TUnit>(ref TUnit block)
    {
        ref ulong filter = ref _filter[0];
        ulong found = 0;
        for (nint i = 0; i < Length; i += 2)
        {
            found |= Test(ref filter, ref Unsafe.Add(ref block, i)) | Test(ref filter, ref Unsafe.Add(ref block, i + 1));
        }

        return (found & 1) != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Candidates<TUnit>(ref TUnit block)
    {
        ref ulong filter = ref _filter[0];
        ulong candidates = 0;
        for (nint i = Length - 1; i >= 0; i--)
        {
            candidates = (2 * candidates) + (Test(ref filter, ref Unsafe.Add(ref block, i)) & 1);
        }

        return candidates;
    }

    /// <summary>A gram as it lies in a text, with every later bit set.</summary>
    private static byte[] Bytes(string gram, bool isWide) => isWide
        ? MemoryMarshal.AsBytes(gram.PadRight(GramExtractor.MaxBytes / sizeof(char), char.MaxValue).AsSpan()).ToArray()
        : Array.ConvertAll(gram.PadRight(GramExtractor.MaxBytes, char.MaxValue).ToCharArray(), static unit => (byte)unit);

    // A product's highest bits depend on the most of its factors.
    private static int FirstBitOf(ulong hash) => (int)(hash >> 58);

    private static int SecondBitOf(ulong hash) => (int)(hash >> 52);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nuint WordOf(ulong hash) => (nuint)(hash >> 37) & _lastWord;

    /// <summary>The answer is the lowest bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Test<TUnit>(ref ulong filter, ref TUnit unit)
    {
        ulong hash = Hash(ref Unsafe.As<TUnit, byte>(ref unit));
        ulong word = Unsafe.Add(ref filter, WordOf(hash));
        return (word >> FirstBitOf(hash)) & (word >> SecondBitOf(hash));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Hash(ref byte bytes) =>
        ((Unsafe.ReadUnaligned<ulong>(ref bytes) | _ignoredLow) * 0x9E3779B97F4A7C15)
        + ((Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref bytes, sizeof(ulong))) | _ignoredHigh) * 0xC2B2AE3D27D4EB4F);
}
