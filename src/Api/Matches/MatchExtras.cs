using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>What only the matches of some patterns in Oniguruma's and PCRE's dialects carry.</summary>
internal sealed record MatchExtras(CaptureTreeNode? CaptureTree, CalloutData? CalloutData, string? Mark)
{
    public static MatchExtras Of<TUnit>(Regexp regexp, Searcher<TUnit> searcher) => new(
            regexp.Pattern.HasHistory ? CaptureTreeNode.Build(searcher.Offsets[0], searcher.Offsets[1], searcher.History) : null,
            CalloutSearcher<TUnit>.DataOf(searcher),
            searcher.Mark);
}
