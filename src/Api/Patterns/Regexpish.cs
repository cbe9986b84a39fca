using System.Globalization;
using RubyRegex.Api;
using RubyRegex.Syntax;

namespace RubyRegex;

/// <summary>Makes a <see cref="Regexp"/> from whatever stands for one, such as a line of a configuration file.</summary>
public static class Regexpish
{
    /// <summary>Reads a string that has the form of a regexp, passes a regexp on, and takes any other object's text as a source.</summary>
    /// <remarks>
    /// The default forms are <c>/abc/ix</c> and <c>%r{abc}ix</c>, each with an optional <c>re:</c> before it, and <c>(?ix-m:abc)</c>.
    /// Spaces around the parts and the case of <c>re:</c> and of a literal's flags do not count.
    /// </remarks>
    /// <returns>The regexp, or <see langword="null"/> for a string that does not have the form, and for <see langword="null"/>.</returns>
    /// <exception cref="RegexpSyntaxException">The form is right, but the pattern in it is not valid.</exception>
    public static Regexp? ToRegexp(object? value, RegexpishOptions? options = null)
    {
        RegexpSettings settings = options?.Settings ?? RegexpSettings.Default;
        Regexp? regexp = value switch
        {
            null => null,
            Regexp given => given,
            string text => options?.Form is null ? ReadDefault(text, settings) : ReadCustom(text, options.Form, options),
            ByteString source => new(source, settings),
            _ => new(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "", settings),
        };
        return options?.Flags is { } flags && regexp is not null ? WithFlags(regexp, flags) : regexp;
    }

    /// <summary>The same source and settings with other flags: any of <c>i</c>, <c>m</c> and <c>x</c>, in either case.</summary>
    /// <exception cref="RegexpSyntaxException">The source is not valid with those flags.</exception>
    public static Regexp WithFlags(Regexp regexp, string flags)
    {
        RegexpSettings settings = Require.NotNull(regexp).Settings;
        RegexpOptions letters = OptionFlags.Parse(Require.NotNull(flags).ToLowerInvariant());
        return new(regexp.Pattern.Source, (settings.Options & ~RegexpText.LetterOptions) | letters, settings);
    }

    internal static Regexp? ReadDefault(string text, RegexpSettings settings, bool joinsLines = true)
    {
        var written = new WrittenRegexp(text);
        return written.AsLiteral(joinsLines: joinsLines) is var (source, flags) ? Build(source, flags, settings)
            : written.IsGroup ? ReadGroup(written.Text, settings)
            : null;
    }

    private static Regexp? Build(string source, string flags, RegexpSettings settings) =>
        OptionFlags.OfLiteral(source, flags) is { } read ? new(read.Source, settings.Options | read.Options, settings) : null;

    private static Regexp? ReadGroup(string text, RegexpSettings settings)
    {
        var whole = new Regexp(text, settings with { WarningHandler = null });
        return RegexpText.Unwrap(whole.Pattern) is var (source, options)
            ? new(source, (settings.Options & ~RegexpText.LetterOptions) | (options & RegexpText.LetterOptions), settings)
            : null;
    }

    private static Regexp? ReadCustom(string text, Regexp form, RegexpishOptions options)
    {
        // The caller's last match is not ours to change.
        using var scope = LastMatchScope.Open();
        return form.Match(text) is { } match && match[options.PatternIndex] is { } source
            ? Build(source, match[options.FlagsIndex] ?? "", options.Settings ?? RegexpSettings.Default)
            : null;
    }
}

/// <summary>How <see cref="Regexpish.ToRegexp"/> reads a string.</summary>
public sealed class RegexpishOptions
{
    /// <summary>
    /// A regexp whose groups pick the pattern and the flags out of the string; <see langword="null"/> for the default forms.
    /// </summary>
    public Regexp? Form { get; init; }

    /// <summary>The group of <see cref="Form"/> that holds the pattern.</summary>
    public int PatternIndex { get; init; } = 1;

    /// <summary>The group of <see cref="Form"/> that holds the flags, if it has such a group.</summary>
    public int FlagsIndex { get; init; } = 2;

    /// <summary>Flags that replace those of the string or the regexp: any of <c>i</c>, <c>m</c> and <c>x</c>.</summary>
    public string? Flags { get; init; }

    /// <summary>The settings of a new regexp, such as its limits. A regexp that is passed in keeps its own.</summary>
    public RegexpSettings? Settings { get; init; }
}
