using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

namespace RubyRegex.Analyzers;

/// <summary>Finds where C# counts a match's groups by its <c>Length</c>, as it does for any type that also has an indexer.</summary>
internal static class ListCheck
{
    public static void Run(OperationAnalysisContext context)
    {
        Location location = context.Operation.Syntax.GetLocation();
        switch (context.Operation)
        {
            case IListPatternOperation list when CountsText(list.LengthSymbol):
                context.ReportDiagnostic(Rules.MatchAsList.At(
                    location,
                    ToCaptures((ListPatternSyntax)list.Syntax),
                    "match its Captures, which begin at group 1, as in '{ Captures: [var first, var second] }'"));
                break;

            // The library has indexers for Index only on the targets that have that type.
            case IImplicitIndexerReferenceOperation indexer when CountsText(indexer.LengthSymbol):
                context.ReportDiagnostic(Rules.MatchAsList.At(location, "write [-1] for the last group, or index its Captures"));
                break;
        }
    }

    private static bool CountsText(ISymbol? length) => length is { Name: "Length" } && length.ContainingType.IsInLibrary();

    /// <summary>Where group 0 is discarded, the rest of the list is that of the captures, which cannot be sliced.</summary>
    private static Repair? ToCaptures(ListPatternSyntax list) =>
        list.Patterns is [DiscardPatternSyntax, var second, ..] && !list.Patterns.Any(each => each is SlicePatternSyntax { Pattern: { } })
            ? new(
                "Match the Captures",
                [
                    new TextChange(TextSpan.FromBounds(list.SpanStart, second.SpanStart), "{ Captures: ["),
                    new TextChange(list.CloseBracketToken.Span, "] }"),
                ])
            : null;
}
