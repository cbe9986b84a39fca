using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace RubyRegex.Analyzers;

/// <summary>Finds where a local or a member is mentioned, within its own method or type.</summary>
/// <remarks>It goes by the name alone, which is quick. A namesake only adds mentions, and so makes a check more cautious.</remarks>
internal sealed class NameUses(Compilation compilation)
{
    private readonly ConcurrentDictionary<SyntaxNode, ILookup<string, IdentifierNameSyntax>> _byScope = new();
    private bool? _setsDefaultTimeout;

    /// <summary>The expression that a name ends, such as <c>this.name</c>, with any brackets and <c>!</c> around it.</summary>
    public static SyntaxNode Whole(SyntaxNode node)
    {
        while (node.Parent is ParenthesizedExpressionSyntax or PostfixUnaryExpressionSyntax ||
            (node.Parent is MemberAccessExpressionSyntax access && access.Name == node))
        {
            node = node.Parent;
        }

        return node;
    }

    public IEnumerable<IdentifierNameSyntax> Of(ISymbol symbol, CancellationToken cancellation) =>
        ScopesOf(symbol, cancellation).SelectMany(scope => _byScope.GetOrAdd(scope, node => Index(node, cancellation))[symbol.Name]);

    /// <summary>Whether anything but its declaration may give it a value.</summary>
    public bool IsReassigned(ISymbol symbol, CancellationToken cancellation) => Of(symbol, cancellation).Any(IsWritten);

    public bool SetsDefaultTimeout(CancellationToken cancellation) => _setsDefaultTimeout ??= compilation.SyntaxTrees.Any(tree =>
        tree.GetRoot(cancellation).DescendantNodes().Any(node =>
            node is IdentifierNameSyntax { Identifier.ValueText: "DefaultTimeout" } && IsWritten(node)));

    public static bool IsWritten(SyntaxNode name) => Whole(name) is var use && use.Parent switch
    {
        AssignmentExpressionSyntax assignment => assignment.Left == use,
        ArgumentSyntax { Parent: TupleExpressionSyntax tuple } => IsWritten(tuple),
        ArgumentSyntax argument => !argument.RefKindKeyword.IsKind(SyntaxKind.None),
        var other => other is RefExpressionSyntax,
    };

    private static ILookup<string, IdentifierNameSyntax> Index(SyntaxNode scope, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return scope.DescendantNodes().OfType<IdentifierNameSyntax>().ToLookup(name => name.Identifier.ValueText);
    }

    private static IEnumerable<SyntaxNode> ScopesOf(ISymbol symbol, CancellationToken cancellation) =>
        symbol is ILocalSymbol or IParameterSymbol
            ? symbol.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(cancellation).Ancestors().First(node =>
                node is BlockSyntax or CompilationUnitSyntax or (MemberDeclarationSyntax and not GlobalStatementSyntax)))
            : symbol.ContainingType.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(cancellation));
}
