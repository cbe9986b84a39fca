namespace RubyRegex.Text;

/// <summary>Works on the ascending codes at which a <see cref="CodePointSet"/> turns on and off.</summary>
internal static class Edges
{
    /// <summary>How many edges are below a code, given that <paramref name="low"/> of them are.</summary>
    public static int Before(int[] edges, int low, int code)
    {
        int high = edges.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            if (edges[middle] < code)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>The edges of the codes that are in one set or in both, as the flags say.</summary>
    /// <remarks>Between two edges of the small set, the result has all of the large set's edges or none, so they go in one copy.</remarks>
    public static int[] Combine(int[] large, int[] small, bool onlyLarge, bool onlySmall, bool both)
    {
        int[] edges = new int[large.Length + small.Length];
        int count = 0;
        for (int i = 0, j = 0; j <= small.Length; j++)
        {
            int end = j == small.Length ? large.Length : i == large.Length || large[i] >= small[j] ? i : Before(large, i, small[j]);
            if (end > i && ((j & 1) != 0 ? both != onlySmall : onlyLarge))
            {
                Array.Copy(large, i, edges, count, end - i);
                count += end - i;
            }

            if (j < small.Length)
            {
                i = end < large.Length && large[end] == small[j] ? end + 1 : end;
                bool isInside = (i & 1) != 0 ? ((j & 1) == 0 ? both : onlyLarge) : (j & 1) == 0 && onlySmall;
                if (isInside != ((count & 1) != 0))
                {
                    edges[count++] = small[j];
                }
            }
        }

        Array.Resize(ref edges, count);
        return edges;
    }
}
