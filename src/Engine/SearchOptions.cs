namespace RubyRegex;

/// <summary>Oniguruma's search-time options, for a subject that is a piece of a longer text.</summary>
[Flags]
public enum SearchOptions
{
    /// <summary>An ordinary search.</summary>
    None = 0,

    /// <summary>The subject's start is not the start of a line: neither <c>^</c> nor <c>\A</c> matches there.</summary>
    NotBeginOfLine = 1,

    /// <summary>The subject's end is not the end of a line: none of <c>$</c>, <c>\Z</c> and <c>\z</c> matches there.</summary>
    NotEndOfLine = 2,

    /// <summary><c>\A</c> never matches.</summary>
    NotBeginOfString = 4,

    /// <summary><c>\z</c> and <c>\Z</c> never match.</summary>
    NotEndOfString = 8,

    /// <summary><c>\G</c> never matches.</summary>
    NotBeginPosition = 16,

    /// <summary>An empty match does not count, and the search backtracks for another.</summary>
    NotEmpty = 32,

    /// <summary>An empty match does not count at the position where the search starts.</summary>
    NotEmptyAtStart = 64,
}
