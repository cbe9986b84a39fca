using RubyRegex;

namespace Onigwrap;

/// <summary>One pattern in Oniguruma's syntax, with options.</summary>
/// <param name="pattern">The pattern.</param>
/// <param name="ignoreCase">Whether case is ignored.</param>
/// <param name="multiline">Whether a dot matches a line feed.</param>
public class ORegex(string pattern, bool ignoreCase = true, bool multiline = false)
{
    private readonly Pattern _pattern =
        new(pattern, (ignoreCase ? RegexpOptions.IgnoreCase : 0) | (multiline ? RegexpOptions.Multiline : 0));

    /// <summary>Whether the pattern is valid. If it is not, searches throw.</summary>
    public bool Valid => _pattern.Regexp is not null;

    /// <summary>The next match, or <see langword="null"/>. Positions count chars.</summary>
    /// <param name="text">The text. Look-behind sees all of it.</param>
    /// <param name="offset">Where the search starts.</param>
    public OnigResult? SafeSearch(string text, int offset = 0) => SafeSearch(text.AsSpan(), offset);

    /// <inheritdoc cref="SafeSearch(string, int)"/>
    public OnigResult? SafeSearch(ReadOnlySpan<char> text, int offset = 0) =>
        _pattern.Search(text, offset, out _) is { } groups ? OnigResult.Of(OnigResult.NoScanner, groups) : null;
}
