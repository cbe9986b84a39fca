namespace RubyRegex.Conformance;

/// <summary>Anything that answers the questions of cases.</summary>
internal interface IEngine : IDisposable
{
    /// <summary>What it calls itself, with its version.</summary>
    string Name { get; }

    /// <summary>One reply for each question, in order.</summary>
    /// <param name="questions">The questions. Their recorded answers are not shown to the engine.</param>
    /// <param name="onReply">Hears of each reply and its index soon after it comes, on any thread.</param>
    Reply[] Ask(IReadOnlyList<TestCase> questions, Action<int, Reply>? onReply = null);
}
