using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>A scanner's position and last match, and the attempts that change them. An attempt allocates nothing.</summary>
internal sealed class ScanState(bool isAnchorFixed)
{
    private int[] _offsets = new int[2];

    public bool IsAnchorFixed { get; } = isAnchorFixed;

    public int Position { get; set; }

    /// <summary>The position before the last match.</summary>
    public int Previous { get; private set; }

    public bool IsMatched { get; private set; }

    /// <summary>The regexp of the last attempt, whether it matched or not; <see langword="null"/> after any other step.</summary>
    public Regexp? Regexp { get; private set; }

    /// <summary>As in Ruby, a step without a regexp leaves the count of the last one that matched, with all its captures unset.</summary>
    public int GroupCount { get; private set; } = 1;

    public int MatchStart => _offsets[0];

    public int MatchEnd => _offsets[1];

    /// <summary>The start and end of each group from group 1 on, after a regexp has matched.</summary>
    public ReadOnlySpan<int> Captures => _offsets.AsSpan(2);

    public (int Start, int End) Place(int group) =>
        group > 0 && Regexp is null ? (-1, -1) : (_offsets[2 * group], _offsets[(2 * group) + 1]);

    public void Clear() => (IsMatched, Regexp) = (false, null);

    /// <summary>Begins an attempt with a regexp, which counts as failed if it throws.</summary>
    public void Begin(Regexp pattern) => (IsMatched, Regexp, GroupCount) = (false, pattern, 1);

    /// <summary>Makes that attempt, and returns the searcher that was rented for it.</summary>
    public bool Find<TUnit>(Searcher<TUnit> rented, ReadOnlySpan<TUnit> whole, bool isAnchored)
    {
        using Searcher<TUnit> searcher = rented;
        Regexp pattern = Regexp!;

        // Unless the anchor is fixed, the subject begins at the position for \A, ^, \b and look-behind alike.
        int origin = IsAnchorFixed ? 0 : Position;
        ReadOnlySpan<TUnit> text = whole.Slice(origin);
        if (!searcher.Find(text, new(Position - origin, isAnchored ? Position - origin : text.Length, Wanted.Groups)))
        {
            return false;
        }

        GroupCount = pattern.Pattern.GroupCount;
        ReadOnlySpan<int> found = searcher.Offsets.Slice(0, 2 * GroupCount);
        if (_offsets.Length < found.Length)
        {
            _offsets = new int[found.Length];
        }

        for (int i = 0; i < found.Length; i++)
        {
            _offsets[i] = found[i] < 0 ? -1 : found[i] + origin;
        }

        Previous = Position;
        return IsMatched = true;
    }

    /// <summary>
    /// Looks for text, at multiples of a step from the position. As in Ruby, it can be found inside a Shift_JIS character.
    /// </summary>
    public bool Find<TUnit>(ReadOnlySpan<TUnit> text, ReadOnlySpan<TUnit> pattern, bool isAnchored, int step = 1)
        where TUnit : unmanaged, IEquatable<TUnit>
    {
        Clear();
        ReadOnlySpan<TUnit> rest = text.Slice(Position);
        int offset = !isAnchored ? TextSearch.IndexOf(rest, pattern, step) : rest.StartsWith(pattern) ? 0 : -1;
        if (offset >= 0)
        {
            SetMatch(Position + offset, pattern.Length);
        }

        return IsMatched;
    }

    /// <summary>Makes the next units the match, and moves past them. With none to take, there is no match.</summary>
    public bool Take(int length)
    {
        Clear();
        if (length > 0)
        {
            SetMatch(Position, length);
            Position += length;
        }

        return IsMatched;
    }

    private void SetMatch(int start, int length)
    {
        (_offsets[0], _offsets[1]) = (start, start + length);
        Previous = Position;
        IsMatched = true;
    }
}
