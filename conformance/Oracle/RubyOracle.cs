namespace RubyRegex.Conformance;

/// <summary>The Ruby whose answers count as right.</summary>
/// <param name="start">Starts it with a limit on the time of one search.</param>
internal sealed class RubyOracle(Func<TimeSpan, IEngine> start) : IDisposable
{
    private const string TimeoutError = "Regexp::TimeoutError";

    /// <summary>Random patterns are often hopeless, so waiting longer costs more than the few further answers are worth.</summary>
    private static readonly TimeSpan UsualLimit = TimeSpan.FromSeconds(0.5);

    /// <summary>The time beyond the limit after which Ruby's process is replaced.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(20);

    private readonly IEngine _ruby = start(UsualLimit);

    public string Name => _ruby.Name;

    /// <param name="rubyPath">A Ruby executable; <see langword="null"/> for the WebAssembly build, installed on first use.</param>
    /// <param name="workers">How many processes to run at most.</param>
    /// <exception cref="InvalidOperationException">Ruby, Node or npm cannot be run; the message says what to do.</exception>
    public static RubyOracle Start(string? rubyPath, int workers)
    {
        var oracle = new RubyOracle(limit => new EnginePool(
            rubyPath is null ? RubyCommands.WebAssembly(limit) : RubyCommands.Installed(rubyPath, limit), limit + Grace, workers));
        if (!oracle.Name.StartsWith("Ruby 4.0.", StringComparison.Ordinal))
        {
            Console.Error.WriteLine($"warning: this is {oracle.Name}, and some of its answers differ from Ruby 4.0's");
        }

        return oracle;
    }

    /// <summary>Ruby's reply to each question, where meeting a limit of its own is no answer.</summary>
    public Reply[] Ask(IReadOnlyList<TestCase> questions) => Array.ConvertAll(_ruby.Ask(questions), WithoutLimits);

    /// <summary>The questions that Ruby answers, each with that answer as its expectation.</summary>
    public List<TestCase> Answered(IReadOnlyList<TestCase> questions) =>
        [.. from pair in questions.Zip(Ask(questions)) where pair.Second.IsAnswer select pair.First.With("expect", pair.Second.Answer)];

    /// <summary>Whether Ruby is still searching after a given time.</summary>
    public bool TakesLongerThan(TimeSpan limit, TestCase question)
    {
        using IEngine patient = start(limit);
        return WithoutLimits(patient.Ask([question])[0]).Kind == ReplyKind.Timeout;
    }

    public void Dispose() => _ruby.Dispose();

    // The WebAssembly build has 32-bit positions.
    private static Reply WithoutLimits(Reply reply) =>
        IsTimeout(reply.Answer) ? Reply.None(ReplyKind.Timeout, "it timed out")
        : (reply.Answer as JsonObject)?["error"] is "RangeError" ? Reply.None(ReplyKind.Unsupported, "integers of this size")
        : reply;

    // A scanner's answer is a list, in which any step can be an error.
    private static bool IsTimeout(object? answer) =>
        answer is List<object?> steps ? steps.Exists(IsTimeout) : answer is JsonObject error && error["error"] is TimeoutError;
}
