using System.Reflection;
using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace RubyRegex.Tests.Docs;

/// <summary>Compiles each block of C# in the manual as the whole of a new console project, and runs it.</summary>
/// <remarks>The examples write to the console and may set <see cref="Regexp.DefaultTimeout"/>, so no other test runs beside them.</remarks>
[Collection(nameof(ExampleTests))]
[CollectionDefinition(nameof(ExampleTests), DisableParallelization = true)]
public sealed class ExampleTests
{
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using RubyRegex;
        """;

    private static readonly Regexp PromisedOutput = new(@"Console\.WriteLine.*; +// (.*)");

    private static readonly CSharpCompilation EmptyProject = CSharpCompilation.Create(
        "Example",
        [CSharpSyntaxTree.ParseText(Usings)],
        from path in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
        where path.StartsWith(RuntimeEnvironment.GetRuntimeDirectory(), StringComparison.Ordinal)
            || Path.GetFileName(path) is "RubyRegex.dll" or "RubyRegex.Engine.dll" or "RubyRegex.Parser.dll" or "RubyRegex.Text.dll"
        select MetadataReference.CreateFromFile(path),
        new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));

    public static TheoryData<string> PagesWithExamples => [.. Manual.Pages.Where(page => Manual.Examples(page).Any())];

    [Theory]
    [MemberData(nameof(PagesWithExamples))]
    public void Every_example_compiles_without_a_warning_and_prints_what_its_comments_say(string page) =>
        Assert.All(Manual.Examples(page), example =>
        {
            string output = Run(Compile($"#line {example.Line} \"{page}\"\n{example.Code}"));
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

    private static Assembly Compile(string code)
    {
        using var image = new MemoryStream();
        EmitResult result = EmptyProject.AddSyntaxTrees(CSharpSyntaxTree.ParseText(code)).Emit(image);
        Diagnostic[] problems = [.. result.Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)];
        Assert.True(problems.Length == 0, string.Join<Diagnostic>("\n", problems));
        return Assembly.Load(image.ToArray());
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
