using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using RubyRegex.Syntax;
using SyntaxNode = Microsoft.CodeAnalysis.SyntaxNode;

namespace RubyRegex.Analyzers;

/// <summary>Finds the source code that spells each char of a constant string, through escapes, <c>+</c> and interpolation.</summary>
/// <remarks>The chars of a named constant are all spelt by its name.</remarks>
internal sealed class StringMap
{
    private readonly SyntaxNode _expression;
    private readonly List<Spelling> _chars = [];

    public StringMap(SyntaxNode expression, SemanticModel model, CancellationToken cancellation)
    {
        _expression = expression;
        for (var pending = new Stack<SyntaxNode>([expression]); pending.Count > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            SyntaxNode node = pending.Pop();
            switch (node)
            {
                case ParenthesizedExpressionSyntax or BinaryExpressionSyntax { RawKind: (int)SyntaxKind.AddExpression } or
                    InterpolatedStringExpressionSyntax:
                    node.ChildNodes().Reverse().ToList().ForEach(pending.Push);
                    break;
                case LiteralExpressionSyntax { Token: { Value: string } token }
                    when token.Kind() is not (SyntaxKind.Utf8SingleLineRawStringLiteralToken
                        or SyntaxKind.Utf8MultiLineRawStringLiteralToken):
                    _chars.AddRange(Spelling.OfLiteral(token));
                    break;
                case InterpolatedStringTextSyntax text:
                    _chars.AddRange(Spelling.OfInterpolated(text));
                    break;
                default:
                    node = node is InterpolationSyntax hole ? hole.Expression : node;
                    int length = (model.GetConstantValue(node, cancellation).Value as string)?.Length ?? 0;
                    _chars.AddRange(Enumerable.Repeat(new Spelling(node.Span, Quoting.None), length));
                    break;
            }
        }
    }

    /// <summary>Where some chars of the string are written. With none, it is the whole expression.</summary>
    public Location Locate(SourceSpan span) =>
        span.Start < span.End && span.End <= _chars.Count ? _expression.SyntaxTree.GetLocation(Cover(span)) : _expression.GetLocation();

    /// <summary>Replaces stretches by texts without quotes or braces; <see langword="null"/> unless each lies within one literal.</summary>
    public Repair? Replacing(string title, IReadOnlyCollection<(SourceSpan Span, string Text)> edits) =>
        edits.All(edit => IsEditable(edit.Span))
            ? new(title, [.. edits.Select(edit => new TextChange(Cover(edit.Span), _chars[edit.Span.Start].Escape(edit.Text)))])
            : null;

    private TextSpan Cover(SourceSpan span) => TextSpan.FromBounds(_chars[span.Start].Span.Start, _chars[span.End - 1].Span.End);

    private bool IsEditable(SourceSpan span) => span.End <= _chars.Count && Enumerable.Range(span.Start, span.End - span.Start)
        .All(i => _chars[i].Quoting != Quoting.None && (i == span.Start || _chars[i].Span.Start == _chars[i - 1].Span.End));
}
