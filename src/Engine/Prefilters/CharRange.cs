using RubyRegex.Text;

namespace RubyRegex.Engine.Prefilters;

/// <summary>A range of UTF-16 units, both ends included. It tells apart what digests cannot: one script from another.</summary>
internal readonly record struct CharRange(int Low, int High)
{
    private static readonly CodePointSet Plane = CodePointSet.Range(0, char.MaxValue);
    private static readonly CodePointSet Surrogates = CodePointSet.Range(0xD800, 0xDFFF);

    /// <summary>One or two ranges that hold the first unit of each member of a set that is not empty, leaving out its widest gap.</summary>
    public static CharRange[] Covering(CodePointSet set)
    {
        set = set.IsSubsetOf(Plane) ? set : set.Intersect(Plane).Union(Surrogates);
        (int low, int high) = (set.RangeAt(0).First, set.RangeAt(set.RangeCount - 1).Last);
        if (set.RangeCount == 1)
        {
            return [new(low, high)];
        }

        int after = 1 + Arrays.Cheapest(set.RangeCount - 1, i => set.RangeAt(i).Last - set.RangeAt(i + 1).First);
        return [new(low, set.RangeAt(after - 1).Last), new(set.RangeAt(after).First, high)];
    }

    public bool Contains(int unit) => unit >= Low && unit <= High;
}
