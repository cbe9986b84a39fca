namespace Onigwrap;

/// <summary>Finds the match that begins first among several patterns; of several, that of the earliest. Thread-safe.</summary>
/// <param name="regexps">Patterns in Oniguruma's syntax. One that is not valid throws when a search gets as far as it.</param>
public class OnigScanner(string[] regexps)
{
    private readonly PatternList _patterns = PatternList.Of(regexps);

    /// <summary>The next match, or <see langword="null"/>. Positions count chars.</summary>
    /// <param name="source">The text. Look-behind sees all of it.</param>
    /// <param name="charOffset">Where the search starts.</param>
    public IOnigNextMatchResult? FindNextMatchSync(string source, in int charOffset) => FindNextMatchSync(source.AsMemory(), charOffset);

    /// <inheritdoc cref="FindNextMatchSync(string, in int)"/>
    public IOnigNextMatchResult? FindNextMatchSync(ReadOnlyMemory<char> source, in int charOffset) =>
        _patterns.Search(source, charOffset, static (index, groups) => new NextMatch(index, groups));
}
