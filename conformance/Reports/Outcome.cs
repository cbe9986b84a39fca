namespace RubyRegex.Conformance;

/// <summary>What became of one case with one engine.</summary>
/// <param name="Case">The case.</param>
/// <param name="Verdict">How it counts.</param>
/// <param name="Detail">The failure with both answers, the kind that excuses it, or what the engine lacks.</param>
internal sealed record Outcome(TestCase Case, Verdict Verdict, string Detail = "")
{
    /// <summary>The reply, in a failure.</summary>
    public Reply? Reply { get; init; }

    /// <summary>The outcome before any excuse.</summary>
    public static Outcome Of(TestCase testCase, Reply reply) =>
        reply.Kind == ReplyKind.Unsupported ? new(testCase, Verdict.Unsupported, reply.Reason)
        : Judge.Failure(testCase, reply) is { } failure ? new(testCase, Verdict.Failed, failure) { Reply = reply }
        : new(testCase, Verdict.Passed);
}

internal enum Verdict
{
    Passed,
    Failed,

    /// <summary>A known difference: the reference contradicts itself here.</summary>
    Known,

    /// <summary>It looks like one of Ruby's accidents, but only a rule says so: Ruby has not given the engine's answer.</summary>
    Presumed,

    Unsupported,
}
