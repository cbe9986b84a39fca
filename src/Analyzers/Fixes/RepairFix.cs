using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;

namespace RubyRegex.Analyzers;

/// <summary>Makes the changes that came with a diagnostic.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class RepairFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ImmutableArray.Create(Ids.DollarInTemplate, Ids.LineAnchors, Ids.ParameterNotNullable, Ids.MatchAsList);

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => FixAllProvider.Create(async (context, document, diagnostics) =>
        await ApplyAsync(document, diagnostics.Select(Repair.Of).OfType<Repair>(), context.CancellationToken).ConfigureAwait(false));

    /// <inheritdoc/>
    public override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            if (Repair.Of(diagnostic) is { } repair)
            {
                context.RegisterCodeFix(
                    CodeAction.Create(repair.Title, token => ApplyAsync(context.Document, [repair], token), diagnostic.Id), diagnostic);
            }
        }

        return Task.CompletedTask;
    }

    private static async Task<Document> ApplyAsync(Document document, IEnumerable<Repair> repairs, CancellationToken cancellation)
    {
        SourceText text = await document.GetTextAsync(cancellation).ConfigureAwait(false);
        return document.WithText(text.WithChanges(repairs.SelectMany(repair => repair.Changes).OrderBy(change => change.Span.Start)));
    }
}
