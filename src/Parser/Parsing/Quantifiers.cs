using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Puts a quantifier on a node. The dialects often read one on another quantifier as a single one.</summary>
/// <remarks>This is meaning, not optimisation: in Oniguruma <c>(?:a+?)*</c> is <c>a*</c>, which gives back in another order.</remarks>
internal static class Quantifiers
{
    // The result of an outer quantifier (column) on an inner one (row), both in the order of Simple.
    // "=" keeps both, and a result with a space is again two quantifiers, the inner first.
    private static readonly string[][] Merged =
    [
        ["?", "*", "*", "??", "*?", "="],
        ["*", "*", "*", "+ ??", "+ ??", "*"],
        ["*", "*", "+", "=", "+ ??", "+"],
        ["??", "*?", "*?", "??", "*?", "*?"],
        ["*?", "*?", "*?", "*?", "*?", "*?"],
        ["=", "=", "=", "*?", "*?", "+?"],
    ];

    private static readonly string[] Simple = ["?", "*", "+", "??", "*?", "+?"];

    public static SyntaxNode Apply(ParseContext context, SyntaxNode target, Quantifier quantifier, SourceSpan span)
    {
        if (quantifier is (1, 1, not QuantifierMode.Possessive))
        {
            return target;
        }

        if (context.Syntax.Rules.MultipliesNestedCounts && quantifier.Min == quantifier.Max && Unwrap(target) is QuantifierNode counted &&
            counted.Min == counted.Max && (long)counted.Min * quantifier.Min > int.MaxValue)
        {
            throw context.Reader.Error(SyntaxError.CountTooBig, target);
        }

        if (Unwrap(target) is QuantifierNode { Mode: not QuantifierMode.Possessive } inner &&
            SymbolOf(new(inner.Min, inner.Max, inner.Mode)) is { } innerSymbol)
        {
            if (SymbolOf(quantifier) is { } outerSymbol)
            {
                return Merge(context, inner.Body, innerSymbol, outerSymbol, quantifier.Mode, span) ?? Make(span, target, quantifier);
            }

            // The first pass of a greedy loop takes all there is, so more passes than are required add nothing.
            if (innerSymbol is "*" or "+" && quantifier is { Max: > 1 and not SyntaxNode.Unbounded, Mode: not QuantifierMode.Lazy })
            {
                quantifier = quantifier with { Max = Math.Max(quantifier.Min, 1) };
            }
        }

        return Make(span, target, quantifier);
    }

    /// <summary>A node without the <c>(?:…)</c> around it.</summary>
    public static SyntaxNode Unwrap(SyntaxNode node)
    {
        while (node is PassiveGroupNode group)
        {
            node = group.Body;
        }

        return node;
    }

    /// <summary>Oniguruma refuses a quantifier on an assertion, or on alternatives of which one is an assertion.</summary>
    public static bool CanRepeatInOniguruma(SyntaxNode node)
    {
        if (Unwrap(node) is not AlternationNode alternation)
        {
            return Unwrap(node) is not (AnchorNode or WordBoundaryNode or TextSegmentBoundaryNode or LookaheadNode or LookbehindNode or
                KeepNode or CalloutNode);
        }

        return StackGuard.HasRoom
            ? Array.TrueForAll(alternation.Branches, CanRepeatInOniguruma)
            : StackGuard.Continue(CanRepeatInOniguruma, node);
    }

    private static SyntaxNode? Merge(
        ParseContext context, SyntaxNode body, string inner, string outer, QuantifierMode mode, SourceSpan span)
    {
        string merged = context.Syntax.Rules.DropsLazyPlusInLoop && inner == "+?" && outer is "*" or "+"
            ? outer
            : Merged[Array.IndexOf(Simple, inner)][Array.IndexOf(Simple, outer)];
        if (merged == "=")
        {
            return null;
        }

        if (context.Syntax.Has(SyntaxBehaviors.WarnsOfNestedQuantifiers))
        {
            string replacement = merged.Replace(" ", " and ");
            context.Warnings?.Add(
                merged == inner
                    ? $"regular expression has redundant nested repeat operator '{inner}'"
                    : $"nested repeat operator '{inner}' and '{outer}' was replaced with '{replacement}' in regular expression",
                span);
        }

        foreach (string symbol in merged.Split(' '))
        {
            body = Make(span, body, QuantifierOf(symbol));
        }

        return mode == QuantifierMode.Possessive ? new AtomicGroupNode(span, body) : body;
    }

    private static string? SymbolOf(Quantifier quantifier) => quantifier switch
    {
        (0, 1, var mode) => mode == QuantifierMode.Lazy ? "??" : "?",
        (0, SyntaxNode.Unbounded, var mode) => mode == QuantifierMode.Lazy ? "*?" : "*",
        (1, SyntaxNode.Unbounded, var mode) => mode == QuantifierMode.Lazy ? "+?" : "+",
        _ => null,
    };

    private static Quantifier QuantifierOf(string symbol) => new(
        Min: symbol[0] == '+' ? 1 : 0,
        Max: symbol[0] == '?' ? 1 : SyntaxNode.Unbounded,
        Mode: symbol.Length > 1 ? QuantifierMode.Lazy : QuantifierMode.Greedy);

    private static QuantifierNode Make(SourceSpan span, SyntaxNode body, Quantifier quantifier) =>
        new(span, body, quantifier.Min, quantifier.Max, quantifier.Mode);
}
