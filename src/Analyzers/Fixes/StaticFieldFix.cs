using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace RubyRegex.Analyzers;

/// <summary>Moves a constant regexp into a static field. The field comes first, since other initialisers may reach its use.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class StaticFieldFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create(Ids.Rebuilt);

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => FixAllProvider.Create(async (context, document, diagnostics) =>
        await MoveAsync(document, diagnostics, context.CancellationToken).ConfigureAwait(false));

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        SemanticModel model = (await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false))!;
        foreach (Diagnostic diagnostic in context.Diagnostics.Where(each => Movable(each, model, context.CancellationToken) is not null))
        {
            context.RegisterCodeFix(
                CodeAction.Create("Keep it in a static field", token => MoveAsync(context.Document, [diagnostic], token), Ids.Rebuilt),
                diagnostic);
        }
    }

    /// <summary>The construction, if it needs no local constant, and is in a type where the field would be set first.</summary>
    private static SyntaxNode? Movable(Diagnostic diagnostic, SemanticModel model, CancellationToken cancellation)
    {
        SyntaxNode node = model.SyntaxTree.GetRoot(cancellation).FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true);
        bool needsMethod = node.DescendantNodes().OfType<IdentifierNameSyntax>().Any(name => name.Parent is not NameColonSyntax &&
            model.GetSymbolInfo(name, cancellation).Symbol is ILocalSymbol or IParameterSymbol or ITypeParameterSymbol);
        return !needsMethod && node.Parent is not ExpressionStatementSyntax && Owner(node) is { } owner &&
            Directives.Around(node, owner) is not null &&
            !model.GetDeclaredSymbol(owner, cancellation)!.DeclaringSyntaxReferences
                .Select(part => part.GetSyntax(cancellation)).Any(part => part != owner && part.ChildNodes().Any(IsStaticInitializer))
            ? node
            : null;
    }

    private static bool IsStaticInitializer(SyntaxNode node) =>
        node is MemberDeclarationSyntax member and (BaseFieldDeclarationSyntax or PropertyDeclarationSyntax) &&
        member.Modifiers.Any(SyntaxKind.StaticKeyword) && member.DescendantNodes().OfType<EqualsValueClauseSyntax>().Any();

    private static TypeDeclarationSyntax? Owner(SyntaxNode node) => node.Ancestors().OfType<TypeDeclarationSyntax>().FirstOrDefault(type =>
        type is (ClassDeclarationSyntax or StructDeclarationSyntax or RecordDeclarationSyntax) and { Members: [_, ..] });

    private static async Task<Document> MoveAsync(Document document, IEnumerable<Diagnostic> diagnostics, CancellationToken cancellation)
    {
        SemanticModel model = (await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false))!;
        SourceText text = model.SyntaxTree.GetText(cancellation);
        List<TextChange> changes = [];
        IEnumerable<SyntaxNode> nodes = diagnostics.Select(each => Movable(each, model, cancellation)).OfType<SyntaxNode>();
        foreach (IGrouping<TypeDeclarationSyntax, SyntaxNode> group in nodes.OrderBy(node => node.SpanStart).GroupBy(node => Owner(node)!))
        {
            SyntaxNode first = group.Key.Members[0];
            TextLine line = text.Lines.GetLineFromPosition(first.SpanStart);
            string indent = string.Concat(line.ToString().TakeWhile(char.IsWhiteSpace));
            string newline = text.ToString(TextSpan.FromBounds(line.End, line.EndIncludingLineBreak)) is [_, ..] end ? end : "\n";
            int top = group.Key.OpenBraceToken.FullSpan.End;
            string fields = text.Lines.GetLineFromPosition(top).Start == top ? "" : newline;

            // Code that this build leaves out has names too.
            HashSet<string> taken =
            [
                .. group.Key.DescendantTrivia().Where(trivia => trivia.IsKind(SyntaxKind.DisabledTextTrivia))
                    .SelectMany(trivia => SyntaxFactory.ParseTokens(trivia.ToString())).Select(token => token.ValueText),
            ];
            foreach (SyntaxNode node in group)
            {
                string name = Names(node).First(each => model.LookupSymbols(node.SpanStart, name: each).IsEmpty && taken.Add(each));
                string type = model.GetTypeInfo(node, cancellation).Type!.WithNullableAnnotation(NullableAnnotation.None)
                    .ToMinimalDisplayString(model, first.SpanStart);
                (IReadOnlyList<string> before, IReadOnlyList<string> after) = Directives.Around(node, group.Key)!;
                string[] lines = [.. before, $"{indent}private static readonly {type} {name} = {node};", .. after];
                fields += string.Join(newline, lines) + newline;
                changes.Add(new(node.Span, name));
            }

            changes.Add(new(new(top, 0), fields + newline));
        }

        return document.WithText(text.WithChanges(changes.OrderBy(change => change.Span.Start)));
    }

    /// <summary>Names after the variable that gets the regexp, or else after its member.</summary>
    private static IEnumerable<string> Names(SyntaxNode node)
    {
        string stem = (node.Parent?.Parent as VariableDeclaratorSyntax)?.Identifier.ValueText ??
            node.Ancestors().OfType<MemberDeclarationSyntax>().First().ChildTokens()
                .FirstOrDefault(token => token.IsKind(SyntaxKind.IdentifierToken)).ValueText;
        stem = stem is [var initial, ..] ? char.ToUpperInvariant(initial) + stem.Substring(1) : "";
        stem += stem.EndsWith("Regexp", StringComparison.Ordinal) ? "" : "Regexp";
        return Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? stem : $"{stem}{number}");
    }
}
