using Microsoft.CodeAnalysis;
using RubyRegex.Api;
using RubyRegex.Syntax;

namespace RubyRegex.Analyzers;

/// <summary>Expands an attribute's grok pattern with the entries of the project's additional files.</summary>
internal static class GrokSource
{
    /// <summary>The attribute as if it had a plain pattern, and what is wrong if it cannot have one.</summary>
    public static (RegexpAttribute Attribute, string? Fault) Expand(
        RegexpAttribute attribute, IReadOnlyList<AdditionalText> files, CancellationToken cancellation)
    {
        if (attribute is not { GrokFiles: { } names, Source: { } source, Syntax: { } syntax })
        {
            return (attribute, null);
        }

        RegexpAttribute plain = attribute with { GrokFiles = null, Source = "", Options = attribute.Options | RegexpOptions.Multiline };
        Dictionary<string, NamedPattern> entries = [];
        foreach (string name in names)
        {
            AdditionalText[] named = [.. files.Where(file => IsNamed(file, name)).OrderBy(file => file.Path, StringComparer.Ordinal)];
            string?[] texts = Array.ConvertAll(named, file => file.GetText(cancellation)?.ToString());
            if (texts.Length == 0 || texts.Contains(null))
            {
                return (plain, $"'{name}' is not among the project's files; add <AdditionalFiles Include=\"…\" /> for it to the project");
            }

            foreach ((string key, NamedPattern entry) in texts.SelectMany(text => PatternFile.Read(new StringReader(text!))))
            {
                entries[key] = entry;
            }
        }

        try
        {
            var expansion = new Expansion(NamedPattern.Outermost(source, attribute.Options, syntax), entries, PatternLimits.DefaultSize);
            return (plain with { Source = expansion.Source }, null);
        }
        catch (RegexpSyntaxException error)
        {
            return (plain, error.Message);
        }
    }

    /// <summary>Whether a name is the end of the path of a file, or of its folder.</summary>
    private static bool IsNamed(AdditionalText file, string name)
    {
        (string path, string end) = ("/" + file.Path.Replace('\\', '/'), "/" + name.Replace('\\', '/').Trim('/'));
        return path.EndsWith(end, StringComparison.Ordinal) || path.Remove(path.LastIndexOf('/')).EndsWith(end, StringComparison.Ordinal);
    }
}
