using System.Collections;
using RubyRegex.Api;
using RubyRegex.Syntax;

namespace RubyRegex;

/// <summary>
/// Named patterns in Ruby's dialect, which others refer to as in Logstash's grok: <c>%{NAME}</c>, <c>%{NAME:field}</c> to capture the
/// match, and <c>%{NAME:field:type}</c> to declare its type too.
/// </summary>
/// <remarks>
/// Each entry acts as one unit, and its plain groups stop capturing, so it cannot change the meaning or the numbering of the pattern
/// around it. In a class or a comment, and after a backslash, <c>%{…}</c> is ordinary text; elsewhere it must be a reference or a
/// quantifier. Entries may be added in any order. Once they are all there, many threads may compile at once.
/// </remarks>
public sealed class PatternDictionary : IReadOnlyDictionary<string, string>
{
    private readonly Dictionary<string, NamedPattern> _entries = new(StringComparer.Ordinal);

    /// <summary>The number of entries.</summary>
    public int Count => _entries.Count;

    /// <summary>The names.</summary>
    public IEnumerable<string> Keys => _entries.Keys;

    /// <summary>The sources, as they were added.</summary>
    public IEnumerable<string> Values => _entries.Values.Select(static entry => entry.Source);

    /// <summary>The source of an entry, as it was added.</summary>
    public string this[string key] => _entries[key].Source;

    /// <summary>Makes a dictionary of one of Logstash's pattern files, as <see cref="AddFrom"/> reads it.</summary>
    public static PatternDictionary Load(TextReader reader)
    {
        var patterns = new PatternDictionary();
        patterns.AddFrom(reader);
        return patterns;
    }

    /// <summary>The fields that Logstash would take from a match, in the order of the pattern.</summary>
    /// <returns>
    /// Each field's text; for the type <c>int</c> a <see cref="long"/>, or beyond its range a <see cref="System.Numerics.BigInteger"/>;
    /// and for <c>float</c> a <see cref="double"/>. Empty text is left out. A field with several values has an
    /// <see cref="IReadOnlyList{T}"/> of objects.
    /// </returns>
    public static IReadOnlyDictionary<string, object> Fields<TText>(MatchData<TText> match)
        where TText : class => FieldPlan.FieldsOf(Require.NotNull(match));

    /// <summary>Whether there is an entry of that name.</summary>
    public bool ContainsKey(string key) => _entries.ContainsKey(key);

    /// <summary>Finds the source of an entry.</summary>
    public bool TryGetValue(string key, out string value)
    {
        value = ContainsKey(key) ? this[key] : "";
        return ContainsKey(key);
    }

    /// <summary>Adds a pattern, which keeps its own flags, under a name of ASCII letters, digits and underscores.</summary>
    /// <param name="name">The name.</param>
    /// <param name="source">The pattern, which may refer to other entries.</param>
    /// <param name="options">Any of <c>IgnoreCase</c>, <c>Extended</c> and <c>Multiline</c>.</param>
    /// <exception cref="RegexpSyntaxException">The pattern is not valid by itself, or refers to a group by number.</exception>
    public void Add(string name, string source, RegexpOptions options = RegexpOptions.None)
    {
        if (!PatternReference.IsName(Require.NotNull(name)) || ContainsKey(name))
        {
            throw new ArgumentException(ContainsKey(name) ? $"The name {name} is taken." : $"Not a name: {name}", nameof(name));
        }

        var entry = NamedPattern.WithFlags(Require.NotNull(source), options & RegexpText.LetterOptions);
        if (entry.Pieces.Find(static piece => piece.Reference is { Name: null })?.Reference is { } malformed)
        {
            throw entry.Malformed(malformed.Offset);
        }

        _entries.Add(name, entry);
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

    /// <summary>Adds the entries of one of Logstash's pattern files: a name, blanks and a pattern on each line.</summary>
    /// <remarks>
    /// As in Logstash, an entry replaces an earlier one of its name, and takes the flags <c>i</c> and <c>m</c> from where it is used.
    /// One that is not valid is reported, with its line, when a pattern uses it.
    /// </remarks>
    public void AddFrom(TextReader reader)
    {
        foreach ((string name, NamedPattern entry) in PatternFile.Read(Require.NotNull(reader)).ToList())
        {
            _entries[name] = entry;
        }
    }

    /// <summary>Builds a regexp from a pattern that may refer to entries.</summary>
    /// <remarks>As in Logstash, a dot matches a line feed too, except after <c>(?-m)</c>.</remarks>
    /// <exception cref="RegexpSyntaxException">The pattern is not valid, or a name is unknown or leads back to itself.</exception>
    public Regexp Compile(string source, RegexpOptions options = RegexpOptions.None) =>
        Compile(source, new RegexpSettings { Options = options });

    /// <inheritdoc cref="Compile(string, RegexpOptions)"/>
    public Regexp Compile(string source, RegexpSettings settings)
    {
        Expansion expansion = Expand(source, Require.NotNull(settings));
        foreach (string warning in settings.WarningHandler is null ? [] : expansion.Warnings)
        {
            settings.WarningHandler!(warning);
        }

        return new(expansion.Source, settings with { Options = settings.Options | RegexpOptions.Multiline });
    }

    /// <summary>The type that each field declares, such as <c>int</c> or <c>float</c>, in a pattern and the entries it uses.</summary>
    /// <remarks>
    /// A field is found by its name or its group's. One declared both <c>int</c> and <c>float</c> is <c>float</c>. One with no type,
    /// or with any other mix, is left out.
    /// </remarks>
    /// <exception cref="RegexpSyntaxException">The pattern is not valid, or a name is unknown or leads back to itself.</exception>
    public IReadOnlyDictionary<string, string> FieldTypes(string source, RegexpOptions options = RegexpOptions.None) =>
        Expand(source, new() { Options = options }).FieldTypes;

    /// <summary>The name and source of each entry.</summary>
    public IEnumerator<KeyValuePair<string, string>> GetEnumerator() =>
        _entries.Select(static entry => new KeyValuePair<string, string>(entry.Key, entry.Value.Source)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private Expansion Expand(string source, RegexpSettings settings) => new(
        NamedPattern.Outermost(Require.NotNull(source), settings.Options, settings.Syntax),
        _entries,
        settings.SizeLimit ?? PatternLimits.DefaultSize);
}
