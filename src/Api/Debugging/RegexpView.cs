namespace RubyRegex.Api;

/// <summary>What a debugger shows of a <see cref="Regexp"/>. It leaves out the properties that would compile the pattern.</summary>
internal sealed class RegexpView(Regexp regexp)
{
    public string Source => regexp.Source;

    public RegexpOptions Options => regexp.Options;

    public RegexpSyntax Syntax => regexp.Syntax;

    public RubyEncoding Encoding => regexp.Encoding;

    public int GroupCount => regexp.GroupCount;

    public IReadOnlyDictionary<string, IReadOnlyList<int>> NamedCaptures => regexp.NamedCaptures;

    public RegexpSettings Settings => regexp.Settings;
}
