namespace RubyRegex.Text;

/// <summary>Reads the generated tables, which lie in the assembly as text and cost nothing until an entry is asked for.</summary>
/// <remarks>
/// An entry is a line of keys, <c>|l|letter|</c>, and then lines of numbers. A number takes one character for each five bits,
/// lowest first, counted from <c>0</c>; every character but its last has the sixth bit set. A set may name a base after its keys, and
/// then holds only the edges that one of the two lacks.
/// </remarks>
internal static class Table
{
    private const byte KeyMark = (byte)'|';
    private const int DigitBits = 5;
    private const int MoreDigits = 1 << DigitBits;

    /// <summary>The numbers under an ASCII key, or <see langword="null"/> when the table lacks it.</summary>
    public static int[]? Numbers(ReadOnlySpan<byte> table, string key) =>
        Entry(table, System.Text.Encoding.ASCII.GetBytes(key), out _);

    /// <summary>The set under a key, which is stored as the steps from each edge to the next.</summary>
    public static CodePointSet? Set(ReadOnlySpan<byte> table, string key) => Set(table, System.Text.Encoding.ASCII.GetBytes(key));

    private static CodePointSet? Set(ReadOnlySpan<byte> table, ReadOnlySpan<byte> key)
    {
        if (Entry(table, key, out ReadOnlySpan<byte> baseKey) is not { } edges)
        {
            return null;
        }

        for (int i = 1; i < edges.Length; i++)
        {
            edges[i] += edges[i - 1];
        }

        var set = CodePointSet.FromEdges(edges);
        return !baseKey.IsEmpty && Set(table, baseKey) is { } basis ? set.Except(basis).Union(basis.Except(set)) : set;
    }

    private static int[]? Entry(ReadOnlySpan<byte> table, ReadOnlySpan<byte> key, out ReadOnlySpan<byte> baseKey)
    {
        baseKey = default;
        int start = table.IndexOf((byte[])[KeyMark, .. key, KeyMark]);
        if (start < 0)
        {
            return null;
        }

        ReadOnlySpan<byte> keys = table.Slice(start, table.Slice(start).IndexOf((byte)'\n')), data = table.Slice(start + keys.Length);
        baseKey = keys.Slice(keys.LastIndexOf(KeyMark) + 1);
        int end = data.IndexOf(KeyMark);
        return Decode(end < 0 ? data : data.Slice(0, end));
    }

    private static int[] Decode(ReadOnlySpan<byte> data)
    {
        int[] numbers = new int[data.Length];
        (int count, int shift) = (0, 0);
        foreach (byte character in data)
        {
            int digit = character - '0';
            if (digit >= 0)
            {
                numbers[count] |= (digit & (MoreDigits - 1)) << shift;
                (count, shift) = digit >= MoreDigits ? (count, shift + DigitBits) : (count + 1, 0);
            }
        }

        Array.Resize(ref numbers, count);
        return numbers;
    }
}
