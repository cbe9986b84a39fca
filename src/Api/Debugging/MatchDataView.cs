using System.Diagnostics;

namespace RubyRegex.Api;

/// <summary>What a debugger shows of a match: a row for each group, under its number and its name.</summary>
internal sealed class MatchDataView<TText>(MatchData<TText> match)
    where TText : class
{
    public Regexp Regexp => match.Regexp;

    public TText PreMatch => match.PreMatch;

    public TText PostMatch => match.PostMatch;

    [DebuggerBrowsable(DebuggerBrowsableState.RootHidden)]
    public Row[] Groups => [.. match.GroupLabels().Select(RowOf)];

    private Row RowOf(string? name, int group)
    {
        (int start, int end) = match.Place(group);
        return new(name is null ? $"[{group}]" : $"[{group}] {name}", match[group], start < 0 ? null : new MatchRange(start, end - start));
    }

    [DebuggerDisplay("{Value}", Name = "{Label,nq}")]
    public sealed record Row(string Label, TText? Value, MatchRange? Place);
}
