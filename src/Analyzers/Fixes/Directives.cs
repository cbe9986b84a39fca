using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace RubyRegex.Analyzers;

/// <summary>The lines that put a field at the top of a type under the same <c>#if</c> and <c>#pragma</c> as some code in it.</summary>
internal sealed record Directives(IReadOnlyList<string> Before, IReadOnlyList<string> After)
{
    /// <summary>The lines; <see langword="null"/> if a condition splits the code itself, or holds the type's opening brace alone.</summary>
    public static Directives? Around(SyntaxNode node, TypeDeclarationSyntax type)
    {
        DirectiveTriviaSyntax[] Within(TextSpan span) =>
        [
            .. type.DescendantTrivia(span).Where(trivia => span.Contains(trivia.SpanStart))
                .Select(trivia => trivia.GetStructure()).OfType<DirectiveTriviaSyntax>(),
        ];
        DirectiveTriviaSyntax[] earlier = Within(TextSpan.FromBounds(type.OpenBraceToken.Span.End, node.SpanStart));
        if (OpenConditions(Within(node.Span)) is not [] || OpenConditions(earlier) is not { } conditions)
        {
            return null;
        }

        string[] disabled = [.. DisabledWarnings(earlier)];
        return new(
            [
                .. conditions.Select(condition => $"#if {condition}"),
                .. disabled.Select(code => $"#pragma warning disable {code}".TrimEnd()),
            ],
            [.. disabled.Select(code => $"#pragma warning restore {code}".TrimEnd()), .. conditions.Select(_ => "#endif")]);
    }

    /// <summary>What holds after some directives, outermost first; <see langword="null"/> if one belongs to an earlier condition.</summary>
    private static List<string>? OpenConditions(IEnumerable<DirectiveTriviaSyntax> directives)
    {
        Stack<List<ExpressionSyntax?>> chains = [];
        foreach (DirectiveTriviaSyntax directive in directives)
        {
            switch (directive)
            {
                case IfDirectiveTriviaSyntax first:
                    chains.Push([first.Condition]);
                    break;
                case BranchingDirectiveTriviaSyntax or EndIfDirectiveTriviaSyntax when chains.Count == 0:
                    return null;
                case BranchingDirectiveTriviaSyntax next:
                    chains.Peek().Add((next as ElifDirectiveTriviaSyntax)?.Condition);
                    break;
                case EndIfDirectiveTriviaSyntax:
                    chains.Pop();
                    break;
            }
        }

        return [.. chains.Reverse().Select(ConditionOfLast)];
    }

    /// <summary>A branch runs when none before it does and its own condition holds, which <c>#else</c> lacks.</summary>
    private static string ConditionOfLast(List<ExpressionSyntax?> chain) => chain is [var only] ? $"{only}" : string.Join(
        " && ",
        chain.OfType<ExpressionSyntax>().Select((condition, index) =>
            (index < chain.Count - 1 ? "!" : "") + (condition is BinaryExpressionSyntax ? $"({condition})" : $"{condition}")));

    /// <summary>The codes that are still disabled; an empty one stands for all.</summary>
    private static List<string> DisabledWarnings(IEnumerable<DirectiveTriviaSyntax> directives)
    {
        List<string> disabled = [];
        foreach (var pragma in directives.Where(each => each.IsActive).OfType<PragmaWarningDirectiveTriviaSyntax>())
        {
            string[] codes = [.. pragma.ErrorCodes.Select(code => $"{code}").DefaultIfEmpty("")];
            disabled.RemoveAll(code => codes is [""] || codes.Contains(code));
            disabled.AddRange(pragma.DisableOrRestoreKeyword.IsKind(SyntaxKind.DisableKeyword) ? codes : []);
        }

        return disabled;
    }
}
