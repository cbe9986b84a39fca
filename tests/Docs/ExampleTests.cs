using System.Reflection;
using RubyRegex.Tests.Analyzers;

namespace RubyRegex.Tests.Docs;

/// <summary>Compiles each block of C# in the manual as the whole of a new console project, and runs it.</summary>
/// <remarks>The examples write to the console and may set <see cref="Regexp.DefaultTimeout"/>, so no other test runs beside them.</remarks>
[Collection(nameof(ExampleTests))]
[CollectionDefinition(nameof(ExampleTests), DisableParallelization = true)]
public sealed class ExampleTests
{
    private static readonly Regexp PromisedOutput = new(@"Console\.WriteLine.*; +// (.*)");

    public static TheoryData<string> PagesWithExamples => [.. Manual.Pages.Where(page => Manual.Examples(page).Any())];

    [Theory]
    [MemberData(nameof(PagesWithExamples))]
    public void Every_example_compiles_without_a_warning_and_prints_what_its_comments_say(string page) =>
        Assert.All(Manual.Examples(page), example =>
        {
            string output = Run(UserProject.Build($"#line {example.Line} \"{page}\"\n{example.Code}"));
            foreach (MatchData comment in PromisedOutput.Matches(example.Code))
            {
                Assert.True(Shows(comment[1]!, output), $"{page}:{example.Line} promises\n{comment[1]}\nbut prints\n{output}");
            }
        });

    /// <summary>Whether a comment gives a line of the output, or several joined by commas. A remark may follow, after a colon.</summary>
    private static bool Shows(string comment, string output)
    {
        string[] lines = output.Split(Environment.NewLine);
        return Enumerable.Range(0, lines.Length).Any(first => Enumerable.Range(1, lines.Length - first).Any(count =>
            $"{comment}: ".StartsWith($"{string.Join(", ", lines, first, count)}: ", StringComparison.Ordinal)));
    }

    private static string Run(Assembly example)
    {
        (TextWriter console, TimeSpan? timeout) = (Console.Out, Regexp.DefaultTimeout);
        using var output = new StringWriter();
        Console.SetOut(output);
        try
        {
            // An example that awaits blocks its thread, which must not be one that the test framework resumes it on.
            Task.Run(() => example.EntryPoint!.Invoke(null, [Array.Empty<string>()])).Wait();
            return output.ToString();
        }
        finally
        {
            Console.SetOut(console);
            Regexp.DefaultTimeout = timeout;
        }
    }
}
