extern alias analyzers;

using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.InteropServices;
using analyzers::RubyRegex.Analyzers;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Emit;

namespace RubyRegex.Tests.Analyzers;

/// <summary>A new project that has the package: the library, its analyzer and its generator.</summary>
internal static class UserProject
{
    public const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using RubyRegex;
        """;

    public static MetadataReference[] References { get; } =
    [
        .. from path in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
           where path.StartsWith(RuntimeEnvironment.GetRuntimeDirectory(), StringComparison.Ordinal)
               || Path.GetFileName(path).StartsWith("Microsoft.Extensions.", StringComparison.Ordinal)
               || Path.GetFileName(path) is "RubyRegex.dll" or "RubyRegex.Engine.dll" or "RubyRegex.Parser.dll" or "RubyRegex.Text.dll"
           select MetadataReference.CreateFromFile(path),
    ];

    private static readonly CSharpParseOptions Parsing = new(documentationMode: DocumentationMode.Diagnose);

    private static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "Example",
        [Parse(Usings)],
        References,
        new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));

    public static GeneratorDriver Generator => CSharpGeneratorDriver.Create(
        [new RegexpGenerator().AsSourceGenerator()],
        parseOptions: Parsing,
        driverOptions: new(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true));

    public static SyntaxTree Parse(string code) => CSharpSyntaxTree.ParseText(code, Parsing);

    public static CSharpCompilation With(string code) => Empty.AddSyntaxTrees(Parse(code));

    public static ImmutableArray<Diagnostic> Analyze(Compilation compilation) =>
        Task.Run(() => compilation.WithAnalyzers([new RegexpAnalyzer(), new MisuseAnalyzer()]).GetAnalyzerDiagnosticsAsync()).Result;

    /// <summary>Builds a program, which must have no warning from the compiler, the generator or the analyzer.</summary>
    public static Assembly Build(string code)
    {
        Generator.RunGeneratorsAndUpdateCompilation(With(code), out Compilation whole, out ImmutableArray<Diagnostic> errors);
        using var image = new MemoryStream();
        EmitResult result = whole.Emit(image);
        Diagnostic[] problems =
            [.. errors.Concat(result.Diagnostics).Concat(Analyze(whole)).Where(each => each.Severity > DiagnosticSeverity.Info)];
        Assert.True(problems.Length == 0, string.Join<Diagnostic>("\n", problems));
        return Assembly.Load(image.ToArray());
    }

    /// <summary>Builds some types, and gives the values of a list of expressions.</summary>
    public static object?[] Evaluate(string values, string types) => (object?[])
        Build($"static class Program {{ static void Main() {{ }} public static object?[] Run() => [{values}]; }}\n{types}")
        .GetType("Program")!.GetMethod("Run")!.Invoke(null, null)!;
}
