using System.Buffers.Binary;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using RubyRegex.Engine.Rules.Vectors;
#endif
using RubyRegex.Text;

namespace RubyRegex.Engine.Rules;

/// <summary>Finds the places where one of thousands of words could begin, eight at a time, whatever the number of words.</summary>
/// <remarks>
/// The words are shared out among eight buckets. Each pair of neighbouring symbols has a mask, with a bit for each bucket and each of
/// eight offsets: set if no word of that bucket has the pair at that offset. The masks of a text's pairs are shifted into line and
/// joined, and a bit that stays clear marks a candidate. This is the shift-or technique, as in Hyperscan's FDR.
/// </remarks>
internal sealed class PairSieve
{
    /// <summary>How many bytes it may read past the last symbol.</summary>
    public const int Overrun = Batch + (2 * Offsets);

    /// <summary>How many symbols are sifted at once: a group of eight for each bit of a word.</summary>
    public const int Groups = 64, Batch = Groups * Offsets;

    private const int Offsets = 8, Buckets = 8;
    private const int SymbolBits = 6, SymbolValues = 1 << SymbolBits, Pairs = SymbolValues * SymbolValues;

    // Text is mostly made of about this many pairs, so a bucket with as many words lets most of them through.
    private const double CommonPairs = 200;

    // Each mask lies between two zeros, so that a load from a few bytes before it shifts it.
    private readonly ulong[] _masks = new ulong[(2 * Pairs) + 1];

    public PairSieve(List<string> words)
    {
        string[] sorted = [.. words.OrderBy(LengthOf).ThenBy(static word => word, StringComparer.Ordinal)];
        ulong anywhere = 0;
        List<int> edges = BucketEdges(sorted);
        for (int bucket = 0; bucket + 1 < edges.Count; bucket++)
        {
            foreach (string word in sorted.AsSpan(edges[bucket], edges[bucket + 1] - edges[bucket]))
            {
                anywhere |= Allow(word, bucket);
            }
        }

        for (int pair = 0; pair < Pairs; pair++)
        {
            _masks[(2 * pair) + 1] = ~(_masks[(2 * pair) + 1] | anywhere);
        }
    }

    /// <summary>Writes the candidates in order, and gives how many there are.</summary>
    /// <param name="symbols">The text, and <see cref="Overrun"/> bytes of anything.</param>
    /// <param name="starts">As long as that.</param>
    [MethodImpl(Jit.Kernel)]
    public int Find(ReadOnlySpan<byte> symbols, Span<int> starts)
    {
        (int count, int length) = (0, symbols.Length - Overrun);
        Span<ulong> misses = stackalloc ulong[Groups];
        ref ulong masks = ref _masks[1];

        // A start shows when its last offset has been read. There is none before the text.
        ulong carried = ulong.MaxValue >> Buckets;
        for (int batch = 0; batch + 1 - Offsets < length; batch += Batch)
        {
            // Every other pair rules out most groups of eight starts. The rest get the other pairs, with no branch on the outcome.
            ulong open = 0;
            for (ulong left = TestPairs(ref masks, symbols.Slice(batch, Batch), misses, ref carried); left != 0; left &= left - 1)
            {
                int group = Bits.TrailingZeros(left), odd = batch + (Offsets * group) + 1;
                ulong before = odd == 1 ? 0 : Join(ref masks, symbols.Slice(odd - Offsets), 1).High;
                open |= (ulong)Bits.Of((misses[group] |= before | Join(ref masks, symbols.Slice(odd), 1).Low) != ulong.MaxValue) << group;
            }

            for (; open != 0; open &= open - 1)
            {
                int group = Bits.TrailingZeros(open);
                for (ulong buckets = ~misses[group]; buckets != 0;)
                {
                    int offset = Bits.TrailingZeros(buckets) / Buckets;
                    count += Bits.Of((starts[count] = batch + (Offsets * group) + offset + 1 - Offsets) < length);
                    buckets &= ~(0xFFUL << (Buckets * offset));
                }
            }
        }

        return count;
    }

    /// <summary>Tries the even pairs of a batch, and gives a bit for each group that has a start left.</summary>
    [MethodImpl(Jit.Kernel)]
    private static ulong TestPairs(ref ulong masks, ReadOnlySpan<byte> symbols, Span<ulong> misses, ref ulong carried)
    {
#if NET
        if (Vector128.IsHardwareAccelerated && BitConverter.IsLittleEndian)
        {
            return PairKernel.TestPairs(ref masks, symbols, misses, ref carried);
        }
#endif
        ulong open = 0;
        for (int group = 0; group < misses.Length; group++)
        {
            (ulong low, ulong high) = Join(ref masks, symbols.Slice(Offsets * group), 0);
            (misses[group], carried) = (low | carried, high);
            open |= (ulong)Bits.Of(misses[group] != ulong.MaxValue) << group;
        }

        return open;
    }

    /// <summary>
    /// Joins the masks of the four pairs in eight symbols, the first shifted by a number of bytes and each next by two more.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong Low, ulong High) Join(ref ulong masks, ReadOnlySpan<byte> symbols, int bytes)
    {
        // Each pair's number is doubled, and so is under the length of the table, less one.
        ulong eight = BinaryPrimitives.ReadUInt64LittleEndian(symbols);
        ulong pairs = ((eight << 1) & 0x007E_007E_007E_007E) | ((eight >> 1) & 0x1F80_1F80_1F80_1F80);
#if NET
        if (Vector128.IsHardwareAccelerated && BitConverter.IsLittleEndian)
        {
            Vector128<ulong> joined =
                PairKernel.Join(ref masks, (ushort)pairs, (uint)pairs >> 16, (ushort)(pairs >> 32), (nuint)(pairs >> 48), bytes);
            return (joined.ToScalar(), joined.GetElement(1));
        }
#endif
        (ulong low, ulong high) = (0, 0);
        for (int shift = 8 * bytes; shift < 64; shift += 16, pairs >>= 16)
        {
            ulong mask = Unsafe.Add(ref masks, (ushort)pairs);
            (low, high) = (low | (mask << shift), high | (mask >> 1 >> (63 - shift)));
        }

        return (low, high);
    }

    /// <summary>Cuts the words, shortest first, into buckets: each time where that saves the most false candidates.</summary>
    private static List<int> BucketEdges(string[] words)
    {
        List<int> edges = [0, words.Length];
        while (edges.Count <= Math.Min(Buckets, words.Length))
        {
            (int bestCut, int bestBucket, double bestGain) = (0, 0, double.MinValue);
            for (int bucket = 0; bucket + 1 < edges.Count; bucket++)
            {
                (int first, int end) = (edges[bucket], edges[bucket + 1]);
                double whole = Chance(first, end);
                for (int cut = first + 1; cut < end; cut++)
                {
                    bool isTried = LengthOf(words[cut]) != LengthOf(words[cut - 1]) || cut == (first + end) / 2;
                    double gain = isTried ? whole - Chance(first, cut) - Chance(cut, end) : double.MinValue;
                    (bestCut, bestBucket, bestGain) = gain > bestGain ? (cut, bucket, gain) : (bestCut, bestBucket, bestGain);
                }
            }

            edges.Insert(bestBucket + 1, bestCut);
        }

        return edges;

        double Chance(int first, int end) =>
            Math.Pow(1 - Math.Exp((first - end) / CommonPairs), LengthOf(words[first]) - 1);
    }

    /// <summary>How much of a word its pairs cover.</summary>
    private static int LengthOf(string word) => Math.Min(word.Length, Offsets + 1);

    private static ulong BitOf(int bucket, int offset) => 1UL << ((Buckets * (Offsets - 1 - offset)) + bucket);

    /// <summary>Marks a word's pairs, and gives the bits for the offsets past its end, where any pair will do.</summary>
    private ulong Allow(string word, int bucket)
    {
        ulong past = 0;
        for (int offset = 0; offset < Offsets; offset++)
        {
            past |= offset >= word.Length ? BitOf(bucket, offset) : 0;
            (int next, int last) = offset + 1 < word.Length ? (word[offset + 1], word[offset + 1]) : (0, SymbolValues - 1);
            for (; offset < word.Length && next <= last; next++)
            {
                _masks[(2 * ((word[offset] % SymbolValues) + (next % SymbolValues * SymbolValues))) + 1] |= BitOf(bucket, offset);
            }
        }

        return past;
    }
}
