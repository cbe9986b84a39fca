namespace RubyRegex.Syntax;

/// <summary>Oniguruma's <c>(?{contents}[tag]X)</c> and <c>(*name[tag]{arguments})</c>, and PCRE's <c>(?C1)</c>.</summary>
/// <remarks>Whether a name is known, and its arguments fit, is checked when the callout is bound to a handler.</remarks>
internal sealed class CalloutNode(SourceSpan span, int number) : SyntaxNode(span)
{
    /// <summary>The place among the pattern's callouts, from 1.</summary>
    public readonly int Number = number;

    /// <summary>The name, or <see langword="null"/> for a callout of contents.</summary>
    public string? Name { get; init; }

    /// <summary>The text between the delimiters, or <see langword="null"/> for a callout by name or by code.</summary>
    public string? Contents { get; init; }

    public string? Tag { get; init; }

    /// <summary>The number in PCRE's <c>(?C1)</c>.</summary>
    public int Code { get; init; }

    /// <summary>The arguments of a callout by name, with their escapes undone. Empty ones are left out.</summary>
    public string[] Arguments { get; init; } = [];

    /// <summary>Whether it runs on the way forward. True for a callout by name, whose handler has the say.</summary>
    public bool OnProgress { get; init; } = true;

    /// <summary>Whether it runs on backtracking. True for a callout by name, whose handler has the say.</summary>
    public bool OnRetraction { get; init; } = true;
}
