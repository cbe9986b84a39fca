namespace RubyRegex.Tests.Proof.Generation;

/// <summary>A piece of a pattern, and a way to make up text that it is likely to match.</summary>
internal sealed record Fragment(string Source, Func<string> Sample)
{
    public static Fragment Silent(string source) => new(source, static () => "");

    public static Fragment Join(params Fragment[] items) =>
        new(string.Concat(items.Select(item => item.Source)), () => string.Concat(items.Select(item => item.Sample())));

    /// <summary>This fragment in a group that begins with <paramref name="opening"/>.</summary>
    public Fragment In(string opening) => this with { Source = $"{opening}{Source})" };
}

/// <summary>How much of the language a generated pattern may use.</summary>
internal enum Language
{
    /// <summary>What the automata can run.</summary>
    Regular,

    /// <summary>Every construct of Ruby's but <c>\X</c> and recursion levels, over letters that have only simple case pairs.</summary>
    SimpleRuby,

    Ruby,
    Oniguruma,

    /// <summary>PCRE's, with its verbs and leading settings.</summary>
    Pcre,
}
