namespace RubyRegex;

/// <summary>What ends a line: what the dot does not match, and where <c>^</c>, <c>$</c> and <c>\Z</c> do.</summary>
public enum NewlineConvention
{
    /// <summary>A line feed.</summary>
    Lf,

    /// <summary>A carriage return.</summary>
    Cr,

    /// <summary>A carriage return with a line feed after it, and neither alone.</summary>
    CrLf,

    /// <summary>Any of those three, which suits text from any system.</summary>
    AnyCrLf,

    /// <summary>Those, a vertical tab, a form feed, and in Unicode U+0085, U+2028 and U+2029.</summary>
    Any,

    /// <summary>The character zero.</summary>
    Nul,
}
