using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>Makes every search run the regexp's callouts, so that no operation needs to know about them.</summary>
internal sealed class CalloutSearcher<TUnit>(Regexp regexp, Searcher<TUnit> inner)
    : RequestSearcher<TUnit>(inner, SearchOptions.None), ICalloutHost
{
    private readonly BoundCallout[] _callouts = regexp.Pattern.Callouts!;
    private CalloutData? _data;

    /// <summary>The slots of the current or last search.</summary>
    public CalloutData Data => _data ??= new(_callouts);

    /// <summary>The slots of a searcher's last search; <see langword="null"/> when its pattern has no callouts.</summary>
    public static CalloutData? DataOf(Searcher<TUnit> searcher) => searcher switch
    {
        CalloutSearcher<TUnit> own => own.Data,
        RequestSearcher<TUnit> wrapper => DataOf(wrapper.Inner),
        _ => null,
    };

    public override Outcome Search(ReadOnlySpan<TUnit> text, in SearchRequest request)
    {
        _data = null;
        Outcome outcome = base.Search(text, request with { Callouts = this });
        if (outcome == Outcome.Match)
        {
            Data.Attempt = AttemptStart;
        }

        return outcome;
    }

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
