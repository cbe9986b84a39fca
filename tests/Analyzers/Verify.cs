extern alias analyzers;

using analyzers::RubyRegex.Analyzers;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;

namespace RubyRegex.Tests.Analyzers;

/// <summary>Runs the analyzer and the generator on code in which <c>{|RBRE001:…|}</c> marks each diagnostic that is due.</summary>
internal static class Verify
{
    /// <summary>The code is a program of top-level statements, with any types after them.</summary>
    public static Task Program(string code, params string[] otherFiles)
    {
        var test = new Test<EmptyCodeFixProvider> { TestCode = WithUsings(code) };
        Array.ForEach(otherFiles, test.TestState.Sources.Add);
        return test.RunAsync();
    }

    public static Task Members(string code) => Program(InClass(code));

    /// <summary>The code marks its one diagnostic as <c>{|#0:…|}</c>.</summary>
    public static Task Message(string code, string id, DiagnosticSeverity severity, string message) =>
        new Test<EmptyCodeFixProvider>
        {
            TestCode = WithUsings(code),
            ExpectedDiagnostics = { new DiagnosticResult(id, severity).WithLocation(0).WithMessage(message) },
        }.RunAsync();

    /// <summary>Checks the fix one diagnostic at a time, and all at once. Where the two codes are the same, none may be offered.</summary>
    public static Task Fix<TFix>(string before, string after)
        where TFix : CodeFixProvider, new() =>
        new Test<TFix> { TestCode = WithUsings(before), FixedCode = WithUsings(after) }.RunAsync();

    public static string InClass(string members) => $"return;\n\npartial class Sample\n{{\n{members}\n}}";

    private static string WithUsings(string code) => $"{UserProject.Usings}\n{code}";

    private sealed class Test<TFix> : CSharpCodeFixTest<RegexpAnalyzer, TFix, DefaultVerifier>
        where TFix : CodeFixProvider, new()
    {
        public Test()
        {
            // With no package named, nothing is fetched.
            ReferenceAssemblies = new("net10.0");
            TestState.AdditionalReferences.AddRange(UserProject.References);
            TestState.OutputKind = OutputKind.ConsoleApplication;
            TestBehaviors =
                TestBehaviors.SkipGeneratedSourcesCheck | TestBehaviors.SkipGeneratedCodeCheck | TestBehaviors.SkipSuppressionCheck;
        }

        protected override IEnumerable<DiagnosticAnalyzer> GetDiagnosticAnalyzers() => [new RegexpAnalyzer(), new MisuseAnalyzer()];

        protected override IEnumerable<Type> GetSourceGenerators() => [typeof(RegexpGenerator)];

        protected override CompilationOptions CreateCompilationOptions() =>
            new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable);

        protected override ParseOptions CreateParseOptions() => new CSharpParseOptions(LanguageVersion.Latest);
    }
}
