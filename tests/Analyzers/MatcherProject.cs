using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace RubyRegex.Tests.Analyzers;

/// <summary>Builds regexps through the attribute, in C# 9 with overflow checks, and with no warning hidden.</summary>
internal static class MatcherProject
{
    private static readonly CSharpParseOptions Parsing = new(LanguageVersion.CSharp9, DocumentationMode.Diagnose);

    /// <param name="trials">Valid patterns.</param>
    /// <param name="edit">Changes each generated file.</param>
    public static Regexp[] Build(IReadOnlyList<Trial> trials, Func<string, string>? edit = null)
    {
        (Compilation project, string[] files) = Generate(trials);
        using var image = new MemoryStream();
        EmitResult result = project
            .AddSyntaxTrees(files.Select(file => Parse((edit?.Invoke(file) ?? file).Replace("#pragma warning disable\n", ""))))
            .Emit(image);
        Diagnostic? problem = result.Diagnostics.FirstOrDefault(each => each.Severity > DiagnosticSeverity.Hidden);
        Assert.True(problem is null, $"{problem}\n{problem?.Location.SourceTree}");
        Type type = Assembly.Load(image.ToArray()).GetType("Patterns")!;
        return [.. trials.Select((_, number) => (Regexp)type.GetMethod($"P{number}")!.Invoke(null, null)!)];
    }

    public static Regexp Build(string pattern, Func<string, string>? edit = null) =>
        Build([new Trial(pattern, RegexpSyntax.Ruby, RegexpOptions.None, [])], edit)[0];

    public static (Compilation Project, string[] Files) Generate(IReadOnlyList<Trial> trials)
    {
        IEnumerable<string> members = trials.Select((trial, number) =>
            $"[RubyRegex.GeneratedRegexp({SymbolDisplay.FormatLiteral(trial.Source, quote: true)}, " +
            $"(RubyRegex.RegexpOptions){(int)trial.Options}" +
            $"{(trial.Syntax == RegexpSyntax.Ruby ? "" : $", Syntax = \"{trial.Syntax.Name}\"")})] " +
            $"public static partial RubyRegex.Regexp P{number}();");
        var project = CSharpCompilation.Create(
            "Matchers",
            [Parse($"static partial class Patterns {{\n{string.Join('\n', members)}\n}}")],
            UserProject.References,
            new(OutputKind.DynamicallyLinkedLibrary, checkOverflow: true, warningLevel: 9999));
        GeneratorRunResult run = UserProject.Generator.WithUpdatedParseOptions(Parsing).RunGenerators(project).GetRunResult().Results[0];
        Assert.Empty(run.Diagnostics);
        Assert.Null(run.Exception);
        return (project, [.. run.GeneratedSources.Select(source => source.SourceText.ToString())]);
    }

    private static SyntaxTree Parse(string code) => CSharpSyntaxTree.ParseText(code, Parsing);
}
