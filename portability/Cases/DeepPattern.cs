using RubyRegex.Conformance;

namespace RubyRegex.Portability;

/// <summary>One construct nested 1,000 deep. Each runtime has its own frame sizes and its own way to tell that a stack is full.</summary>
internal sealed class DeepPattern(string opening, string closing, string expected)
{
    private const int Depth = 1000;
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
        string? failure = null;
        var thread = new Thread(() => failure = CaseRunner.AllModes.Select(Check).FirstOrDefault(each => each is not null), StackBytes);
        thread.Start();
        thread.Join();
        return failure;
    }

    public override string ToString() => $"{opening}a{closing} nested {Depth} deep, on {Subject}";

    private string? Check(ExecutionMode mode)
    {
        string source = string.Concat(Enumerable.Repeat(opening, Depth)) + "a" + string.Concat(Enumerable.Repeat(closing, Depth));
        string? actual = new Regexp(source, new RegexpSettings { Execution = mode }).Match(Subject)?.Value;
        return actual == expected ? null : $"expected {expected}\nactual   {actual ?? "no match"}\nwith {mode}";
    }
}
