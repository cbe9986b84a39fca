using RubyRegex;

namespace Onigwrap;

internal sealed class NextMatch : IOnigNextMatchResult
{
    // Grammars have patterns with hundreds of groups, of which a match sets a few.
    private static readonly Capture?[] Unset = new Capture?[1024];

    private readonly int _index;
    private readonly IOnigCaptureIndex[] _captures;

    public NextMatch(int index, ReadOnlySpan<MatchRange> groups)
    {
        _index = index;
        _captures = new IOnigCaptureIndex[groups.Length];
        for (int group = 0; group < groups.Length; group++)
        {
            _captures[group] = groups[group].Index >= 0 ? new Capture(group, groups[group].Index, groups[group].Length)
                : group < Unset.Length ? Unset[group] ??= new(group, 0, 0)
                : new Capture(group, 0, 0);
        }
    }

    public int GetIndex() => _index;

    public IOnigCaptureIndex[] GetCaptureIndices() => _captures;

    private sealed class Capture(int index, int start, int length) : IOnigCaptureIndex
    {
        public int Index => index;

        public int Start => start;

        public int End => start + length;

        public int Length => length;
    }
}
