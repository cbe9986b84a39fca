using System.Globalization;
using System.Text;
using RubyRegex.Syntax;

namespace RubyRegex.Api;

/// <summary>The text that a regexp is saved as. <c>docs/saving.md</c> defines it.</summary>
/// <remarks>
/// Version 1 is a Ruby literal, and version 2 adds a list of fields for what a literal would lose. Version 3 is written only for what
/// version 2 would misread: PCRE's dialect, and a lone surrogate.
/// </remarks>
internal static class SavedForm
{
    private const string Prefix = WrittenRegexp.SavedPrefix;

    // Before a literal, it tells a saved one from one that a person wrote: only the second joins lines at a backslash.
    private const string Version1 = Prefix + "1;";
    private const string SourceField = ";source=";

    public static string Write(Regexp regexp)
    {
        if (regexp.Syntax == RegexpSyntax.Ruby && regexp.Inspect() is var literal && Regexp.TryParse(literal, out Regexp? read) &&
            read.Equals(regexp) && read.Options == regexp.Options)
        {
            return literal;
        }

        (RegexpSyntax syntax, PatternSource source) = (regexp.Syntax, regexp.Pattern.Source);
        RegexpSyntax basis = syntax.IsRuby ? RegexpSyntax.Ruby
            : syntax.IsPcre ? RegexpSyntax.Pcre
            : RegexpSyntax.Find(syntax.Name) is { IsRuby: false, IsPcre: false } named ? named
            : RegexpSyntax.Oniguruma;
        var text = new StringBuilder($";syntax={basis.Name}");
        Add("name", syntax.Name, basis.Name, static name => PercentEscapes.Write(name).Replace(";", "%3B"));
        Add("operators", syntax.Operators, basis.Operators, Names);
        Add("behaviors", syntax.Behaviors, basis.Behaviors, Names);
        Add("defaults", syntax.Options, basis.Options, Names);
        Add("meta", syntax.MetaCharacters, basis.MetaCharacters, Codes);
        Add("newline", syntax.Newline, basis.Newline, Names);
        Add("options", regexp.Settings.Options, RegexpOptions.None, Names);
        Add("encoding", source.Encoding, RubyEncoding.Utf8, static encoding => encoding.Name);
        string fields = text.Append(SourceField).Append(PercentEscapes.Write(source)).ToString();
        return Prefix + (syntax.IsPcre || PercentEscapes.HasSurrogate(fields) ? "3" : "2") + fields;

        void Add<T>(string field, T value, T usual, Func<T, string> spell)
        {
            if (!EqualityComparer<T>.Default.Equals(value, usual))
            {
                text.Append(';').Append(field).Append('=').Append(spell(value));
            }
        }
    }

    /// <summary>The regexp, or <see langword="null"/> when the text has none of the forms.</summary>
    /// <exception cref="FormatException">It begins as a list of fields does, and then cannot be read.</exception>
    public static Regexp? Read(string text, RegexpSettings settings) =>
        text.Trim() is var form && !form.StartsWith(Prefix, StringComparison.Ordinal) ? Regexpish.ReadDefault(text, settings)
        : form.StartsWith(Version1, StringComparison.Ordinal)
            ? Regexpish.ReadDefault(form.Substring(Version1.Length), settings, joinsLines: false)
        : ReadFields(form, settings);

    public static FormatException Malformed(string fault) => new($"The saved regexp {fault}.");

    private static Regexp ReadFields(string text, RegexpSettings settings)
    {
        int end = text.IndexOf(SourceField, StringComparison.Ordinal);
        string[] fields = text.Substring(Prefix.Length, (end < 0 ? text.Length : end) - Prefix.Length).Split(';');
        if (fields[0] is not ("2" or "3"))
        {
            throw Malformed($"has version {fields[0]}, and this release reads up to 3");
        }

        if (end < 0)
        {
            throw Malformed("has no source");
        }

        RegexpSyntax syntax = RegexpSyntax.Ruby;
        (RegexpOptions options, RubyEncoding? encoding) = (RegexpOptions.None, RubyEncoding.Utf8);

        if (fields.GroupBy(static field => field.Split('=')[0]).FirstOrDefault(static same => same.Count() > 1) is { } repeated)
        {
            throw Malformed($"has the field {repeated.Key} twice");
        }

        // The basis comes first, since other fields change it.
        foreach (string field in fields.Skip(1).OrderBy(static field => !field.StartsWith("syntax=", StringComparison.Ordinal)))
        {
            switch (field.Split(['='], 2))
            {
                case ["options", string names]:
                    options = Flags<RegexpOptions>(names);
                    break;
                case ["encoding", string name] when RubyEncoding.TryFind(name, out encoding):
                    break;
                case var pair:
                    syntax = With(syntax, pair) ?? throw Malformed($"has a field or a value that this release does not know: {field}");
                    break;
            }
        }

        PatternSource source = PercentEscapes.ReadSource(text.Substring(end + SourceField.Length), encoding!);
        options |= settings.Options;
        return new(source, options, settings with { Syntax = fields[0] == "2" ? AsInVersion2(syntax, source, options) : syntax });
    }

    /// <summary>Version 2 means PCRE2 10.42 by <c>Pcre</c>. A pattern that means the same today gets today's dialect.</summary>
    private static RegexpSyntax AsInVersion2(RegexpSyntax syntax, PatternSource source, RegexpOptions options)
    {
        RegexpSyntax old = syntax with { Behaviors = syntax.Behaviors | SyntaxBehaviors.Pcre1042 };
        return syntax.IsPcre && PatternParser.ParseWithin(PatternLimits.DefaultSize, source, options, old, false).DependsOnPcreRelease
            ? old
            : syntax;
    }

    private static RegexpSyntax? With(RegexpSyntax syntax, string[] field) => field switch
    {
        ["syntax", string name] => RegexpSyntax.Find(name),
        ["name", string name] => syntax with { Name = PercentEscapes.ReadText(name) },
        ["operators", string names] => syntax with { Operators = Flags<SyntaxOperators>(names) },
        ["behaviors", string names] => syntax with { Behaviors = Flags<SyntaxBehaviors>(names) },
        ["defaults", string names] => syntax with { Options = Flags<RegexpOptions>(names) },
        ["newline", string name] when Enum.IsDefined(typeof(NewlineConvention), name) =>
            syntax with { Newline = Flags<NewlineConvention>(name) },
        ["meta", string codes] => syntax with { MetaCharacters = Meta(codes) },
        _ => null,
    };

    private static string Names<T>(T flags)
        where T : struct, Enum => flags.ToString().Replace(" ", "");

    // A number is written only for bits that have no name.
    private static T Flags<T>(string names)
        where T : struct, Enum => Enum.TryParse(names, out T flags) && (char.IsLetter(names[0]) || Names(flags) == names)
            ? flags
            : throw Malformed($"has an unknown name among: {names}");

    private static string Codes(MetaCharacters meta) => string.Join(
        ",",
        new[] { meta.Escape, meta.AnyCharacter, meta.ZeroOrMore, meta.ZeroOrOne, meta.OneOrMore, meta.AnyText }
            .Select(static character => ((int?)character)?.ToString("X", CultureInfo.InvariantCulture)));

    private static MetaCharacters Meta(string codes) =>
        Array.ConvertAll(codes.Split(','), Character) is [var escape, var any, var star, var optional, var plus, var all]
            ? new() { Escape = escape, AnyCharacter = any, ZeroOrMore = star, ZeroOrOne = optional, OneOrMore = plus, AnyText = all }
            : throw Malformed($"needs six places in meta={codes}");

    private static char? Character(string code) => code.Length == 0 ? null : (char)PercentEscapes.Hex(code);
}
