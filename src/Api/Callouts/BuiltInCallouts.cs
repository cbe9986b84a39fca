namespace RubyRegex.Api;

/// <summary>The callouts that Oniguruma provides.</summary>
internal static class BuiltInCallouts
{
    private const long MismatchCode = -1;

    // Beside the count in slot 0, the counters keep how often they were passed in each direction.
    private const int ProgressSlot = 1;
    private const int RetractionSlot = 2;

    private static readonly CalloutParameter Operand = new(CalloutTypes.Number | CalloutTypes.Tag);

    public static NamedCallout[] All { get; } =
    [
        new("FAIL", static _ => CalloutResult.Fail),
        new("MISMATCH", static _ => CalloutResult.Mismatch),
        new("SKIP", static _ => CalloutResult.Skip),
        new("ERROR", Error) { Parameters = [new(CalloutTypes.Number, (long)RegexpCalloutException.AbortCode)] },
        new("CMP", Compare) { Parameters = [Operand, new(CalloutTypes.Text), Operand] },
        new("MAX", Max) { Directions = CalloutDirections.Both, Parameters = [Operand, new(CalloutTypes.Character, "X")] },
        Counter("COUNT", acrossAttempts: false),
        Counter("TOTAL_COUNT", acrossAttempts: true),
    ];

    private static NamedCallout Counter(string name, bool acrossAttempts) =>
        new(name, context => Count(context, acrossAttempts))
        {
            Directions = CalloutDirections.Both,
            Parameters = [new(CalloutTypes.Character, ">")],
        };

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
