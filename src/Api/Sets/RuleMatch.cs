using RubyRegex.Api;

namespace RubyRegex;

/// <summary>A match of one rule of a <see cref="RegexpSet"/>. Positions count code units.</summary>
public readonly struct RuleMatch
{
    private readonly IGroupSource? _source;
    private readonly long _stamp;

    internal RuleMatch(int patternIndex, ReadOnlySpan<int> offsets, IGroupSource source) =>
        (PatternIndex, Index, Length, _source, _stamp) = (patternIndex, offsets[0], offsets[1] - offsets[0], source, source.Stamp);

    /// <summary>The place of the rule in the set.</summary>
    public int PatternIndex { get; }

    /// <summary>Where the match starts.</summary>
    public int Index { get; }

    /// <summary>How long it is.</summary>
    public int Length { get; }

    /// <summary>The start and end of each group, while this is the current match.</summary>
    internal ReadOnlySpan<int> Offsets => _source!.Offsets;

    /// <summary>The place of a group, by number or name. One that took no part has the index -1. Group 0 is the whole match.</summary>
    /// <exception cref="RegexpIndexException">The rule has no such group.</exception>
    /// <exception cref="InvalidOperationException">The enumeration has gone on. Only group 0 stays known.</exception>
    public MatchRange Group(GroupKey group)
    {
        if (group is { Name: null, Number: 0 })
        {
            return new(Index, Length);
        }

        if (_source is null || _source.Stamp != _stamp)
        {
            throw new InvalidOperationException("The groups of a rule's match are known only until the enumeration goes on.");
        }

        ReadOnlySpan<int> offsets = _source.Offsets;
        int number = group.Name is { } name ? _source.Regexp.Pattern.Names.Resolve(name, offsets.Slice(2)) : group.Number;
        return (uint)number < (uint)offsets.Length / 2
            ? MatchRange.Of(offsets.Slice(2 * number))
            : throw RegexpIndexException.NoGroup(number);
    }
}
