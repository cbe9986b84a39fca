using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace RubyRegex.Analyzers;

/// <summary>Checks constant patterns, and the templates and group names that are used with them.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class RegexpAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = ImmutableArray.Create(
        Rules.InvalidPattern, Rules.RubyWarning, Rules.MissingGroup, Rules.DollarInTemplate,
        Rules.LineAnchors, Rules.Unbounded, Rules.Rebuilt);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            var names = new NameUses(start.Compilation);
            start.RegisterOperationAction(
                new PatternCheck(names).Run, OperationKind.ObjectCreation, OperationKind.Invocation, OperationKind.Attribute);
            start.RegisterOperationAction(
                new GroupCheck(new Origins(start.Compilation, names)).Run, OperationKind.Invocation, OperationKind.PropertyReference);
        });
    }
}
