using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace RubyRegex.Analyzers;

/// <summary>Drops the two dozen warnings that the configuration binder's generator gives about the insides of a <c>Regexp</c>.</summary>
/// <remarks>Its warning about the user's own property stays.</remarks>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class BinderWarningSuppressor : DiagnosticSuppressor
{
    private const string Justification = "The library's own members are not for binding.";

    /// <inheritdoc/>
    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } = ImmutableArray.Create(
        new SuppressionDescriptor("RBRES01", "SYSLIB1100", Justification), new("RBRES02", "SYSLIB1101", Justification));

    /// <inheritdoc/>
    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (Diagnostic warning in context.ReportedDiagnostics)
        {
            // The type is only in the message, as its last quotation, and a list's item has no namespace there.
            if (warning.GetMessage(CultureInfo.InvariantCulture).Split('\'') is [.., var type, _] &&
                (type.EndsWith("<NamedCallout>", StringComparison.Ordinal) ||
                    context.Compilation.GetTypeByMetadataName(type).IsInLibrary()))
            {
                SuppressionDescriptor descriptor = SupportedSuppressions.First(each => each.SuppressedDiagnosticId == warning.Id);
                context.ReportSuppression(Suppression.Create(descriptor, warning));
            }
        }
    }
}
