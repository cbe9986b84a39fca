using System.Collections;
using System.Text;
using RubyRegex.Api;

namespace RubyRegex;

/// <summary>
/// Named patterns in Ruby's dialect, which others refer to as <c>%{NAME}</c>, or as <c>%{NAME:group}</c> to capture the match.
/// </summary>
/// <remarks>
/// Each entry keeps its own flags and acts as one unit, and its plain groups stop capturing, so it cannot change the meaning or the
/// numbering of the pattern around it. In a class or a comment, and after a backslash, <c>%{…}</c> is ordinary text. Entries may be
/// added in any order. Once they are all there, many threads may compile at once.
/// </remarks>
public sealed class PatternDictionary : IReadOnlyDictionary<string, string>
{
    // A few entries that each use the next twice can otherwise ask for more memory than there is.
    private const int LongestExpansion = 16 << 20;

    private readonly Dictionary<string, NamedPattern> _entries = new(StringComparer.Ordinal);

    /// <summary>The number of entries.</summary>
    public int Count => _entries.Count;

    /// <summary>The names.</summary>
    public IEnumerable<string> Keys => _entries.Keys;

    /// <summary>The sources, as they were added.</summary>
    public IEnumerable<string> Values => _entries.Values.Select(static entry => entry.Source);

    /// <summary>The source of an entry, as it was added.</summary>
    public string this[string key] => _entries[key].Source;

    /// <summary>Whether there is an entry of that name.</summary>
    public bool ContainsKey(string key) => _entries.ContainsKey(key);

    /// <summary>Finds the source of an entry.</summary>
    public bool TryGetValue(string key, out string value)
    {
        value = ContainsKey(key) ? this[key] : "";
        return ContainsKey(key);
    }

    /// <summary>Adds a pattern under a name of ASCII letters, digits and underscores that does not start with a digit.</summary>
    /// <param name="name">The name.</param>
    /// <param name="source">The pattern, which may refer to other entries.</param>
    /// <param name="options">Any of <c>IgnoreCase</c>, <c>Extended</c> and <c>Multiline</c>.</param>
    /// <exception cref="RegexpSyntaxException">The pattern is not valid by itself, or refers to a group by number.</exception>
    public void Add(string name, string source, RegexpOptions options = RegexpOptions.None)
    {
        if (!NamedPattern.IsName(Require.NotNull(name)) || ContainsKey(name))
        {
            throw new ArgumentException(ContainsKey(name) ? $"The name {name} is taken." : $"Not a name: {name}", nameof(name));
        }

        _entries.Add(name, new(Require.NotNull(source), options & RegexpText.LetterOptions, RegexpSyntax.Ruby, isNested: true));
    }

    /// <summary>Adds a regexp's source with its flags.</summary>
    /// <exception cref="RegexpSyntaxException">The regexp refers to a group by number.</exception>
    public void Add(string name, Regexp regexp)
    {
        if (!Require.NotNull(regexp).Syntax.IsRuby || (regexp.IsEncodingFixed && regexp.Encoding != RubyEncoding.Utf8))
        {
            throw new ArgumentException("An entry must be in Ruby's dialect, and for Unicode text.", nameof(regexp));
        }

        Add(name, regexp.Source, regexp.Options);
    }

    /// <summary>Builds a regexp from a pattern that may refer to entries.</summary>
    /// <exception cref="RegexpSyntaxException">The pattern is not valid, or a name is unknown or leads back to itself.</exception>
    public Regexp Compile(string source, RegexpOptions options = RegexpOptions.None) =>
        Compile(source, new RegexpSettings { Options = options });

    /// <inheritdoc cref="Compile(string, RegexpOptions)"/>
    public Regexp Compile(string source, RegexpSettings settings) =>
        new(Expand(new(Require.NotNull(source), Require.NotNull(settings).Options, settings.Syntax, isNested: false)), settings);

    /// <summary>The name and source of each entry.</summary>
    public IEnumerator<KeyValuePair<string, string>> GetEnumerator() =>
        _entries.Select(static entry => new KeyValuePair<string, string>(entry.Key, entry.Value.Source)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private string Expand(NamedPattern root)
    {
        var result = new StringBuilder();
        var open = new HashSet<NamedPattern>();
        var path = new Stack<(string? Name, NamedPattern Entry, int Next)>([(null, root, 0)]);
        while (path.Count > 0)
        {
            (string? name, NamedPattern entry, int next) = path.Pop();
            NamedPattern.Piece piece = entry.Pieces[next];
            if (result.Append(piece.Text).Length > LongestExpansion)
            {
                throw root.Error(RegexpErrorKind.TooComplex, "pattern is too large once its names are expanded", 0);
            }

            if (piece.Name is null)
            {
                open.Remove(entry);
                continue;
            }

            path.Push((name, entry, next + 1));
            if (!_entries.TryGetValue(piece.Name, out NamedPattern? target))
            {
                throw entry.Error(RegexpErrorKind.InvalidReference, $"undefined pattern %{{{piece.Name}}}", piece.Offset);
            }

            if (!open.Add(target))
            {
                IEnumerable<string?> cycle = path.Select(static step => step.Name).Reverse().SkipWhile(each => each != piece.Name);
                throw entry.Error(
                    RegexpErrorKind.NeverEndingRecursion, $"circular pattern {string.Join(" -> ", cycle)} -> {piece.Name}", piece.Offset);
            }

            path.Push((piece.Name, target, 0));
        }

        return result.ToString();
    }
}
