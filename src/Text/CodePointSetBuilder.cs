namespace RubyRegex.Text;

/// <summary>Collects codes, ranges and sets in any order, and merges them by sorting.</summary>
internal sealed class CodePointSetBuilder
{
    private static readonly RecentUnion?[] RecentUnions = new RecentUnion?[128];

    // A union does not depend on which end belongs to which start, so the two are sorted apart, by code that the runtime has ready.
    private readonly List<int> _starts = [], _ends = [];
    private HashSet<CodePointSet>? _largeSets;

    public void Add(int code) => Add(code, code);

    public void Add(int first, int last)
    {
        _starts.Add(first);
        _ends.Add(last + 1);
    }

    public void Add(CodePointSet set)
    {
        // A thousand copies of \p{L} must cost no more than one.
        const int LargeRangeCount = 16;
        if (set.RangeCount > LargeRangeCount)
        {
            (_largeSets ??= []).Add(set);
            return;
        }

        for (int i = 0; i < set.RangeCount; i++)
        {
            (int first, int last) = set.RangeAt(i);
            Add(first, last);
        }
    }

    public CodePointSet Build()
    {
        _starts.Sort();
        _ends.Sort();
        var edges = new List<int>(2 * _starts.Count);
        for (int i = 0; i < _starts.Count; i++)
        {
            (int first, int end) = (_starts[i], _ends[i]);
            if (edges.Count > 0 && first <= edges[edges.Count - 1])
            {
                edges[edges.Count - 1] = end;
            }
            else
            {
                edges.Add(first);
                edges.Add(end);
            }
        }

        var result = CodePointSet.FromEdges(edges.ToArray());
        return _largeSets is null ? result : _largeSets.Aggregate(result, Unite);
    }

    /// <summary>
    /// Grammars write <c>[$_[:alpha:]]</c> thousands of times. Recent unions are kept, which also lets patterns share the set.
    /// </summary>
    private static CodePointSet Unite(CodePointSet small, CodePointSet large)
    {
        const int MaxKeptRanges = 2048;
        int index = (((small.GetHashCode() >> 1) + large.RangeCount) & int.MaxValue) % RecentUnions.Length;
        if (small.RangeCount + large.RangeCount > MaxKeptRanges)
        {
            return large.Union(small);
        }

        // A union may lie in either of two places, so that two which are used in turn do not keep displacing each other.
        if ((RecentUnions[index]?.Of(small, large) ?? RecentUnions[index ^ 1]?.Of(small, large)) is not { } union)
        {
            union = BuildMeter.Unmetered(() => large.Union(small));
            (RecentUnions[index ^ 1], RecentUnions[index]) = (RecentUnions[index] ?? RecentUnions[index ^ 1], new(small, large, union));
        }

        BuildMeter.ChargeOnce(union, union.Bytes);
        return union;
    }

    private sealed class RecentUnion(CodePointSet small, CodePointSet large, CodePointSet union)
    {
        public CodePointSet? Of(CodePointSet left, CodePointSet right) =>
            ReferenceEquals(large, right) && small.Equals(left) ? union : null;
    }
}
