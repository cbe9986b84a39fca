namespace RubyRegex.Syntax;

/// <summary><c>(?:…)</c>.</summary>
internal sealed class PassiveGroupNode(SourceSpan span, SyntaxNode body) : EnclosingNode(span, body);

/// <summary><c>(?i:…)</c>, or <c>(?i)</c> with the rest of its group. The nodes inside already hold the options.</summary>
internal sealed class OptionsGroupNode(SourceSpan span, SyntaxNode body) : EnclosingNode(span, body);

/// <summary><c>(…)</c> and <c>(?&lt;name&gt;…)</c>. <see cref="SyntaxTree.NumberOf"/> says if it captures, and as what.</summary>
internal sealed class CaptureGroupNode(SourceSpan span, SyntaxNode body, int ordinal, string? name) : EnclosingNode(span, body)
{
    /// <summary>The place among all the pattern's nodes of this type, from 1.</summary>
    public readonly int Ordinal = ordinal;

    public readonly string? Name = name;
}

/// <summary><c>(?>…)</c>.</summary>
internal sealed class AtomicGroupNode(SourceSpan span, SyntaxNode body) : EnclosingNode(span, body);

/// <summary><c>(?~…)</c>.</summary>
internal sealed class AbsenceNode(SourceSpan span, SyntaxNode body) : EnclosingNode(span, body);

/// <summary>Oniguruma's <c>(?~|absent|expression)</c>.</summary>
internal sealed class AbsentExpressionNode(SourceSpan span, SyntaxNode absent, SyntaxNode expression) : SyntaxNode(span)
{
    public readonly SyntaxNode Absent = absent;

    public readonly SyntaxNode Expression = expression;

    public override IReadOnlyList<SyntaxNode> Children => [Absent, Expression];
}

/// <summary>Oniguruma's <c>(?~|absent)</c>.</summary>
internal sealed class AbsentStopperNode(SourceSpan span, SyntaxNode body) : EnclosingNode(span, body);

/// <summary>Oniguruma's <c>(?~|)</c>.</summary>
internal sealed class AbsentClearNode(SourceSpan span) : SyntaxNode(span);
