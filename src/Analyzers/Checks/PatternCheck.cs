using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using RubyRegex.Syntax;
using SyntaxNode = Microsoft.CodeAnalysis.SyntaxNode;

namespace RubyRegex.Analyzers;

/// <summary>Checks a pattern where it is written: in a constructor, in <c>Regexp.Parse</c> or in the attribute.</summary>
internal sealed class PatternCheck(NameUses names)
{
    public void Run(OperationAnalysisContext context)
    {
        if (Read(context) is not var (pattern, source))
        {
            return;
        }

        (IOperation operation, CancellationToken cancellation) = (context.Operation, context.CancellationToken);
        var map = new Lazy<StringMap>(() => new(source, operation.SemanticModel!, cancellation));
        Location Locate(SourceSpan span) => map.Value.Locate(pattern.InConstant(span));
        var site = new Site(operation, context.ContainingSymbol, names, cancellation);
        if (pattern.Tree is not { } tree)
        {
            // In the attribute it is an error, which the generator reports.
            if (operation is not IAttributeOperation && !site.ExpectsSyntaxError)
            {
                context.ReportDiagnostic(Rules.InvalidPattern.At(Locate(pattern.Fault!.Value.Span), pattern.Fault.Value.Message));
            }

            return;
        }

        foreach (PatternWarning warning in pattern.Settings.HandlesWarnings ? [] : tree.Warnings)
        {
            context.ReportDiagnostic(Rules.RubyWarning.At(Locate(warning.Span), warning.Message));
        }

        if (LineAnchors.Around(tree) is [var first, ..] anchors && site.OnlyValidates)
        {
            Repair? repair = map.Value.Replacing(@"Use \A and \z", Array.ConvertAll(anchors, anchor =>
                (pattern.InConstant(anchor.Span), anchor.Type == AnchorType.BeginningOfLine ? @"\A" : @"\z")));
            context.ReportDiagnostic(Rules.LineAnchors.At(Locate(new(first.Span.Start, anchors[anchors.Length - 1].Span.End)), repair));
        }

        if (!pattern.Settings.IsLimited && LinearTime.FirstObstacle(tree, cancellation) is var (node, construct) &&
            !site.IsLimitedElsewhere)
        {
            context.ReportDiagnostic(Rules.Unbounded.At(Locate(node.Span), construct));
        }

        if (site.IsRebuilt)
        {
            context.ReportDiagnostic(Rules.Rebuilt.At(operation.Syntax.GetLocation()));
        }
    }

    private static (ConstantPattern Pattern, SyntaxNode Source)? Read(OperationAnalysisContext context) => context.Operation switch
    {
        IAttributeOperation { Operation.Type: var type, Syntax: AttributeSyntax syntax } =>
            type.IsLibraryType(RegexpAttribute.Name) && RegexpAttribute.On(context.ContainingSymbol) is { } attribute
                ? (attribute.Parse(context.CancellationToken), RegexpAttribute.SourceIn(syntax))
                : null,
        var other => Constructions.Read(other, context.CancellationToken),
    };
}
