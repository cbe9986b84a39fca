using RubyRegex.Tests.Cli;

namespace RubyRegex.Tests.Conformance;

/// <summary>What the tests of the runner's commands share.</summary>
internal static class RunnerSandbox
{
    public const string Right = """{"pattern":"k","op":"match","subject":"🌊k","expect":[[1,2]]}""";
    public const string Wrong = """{"pattern":"z","op":"match","subject":"🌊z","expect":[[2,3]]}""";

    public static CommandResult Conformance(this Sandbox sandbox, params string[] arguments) =>
        sandbox.Run("RubyRegex.Conformance", "", arguments);

    public static string LastLine(this CommandResult result) => result.Output.TrimEnd().Split('\n')[^1];

    public static void AssertTrouble(this CommandResult result, string cause)
    {
        Assert.Contains(cause, result.Errors);
        Assert.DoesNotContain("Unhandled exception", result.Errors);
        Assert.Equal(2, result.Status);
    }
}
