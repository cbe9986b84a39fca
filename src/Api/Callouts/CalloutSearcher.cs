using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>Turns every search into one that runs the regexp's callouts, so that no operation needs to know about them.</summary>
internal sealed class CalloutSearcher<TUnit>(Regexp regexp, Searcher<TUnit> inner) : Searcher<TUnit>(inner.Budget), ICalloutHost
{
    private readonly BoundCallout[] _callouts = regexp.Pattern.Callouts!;
    private CalloutData? _data;

    /// <summary>The slots of the current or last search.</summary>
    public CalloutData Data => _data ??= new(_callouts);

    public override ReadOnlySpan<int> Offsets => inner.Offsets;

    public override int AttemptStart => inner.AttemptStart;

    public override IReadOnlyList<int> Ends => inner.Ends;

    public override IReadOnlyList<CaptureEvent> History => inner.History;

    public override bool IsMatch(ReadOnlySpan<TUnit> text, int start) => Search(text, start, captures: false);

    public override bool Search(ReadOnlySpan<TUnit> text, int start, bool captures) =>
        Search(text, new(start, text.Length)) == Outcome.Match;

    public override bool Scan(ReadOnlySpan<TUnit> text, int start, bool captures) => Search(text, start, captures);

    public override bool MatchAt(ReadOnlySpan<TUnit> text, int index, bool captures) => Search(text, new(index, index)) == Outcome.Match;

    public override Outcome Search(ReadOnlySpan<TUnit> text, in SearchRequest request)
    {
        _data = null;
        Outcome outcome = inner.Search(text, request with { Callouts = this });
        if (outcome == Outcome.Match)
        {
            Data.Attempt = inner.AttemptStart;
        }

        return outcome;
    }

    public override int NextStart(ReadOnlySpan<TUnit> text) => inner.NextStart(text);

    public override int Count(ReadOnlySpan<TUnit> text)
    {
        int count = 0;
        for (int start = 0; start <= text.Length && IsMatch(text, start); start = NextStart(text))
        {
            count++;
        }

        return count;
    }

    public override void Dispose() => inner.Dispose();

    public CalloutVerdict Invoke(in CalloutSite site)
    {
        BoundCallout callout = _callouts[site.Number - 1];
        if (callout.Handler is null ||
            (callout.Directions & (site.IsRetraction ? CalloutDirections.Retraction : CalloutDirections.Progress)) == 0)
        {
            return CalloutVerdict.Succeed;
        }

        Data.Attempt = site.AttemptStart;
        CalloutResult result = callout.Handler(new(regexp, callout, Data, site, isChars: typeof(TUnit) == typeof(char)));
        Budget.CheckDeadline();
        return result switch
        {
            CalloutResult.Succeed => CalloutVerdict.Succeed,
            CalloutResult.Fail => CalloutVerdict.Fail,
            CalloutResult.Mismatch => CalloutVerdict.Mismatch,
            CalloutResult.Skip => CalloutVerdict.Skip,
            _ => throw new RegexpCalloutException(site.Number, RegexpCalloutException.AbortCode),
        };
    }
}
