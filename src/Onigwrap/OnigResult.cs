using RubyRegex;

namespace Onigwrap;

/// <summary>A match. Positions count chars, and a group that took no part is empty, at 0.</summary>
/// <param name="region">The groups.</param>
/// <param name="indexInScanner">The place of the pattern that matched.</param>
public class OnigResult(Region region, int indexInScanner)
{
    internal const int NoScanner = -1;

    private int _index = indexInScanner;

    /// <summary>The place of the pattern that matched; -1 for a pattern searched alone.</summary>
    public int GetIndex() => _index;

    /// <summary>Changes what <see cref="GetIndex"/> gives.</summary>
    public void SetIndex(int index) => _index = index;

    /// <summary>How many groups there are, counting the whole match.</summary>
    public int Count() => region.NumRegs;

    /// <summary>Where a group starts.</summary>
    public int LocationAt(int index) => Math.Max(region.Start[index], 0);

    /// <summary>How long a group is.</summary>
    public int LengthAt(int index) => Math.Max(region.End[index] - region.Start[index], 0);

    internal static OnigResult Of(int index, ReadOnlySpan<MatchRange> groups)
    {
        var region = new Region(groups.Length);
        for (int group = 0; group < groups.Length; group++)
        {
            (region.Start[group], region.End[group]) = (groups[group].Index, groups[group].Index + groups[group].Length);
        }

        return new(region, index);
    }
}
