using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;

namespace RubyRegex.Api;

/// <summary>What only the matches of some patterns in Oniguruma's and PCRE's dialects carry.</summary>
internal sealed record MatchExtras(CaptureTreeNode? CaptureTree, CalloutData? CalloutData, string? Mark)
{
    /// <summary>Those of the match that a search has just found.</summary>
    public static MatchExtras Of(IrPattern pattern, MatchState state) => new(
        pattern.HistoryGroups.Count == 0 ? null : CaptureTreeNode.Build(state.Slots[0], state.Slots[1], HistoryOf(pattern, state)),
        CalloutHost.DataOf(state),
        MarkOf(pattern, state));

    /// <summary>The name of the last of PCRE's verbs that had one, on the way to that match.</summary>
    public static string? MarkOf(IrPattern pattern, MatchState state) =>
        pattern.Marks is [_, ..] marks && pattern.Has(Traits.Verb) && state.Slots[Program.MarkSlotOf(pattern)] is > 0 and int mark
            ? marks[mark - 1]
            : null;

    private static CaptureEvent[] HistoryOf(IrPattern pattern, MatchState state) =>
        [.. state.Log.GetRange(0, state.LogLength).FindAll(entry => pattern.HistoryGroups.Contains(entry.Group))];
}
