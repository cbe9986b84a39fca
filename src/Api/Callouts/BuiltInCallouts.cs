namespace RubyRegex.Api;

/// <summary>The callouts that Oniguruma provides.</summary>
internal static class BuiltInCallouts
{
    private const long MismatchCode = -1;

    // Beside the count in slot 0, the counters keep how often they were passed in each direction.
    private const int ProgressSlot = 1;
    private const int RetractionSlot = 2;

    public static NamedCallout[] All { get; } =
    [
        Named("FAIL", static _ => CalloutResult.Fail),
        Named("MISMATCH", static _ => CalloutResult.Mismatch),
        Named("SKIP", static _ => CalloutResult.Skip),
        Named("ERROR", Error),
        Named("CMP", Compare),
        Named("MAX", Max, CalloutDirections.Both),
        Named("COUNT", static context => Count(context, acrossAttempts: false), CalloutDirections.Both),
        Named("TOTAL_COUNT", static context => Count(context, acrossAttempts: true), CalloutDirections.Both),
    ];

    private static NamedCallout Named(string name, CalloutHandler handler, CalloutDirections directions = CalloutDirections.Progress) =>
        new(name, handler) { Directions = directions, Parameters = CalloutArguments.OfBuiltIn(name)! };

    private static CalloutResult Error(CalloutContext context) => (long)context.Arguments[0] switch
    {
        MismatchCode => CalloutResult.Mismatch,
        long code => throw new RegexpCalloutException(context.Number, code < 0 ? code : RegexpCalloutException.InvalidBodyCode),
    };

    private static CalloutResult Compare(CalloutContext context)
    {
        int order = ValueOf(context, 0).CompareTo(ValueOf(context, 2));
        bool holds = context.Arguments[1] switch
        {
            "==" => order == 0,
            "!=" => order != 0,
            "<" => order < 0,
            ">" => order > 0,
            "<=" => order <= 0,
            ">=" => order >= 0,
            _ => throw InvalidArgument(context),
        };
        return holds ? CalloutResult.Succeed : CalloutResult.Fail;
    }

    private static CalloutResult Max(CalloutContext context)
    {
        long count = context.Data[context.Number] as long? ?? 0;
        int step = Step(context, context.Arguments[1]);
        if (step > 0 && count >= ValueOf(context, 0))
        {
            return CalloutResult.Fail;
        }

        context.Data[context.Number] = count + step;
        return CalloutResult.Succeed;
    }

    private static CalloutResult Count(CalloutContext context, bool acrossAttempts)
    {
        (CalloutData data, int number) = (context.Data, context.Number);
        Add(0, Step(context, context.Arguments[0]));
        Add(context.IsRetraction ? RetractionSlot : ProgressSlot, 1);
        return CalloutResult.Succeed;

        void Add(int slot, int step) =>
            data[number, slot] = ((acrossAttempts ? data.AcrossAttempts(number, slot) : data[number, slot]) as long? ?? 0) + step;
    }

    /// <summary>A counter counts passes forward (<c>&gt;</c>), passes backward (<c>&lt;</c>), or the difference (<c>X</c>).</summary>
    private static int Step(CalloutContext context, object kind) => kind switch
    {
        ">" => context.IsRetraction ? 0 : 1,
        "<" => context.IsRetraction ? 1 : 0,
        "X" => context.IsRetraction ? -1 : 1,
        _ => throw InvalidArgument(context),
    };

    private static long ValueOf(CalloutContext context, int argument) =>
        context.Arguments[argument] is CalloutReference other
            ? context.Data[other.Number] as long? ?? 0
            : (long)context.Arguments[argument];

    private static RegexpCalloutException InvalidArgument(CalloutContext context) =>
        new(context.Number, RegexpCalloutException.InvalidArgumentCode);
}
