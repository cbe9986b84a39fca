namespace RubyRegex.Syntax;

/// <summary>One of PCRE's backtracking verbs, such as <c>(*PRUNE)</c> or <c>(*MARK:name)</c>.</summary>
internal sealed class VerbNode(SourceSpan span, VerbType type, string? name) : SyntaxNode(span)
{
    public readonly VerbType Type = type;

    public readonly string? Name = name;
}

internal enum VerbType
{
    Accept,
    Fail,
    Mark,
    Commit,
    Prune,
    Skip,
    Then,
}

/// <summary>The condition of <c>(?(R)…)</c>, <c>(?(R1)…)</c> or <c>(?(R&amp;name)…)</c>. With no groups, any call will do.</summary>
internal sealed class RecursionTestNode(SourceSpan span, GroupReference target, bool bare) : ReferenceNode(span, target)
{
    /// <summary>Whether it is written <c>(R)</c> or <c>(R1)</c>, which instead tests the group of that name if there is one.</summary>
    public readonly bool IsBare = bare;
}

/// <summary>A condition that the subject has no part in: <c>(?(DEFINE)…)</c>, or a test of PCRE's version.</summary>
internal sealed class ConstantTestNode(SourceSpan span, bool holds, bool isDefine) : SyntaxNode(span)
{
    public readonly bool Holds = holds;

    public readonly bool IsDefine = isDefine;
}
