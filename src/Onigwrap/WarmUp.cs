using RubyRegex;

namespace Onigwrap;

/// <summary>Takes a few small patterns through the engine on another thread, once, when the first scanner is made.</summary>
/// <remarks>
/// Highlighting a first file is mostly a wait for the JIT. While the caller's thread loads its grammar, or compiles the parser
/// for its patterns, this one runs ahead and compiles the later stages.
/// </remarks>
internal static class WarmUp
{
    // The first is the shortest way to the matcher. The others add what most grammars use.
    private static readonly string[] Rehearsals =
    [
        "b",
        @"(a|bc|bd)[b-d]*e?",
        @"(?<![\w.])(?:if|in|else)\b\s*+(?=[({]|$)|^\s*(?!\G)(\d{1,3}|.*?)(?<=;|\))",
        @"(?i)\b(?>[_[:alpha:]]\w*)(?:\s*,\s*(\w+))*(?!x)\1?",
    ];

    public static void Start()
    {
        // A host with no threads reports one processor.
        if (Environment.ProcessorCount > 1)
        {
            new Thread(Run) { IsBackground = true, Name = "RubyRegex warm-up" }.Start();
        }
    }

    private static void Run()
    {
        // With a timeout of their own, these do not fail on the host's default.
        RegexpSettings settings = Pattern.Settings with { Timeout = Timeout.InfiniteTimeSpan };
        var groups = new MatchRange[4];
        foreach (string source in Rehearsals)
        {
            new RegexpSet([new Regexp(source, settings)]).TrySearch("bb bc, in (a) é 12;\n".AsSpan(), 0, groups, out _);
        }
    }
}
