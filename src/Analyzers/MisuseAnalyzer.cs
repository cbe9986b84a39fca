using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace RubyRegex.Analyzers;

/// <summary>Refuses code that would compile and then go wrong, since C# or another generator misreads the library's types.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class MisuseAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(Rules.MatchAsList, Rules.RegexpNotBound, Rules.ParserNotSeen);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();

        // The code of a Razor page counts as generated.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterOperationAction(ListCheck.Run, OperationKind.ListPattern, OperationKind.ImplicitIndexerReference);
        context.RegisterCompilationStartAction(start =>
        {
            if (Declares(start.Compilation, BinderCheck.GeneratedNamespace))
            {
                start.RegisterOperationAction(BinderCheck.Run, OperationKind.Invocation);
            }

            if (Declares(start.Compilation, EndpointCheck.GeneratedNamespace))
            {
                start.RegisterOperationAction(EndpointCheck.Run, OperationKind.Invocation);
            }
        });
    }

    /// <summary>Another generator's settings are hidden from analyzers, but the namespace that it writes into is not.</summary>
    private static bool Declares(Compilation compilation, string name) => name.Split('.').Aggregate(
        (INamespaceSymbol?)compilation.Assembly.GlobalNamespace,
        (outer, part) => outer?.GetMembers(part).OfType<INamespaceSymbol>().FirstOrDefault()) is not null;
}
