namespace RubyRegex.Conformance;

/// <summary>What an engine made of a question.</summary>
/// <param name="Kind">Whether it answered.</param>
/// <param name="Answer">The answer, in the form of a case's <c>expect</c>.</param>
/// <param name="Reason">Why there is no answer.</param>
internal sealed record Reply(ReplyKind Kind, object? Answer, string Reason)
{
    public bool IsAnswer => Kind == ReplyKind.Answer;

    public static Reply Of(object? answer) => new(ReplyKind.Answer, answer, "");

    public static Reply None(ReplyKind kind, string reason) => new(kind, null, reason);
}

internal enum ReplyKind
{
    Answer,

    /// <summary>The engine says that it lacks the operation, the encoding or the dialect.</summary>
    Unsupported,

    /// <summary>The engine crashed, broke the protocol, or reported a fault of its own.</summary>
    Fault,

    Timeout,
}
