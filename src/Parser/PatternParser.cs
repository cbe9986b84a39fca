namespace RubyRegex.Syntax;

/// <summary>The way from a pattern's source to its syntax tree. Whatever can make a pattern invalid is found here.</summary>
internal static class PatternParser
{
    /// <summary>Parses a pattern as <c>Regexp.new</c> does, which also settles its encoding.</summary>
    /// <exception cref="RegexpSyntaxException">The pattern is not valid.</exception>
    public static SyntaxTree Parse(PatternSource source, RegexpOptions options, RegexpSyntax syntax, bool collectWarnings = false) =>
        throw new NotSupportedException(syntax.Name);

    /// <summary>Parses a pattern again for a subject's encoding, as Ruby does when the regexp's own is not fixed.</summary>
    /// <exception cref="RegexpSyntaxException">The pattern is not valid in that encoding.</exception>
    /// <exception cref="RegexpEncodingException">Its escapes are not.</exception>
    public static SyntaxTree Retarget(SyntaxTree tree, RubyEncoding target) => throw new NotSupportedException(target.Name);
}
