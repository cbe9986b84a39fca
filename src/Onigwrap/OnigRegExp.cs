namespace Onigwrap;

/// <summary>One pattern of a grammar.</summary>
/// <param name="source">In Oniguruma's syntax. If it is not valid, searches throw.</param>
public class OnigRegExp(string source)
{
    private readonly PatternList _pattern = PatternList.Of([source]);

    /// <summary>The next match, or <see langword="null"/>. Positions count chars.</summary>
    /// <param name="str">The text. Look-behind sees all of it.</param>
    /// <param name="position">Where the search starts.</param>
    public OnigResult? Search(string str, int position) => Search(str.AsMemory(), position);

    /// <inheritdoc cref="Search(string, int)"/>
    public OnigResult? Search(ReadOnlyMemory<char> str, in int position) =>
        _pattern.Search(str, position, static (_, groups) => OnigResult.Of(OnigResult.NoScanner, groups));
}
