using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Scanning;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>A scanner's position and last match, and the attempts that change them. An attempt allocates nothing.</summary>
internal sealed class ScanState(bool isAnchorFixed)
{
    private int[] _offsets = new int[2];

    // A position that is known to lie between characters.
    private int _boundary;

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

    public ScanState Clone()
    {
        var twin = (ScanState)MemberwiseClone();
        twin._offsets = [.. _offsets];
        return twin;
    }

    /// <summary>Forgets what is known of the text, which has changed.</summary>
    public void ForgetText() => _boundary = 0;

    public void Clear() => (IsMatched, Regexp) = (false, null);

    /// <summary>Begins an attempt with a regexp, which counts as failed if it throws.</summary>
    public void Begin(Regexp pattern) => (IsMatched, Regexp, GroupCount) = (false, pattern, 1);

    /// <summary>Makes that attempt, and returns the searcher that was rented for it.</summary>
    public bool Find<TUnit>(Searcher<TUnit> rented, TextView<TUnit> whole, bool isAnchored)
    {
        using Searcher<TUnit> searcher = rented;
        Regexp pattern = Regexp!;

        // Unless the anchor is fixed, the subject begins at the position for \A, ^, \b and look-behind alike.
        int origin = IsAnchorFixed ? 0 : Position;
        int last = isAnchored ? Position : whole.Length;
        if ((IsAnchorFixed || !whole.Encoding.IsUnicode) && !IsAtBoundary(whole)
            ? !FindFromInsideCharacter(searcher, whole, last, out origin)
            : !searcher.Find(whole.Units.Slice(origin), new(Position - origin, last - origin, Wanted.Groups)))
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
    {
        ReadOnlySpan<TUnit> rest = text.Slice(Position, Math.Min(text.Length - Position, isAnchored ? pattern.Length : int.MaxValue));
        using var places = new Occurrences<TUnit>(rest, pattern, isBackward: false);
        int offset = places.Next();
        while (offset > 0 && offset % step != 0)
        {
            offset = places.Next();
        }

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

    /// <summary>Looks back no further than the last such position, since in Shift_JIS the look can be long.</summary>
    private bool IsAtBoundary<TUnit>(TextView<TUnit> whole)
    {
        int known = _boundary <= Position ? _boundary : 0;
        _boundary = known + new TextView<TUnit>(whole.Units.Slice(known), whole.Encoding).CharacterStart(Position - known);
        return _boundary == Position;
    }

    /// <summary>Ruby reads on from wherever the position is: the rest of <c>é</c> is the character <c>\xA9</c>.</summary>
    /// <remarks>Unicode text is in step again at the next character, and from there look-behind sees all of it.</remarks>
    private bool FindFromInsideCharacter<TUnit>(Searcher<TUnit> searcher, TextView<TUnit> whole, int last, out int origin)
    {
        int inStep = whole.Encoding.IsUnicode && whole.IsAsciiCompatible ? whole.NextBoundary(Position) : whole.Length + 1;
        origin = Position;
        var rest = new TextView<TUnit>(whole.Units.Slice(origin), whole.Encoding);

        // Out of step, the text can end in half a character, which nothing matches.
        int tail = whole.Encoding.IsUnicode ? rest.Length : rest.CharacterStart(rest.Length - 1);
        bool isCut = tail < rest.Length && EncodingRules.IsCutCharacter(Units<TUnit, byte>.Of(rest.Units.Slice(tail)), whole.Encoding);
        var request = new SearchRequest(0, Math.Min(last, inStep - 1) - origin, Wanted.Groups)
        {
            Options = IsAnchorFixed ? SearchOptions.NotBeginOfLine : SearchOptions.None,
            Limit = isCut ? tail : int.MaxValue,
        };
        if (searcher.Find(rest.Units, request) ||
            (isCut && last == whole.Length && searcher.Find(rest.Units, request with { First = rest.Length, Limit = int.MaxValue })))
        {
            return true;
        }

        origin = 0;
        return inStep <= last && searcher.Find(whole.Units, new(inStep, last, Wanted.Groups) { Options = SearchOptions.NotBeginPosition });
    }

    private void SetMatch(int start, int length)
    {
        (_offsets[0], _offsets[1]) = (start, start + length);
        Previous = Position;
        IsMatched = true;
    }
}
