namespace RubyRegex.Syntax;

/// <summary>A test of the position. Under the single-line option, <c>^</c> and <c>$</c> are given as <c>\A</c> and <c>\Z</c>.</summary>
internal sealed class AnchorNode(SourceSpan span, AnchorType type) : SyntaxNode(span)
{
    public readonly AnchorType Type = type;

    /// <summary>Whether it holds even where the subject is said not to begin or end a line, as PCRE's <c>\A \Z \z</c> do.</summary>
    public bool IgnoresLineOptions { get; init; }
}

internal enum AnchorType
{
    /// <summary><c>^</c>.</summary>
    BeginningOfLine,

    /// <summary><c>$</c>.</summary>
    EndOfLine,

    /// <summary><c>\A</c>.</summary>
    BeginningOfString,

    /// <summary><c>\z</c>.</summary>
    EndOfString,

    /// <summary><c>\Z</c>.</summary>
    EndOfStringOrBeforeNewline,

    /// <summary><c>\G</c>.</summary>
    MatchStart,
}

/// <summary><c>\b</c>, <c>\B</c>, and the <c>\&lt;</c> and <c>\&gt;</c> of GNU's dialects.</summary>
internal sealed class WordBoundaryNode(SourceSpan span, WordBoundaryType type, bool asciiOnly) : SyntaxNode(span)
{
    public readonly WordBoundaryType Type = type;

    /// <summary>Whether only ASCII characters count as word characters.</summary>
    public readonly bool IsAsciiOnly = asciiOnly;
}

internal enum WordBoundaryType
{
    Boundary,
    NonBoundary,
    WordStart,
    WordEnd,
}

/// <summary>Oniguruma's <c>\y</c> and <c>\Y</c>.</summary>
internal sealed class TextSegmentBoundaryNode(SourceSpan span, bool negated, bool isWord) : SyntaxNode(span)
{
    public readonly bool IsNegated = negated;

    /// <summary>Whether the segments are words, not grapheme clusters.</summary>
    public readonly bool IsWord = isWord;
}

/// <summary><c>\K</c>.</summary>
internal sealed class KeepNode(SourceSpan span) : SyntaxNode(span);

/// <summary><c>(?=…)</c> and <c>(?!…)</c>.</summary>
internal sealed class LookaheadNode(SourceSpan span, SyntaxNode body, bool negated) : EnclosingNode(span, body)
{
    public readonly bool IsNegated = negated;
}

/// <summary><c>(?&lt;=…)</c> and <c>(?&lt;!…)</c>. <see cref="SyntaxTree.BranchesOf"/> says how far back it looks.</summary>
internal sealed class LookbehindNode(SourceSpan span, SyntaxNode body, bool negated, int index) : EnclosingNode(span, body)
{
    public readonly bool IsNegated = negated;

    /// <summary>Tells the pattern's look-behinds apart, from 0.</summary>
    public readonly int Index = index;
}

/// <summary>A subpattern that a look-behind tries, and how many characters it steps back for it.</summary>
internal sealed record LookbehindBranch(SyntaxNode Body, int MinLength, int MaxLength);
