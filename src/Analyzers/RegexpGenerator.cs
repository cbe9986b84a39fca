using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace RubyRegex.Analyzers;

/// <summary>Writes the members that <c>[GeneratedRegexp]</c> asks for.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class RegexpGenerator : IIncrementalGenerator
{
    /// <summary>The name of the step that gives the <see cref="Target"/>s.</summary>
    internal const string TargetsStep = "Targets";

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<Reading> readings = context.SyntaxProvider
            .ForAttributeWithMetadataName($"{nameof(RubyRegex)}.{RegexpAttribute.Name}", static (_, _) => true, static (found, _) => found)
            .Combine(context.AdditionalTextsProvider.Collect())
            .Select(static (each, cancellation) => TargetReader.Read(each.Left, each.Right, cancellation));
        IncrementalValuesProvider<Diagnostic?> strays = context.SyntaxProvider.ForAttributeWithMetadataName(
            $"{nameof(RubyRegex)}.{ParameterReader.AttributeName}", static (node, _) => node is ParameterSyntax, ParameterReader.FindStray);
        context.RegisterSourceOutput(
            strays.Where(static error => error is not null), static (output, error) => output.ReportDiagnostic(error!));

        // Errors hold on to their syntax trees, so they go their own way, and leave the targets to compare by value.
        context.RegisterSourceOutput(
            readings.SelectMany(static (reading, _) => reading.Errors), static (output, error) => output.ReportDiagnostic(error));
        context.RegisterSourceOutput(
            readings.Select(static (reading, _) => reading.Target).Where(static target => target is not null).WithTrackingName(TargetsStep),
            static (output, target) =>
                output.AddSource($"{target!.UniqueName}.g.cs", TargetWriter.Write(target, output.CancellationToken)));
    }
}
