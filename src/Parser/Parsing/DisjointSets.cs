using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Notices when one of many sets overlaps an earlier one, in time close to linear in their ranges.</summary>
internal sealed class DisjointSets
{
    // Unions of the sets so far, each with more than twice the ranges of the next, so that there are few.
    private readonly List<CodePointSet> _unions = [];

    /// <summary>Adds a set, unless it overlaps one added before.</summary>
    public bool TryAdd(CodePointSet set)
    {
        if (_unions.Exists(set.Overlaps))
        {
            return false;
        }

        for (int last = _unions.Count - 1; last >= 0 && _unions[last].RangeCount <= 2 * set.RangeCount; last--)
        {
            set = set.Union(_unions[last]);
            _unions.RemoveAt(last);
        }

        _unions.Add(set);
        return true;
    }
}
