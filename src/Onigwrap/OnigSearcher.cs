namespace Onigwrap;

/// <summary>The same search as <see cref="OnigScanner"/>'s, with another type of result.</summary>
/// <param name="regexps">Patterns in Oniguruma's syntax.</param>
public class OnigSearcher(string[] regexps)
{
    private readonly PatternList _patterns = PatternList.Of(regexps);

    /// <inheritdoc cref="OnigScanner.FindNextMatchSync(string, in int)"/>
    public OnigResult? Search(string source, int charOffset) => Search(source.AsMemory(), charOffset);

    /// <inheritdoc cref="OnigScanner.FindNextMatchSync(string, in int)"/>
    public OnigResult? Search(ReadOnlyMemory<char> source, in int charOffset) => _patterns.Search(source, charOffset, OnigResult.Of);
}
