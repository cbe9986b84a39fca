using RubyRegex.Conformance;

namespace RubyRegex.Portability;

/// <summary>One construct nested 1,000 deep. Each runtime has its own frame sizes and its own way to tell that a stack is full.</summary>
internal sealed class DeepPattern(string opening, string closing, string expected)
{
    private const int Depth = 1000;
    private const int DepthWithoutThreads = 200;
    private const int StackBytes = 256 << 10;
    private const string Subject = "-a-";

    public static DeepPattern[] All { get; } =
    [
        new("(", ")", "a"),
        new("(?:b|", ")", "a"),
        new("(?:b?", ")", "a"),
        new("(?i:", ")+", "a"),
        new("(?>", ")", "a"),
        new("(?=", ")", ""),
        new("(?<=", ")", ""),
        new("[b", "]", "a"),
    ];

    /// <summary>What goes wrong on a 256 KB thread; <see langword="null"/> when nothing does. An overflow ends the process.</summary>
    public string? CheckOnSmallStack()
    {
        // With no thread to go on in, a walk that runs out of stack must end in an exception.
        if (!Host.HasThreads)
        {
            return CheckEveryMode(DepthWithoutThreads) ?? CheckUnlessRefused();
        }

        string? failure = null;
        var thread = new Thread(() => failure = CheckEveryMode(Depth), StackBytes);
        thread.Start();
        thread.Join();
        return failure;
    }

    public override string ToString() => $"{opening}a{closing} nested {Depth} deep, on {Subject}";

    private string? CheckUnlessRefused()
    {
        try
        {
            return CheckEveryMode(Depth);
        }
        catch (InsufficientExecutionStackException)
        {
            return null;
        }
    }

    private string? CheckEveryMode(int depth) =>
        CaseRunner.AllModes.Select(mode => Check(mode, depth)).FirstOrDefault(each => each is not null);

    private string? Check(ExecutionMode mode, int depth)
    {
        string source = string.Concat(Enumerable.Repeat(opening, depth)) + "a" + string.Concat(Enumerable.Repeat(closing, depth));
        string? actual = new Regexp(source, new RegexpSettings { Execution = mode }).Match(Subject)?.Value;
        return actual == expected ? null : $"expected {expected}\nactual   {actual ?? "no match"}\nwith {mode}";
    }
}
