using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;

namespace RubyRegex.Api;

/// <summary>Runs a regexp's callouts for the searcher that it is attached to, until that is returned.</summary>
internal sealed class CalloutHost(Regexp regexp, Budget budget, bool isChars) : ICalloutHost
{
    private readonly BoundCallout[] _callouts = regexp.Pattern.Callouts!;
    private CalloutData? _data;

    /// <summary>The slots of the current or last search.</summary>
    private CalloutData Data => _data ??= new(_callouts);

    /// <summary>The slots of a searcher's last search; <see langword="null"/> when its pattern has no callouts.</summary>
    public static CalloutData? DataOf(MatchState state) => (state.Callouts as CalloutHost)?.Data;

    public void BeginSearch() => _data = null;

    public void NoteMatch(int attemptStart) => Data.Attempt = attemptStart;

    public CalloutVerdict Invoke(in CalloutSite site)
    {
        BoundCallout callout = _callouts[site.Number - 1];
        if (callout.Handler is null ||
            (callout.Directions & (site.IsRetraction ? CalloutDirections.Retraction : CalloutDirections.Progress)) == 0)
        {
            return CalloutVerdict.Succeed;
        }

        Data.Attempt = site.AttemptStart;
        CalloutResult result = callout.Handler(new(regexp, callout, Data, site, isChars));
        budget.CheckDeadline();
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
