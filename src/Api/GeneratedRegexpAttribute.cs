namespace RubyRegex;

/// <summary>Has the build check a pattern and write the code that uses it.</summary>
/// <remarks>
/// On a partial record, class or struct with a primary constructor, it adds a static <c>Regexp</c>, and <c>Parse</c> and <c>TryParse</c>,
/// which fill each parameter from the group of that name. On a static partial property or method of type <see cref="Regexp"/>, it gives
/// one cached instance.
/// </remarks>
/// <param name="pattern">The source.</param>
/// <param name="options">The options.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Method | AttributeTargets.Property, Inherited = false)]
public sealed class GeneratedRegexpAttribute(string pattern, RegexpOptions options = RegexpOptions.None) : Attribute
{
    /// <summary>The source.</summary>
    public string Pattern { get; } = pattern;

    /// <summary>The options.</summary>
    public RegexpOptions Options { get; set; } = options;

    /// <summary>The name of a built-in dialect, such as <c>nameof(RegexpSyntax.Pcre)</c>. Ruby's by default.</summary>
    public string? Syntax { get; set; }

    /// <summary>How long one call may take; -1 for ever. By default, and at 0, <see cref="Regexp.DefaultTimeout"/> applies.</summary>
    public int TimeoutMilliseconds { get; set; }

    /// <summary>
    /// Makes the source a grok pattern, as for <see cref="PatternDictionary.Compile(string, RegexpOptions)"/>, whose entries are in these
    /// of the project's <c>AdditionalFiles</c>. Each is the end of a file's or a folder's path. A later entry replaces an earlier one.
    /// </summary>
    public string[]? GrokFiles { get; set; }
}
