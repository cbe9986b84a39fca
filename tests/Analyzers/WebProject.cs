extern alias analyzers;

using System.Collections.Immutable;
using System.Reflection;
using analyzers::RubyRegex.Analyzers;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace RubyRegex.Tests.Analyzers;

/// <summary>A web project that has the package, and the generators that <c>PublishAot</c> turns on.</summary>
internal sealed class WebProject
{
    private const string Usings = """
        global using Microsoft.AspNetCore.Builder;
        global using Microsoft.AspNetCore.Http;
        global using Microsoft.AspNetCore.Mvc;
        global using Microsoft.AspNetCore.Routing;
        global using Microsoft.Extensions.Configuration;
        global using Microsoft.Extensions.DependencyInjection;
        """;

    private static readonly string Pack =
        typeof(WebProject).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(each => each.Key == "WebPack").Value!;

    private static readonly CSharpParseOptions Parsing = CSharpParseOptions.Default.WithFeatures(
        [new("InterceptorsNamespaces", $"{BinderCheck.GeneratedNamespace};{EndpointCheck.GeneratedNamespace}")]);

    private static readonly MetadataReference[] References =
    [
        .. Directory.GetFiles(Path.Combine(Pack, "ref"), "*.dll", SearchOption.AllDirectories)
            .ExceptBy(UserProject.References.Select(each => Path.GetFileName(each.Display)), Path.GetFileName)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private static readonly ISourceGenerator[] WebGenerators =
        [Load("Microsoft.Extensions.Configuration.Binder.SourceGeneration"), Load("Microsoft.AspNetCore.Http.RequestDelegateGenerator")];

    private readonly Compilation _whole;

    /// <param name="code">Types, of which <c>Program</c> may have a static <c>Run</c>.</param>
    /// <param name="isForAot">Whether ASP.NET Core's generators run.</param>
    public WebProject(string code, bool isForAot = true)
    {
        CSharpCompilation project = UserProject.With("").RemoveAllSyntaxTrees().AddReferences(References)
            .AddSyntaxTrees(CSharpSyntaxTree.ParseText($"{UserProject.Usings}\n{Usings}\n{code}", Parsing, "Program.cs"));
        CSharpGeneratorDriver.Create([new RegexpGenerator().AsSourceGenerator(), .. isForAot ? WebGenerators : []], parseOptions: Parsing)
            .RunGeneratorsAndUpdateCompilation(
                project.WithOptions(project.Options.WithOutputKind(OutputKind.DynamicallyLinkedLibrary)),
                out _whole,
                out ImmutableArray<Diagnostic> generated);
        ImmutableArray<DiagnosticAnalyzer> analyzers = [new MisuseAnalyzer(), new Relay(generated), new BinderWarningSuppressor()];
        Problems =
        [
            .. Task.Run(() => _whole.WithAnalyzers(analyzers).GetAllDiagnosticsAsync()).Result
                .Where(each => each is { Severity: > DiagnosticSeverity.Info, IsSuppressed: false })
                .OrderBy(each => each.Location.SourceSpan.Start),
        ];
    }

    /// <summary>The warnings and errors of a build.</summary>
    public Diagnostic[] Problems { get; }

    public object? Run()
    {
        using var image = new MemoryStream();
        Assert.Empty(_whole.Emit(image).Diagnostics.Where(each => each.Severity == DiagnosticSeverity.Error));
        return Assembly.Load(image.ToArray()).GetType("Program")!.GetMethod("Run")!.Invoke(null, null);
    }

    private static ISourceGenerator Load(string name) => Assert.Single(
        new AnalyzerFileReference(Path.Combine(Pack, "analyzers", "dotnet", "cs", $"{name}.dll"), new Loader())
            .GetGenerators(LanguageNames.CSharp));

    private sealed class Loader : IAnalyzerAssemblyLoader
    {
        public void AddDependencyLocation(string fullPath)
        {
        }

        public Assembly LoadFromPath(string fullPath) => Assembly.LoadFrom(fullPath);
    }

#pragma warning disable RS1001 // No compiler is to find this one.
    /// <summary>Shows the generators' diagnostics to the suppressor, as the command-line compiler does.</summary>
    private sealed class Relay(ImmutableArray<Diagnostic> diagnostics) : DiagnosticAnalyzer
#pragma warning restore RS1001
    {
        public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [.. diagnostics.Select(each => each.Descriptor)];

        public override void Initialize(AnalysisContext context)
        {
            context.EnableConcurrentExecution();
            context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
            context.RegisterCompilationAction(end => diagnostics.ToList().ForEach(end.ReportDiagnostic));
        }
    }
}
