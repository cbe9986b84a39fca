namespace RubyRegex.Text;

/// <summary>The characters that the rules for grapheme clusters in UAX 29 speak of. Decoded together, on first use.</summary>
internal sealed class GraphemeSets
{
    private GraphemeSets()
    {
    }

    public static GraphemeSets Instance => field ??= BuildMeter.Unmetered(static () => new GraphemeSets());

    /// <summary>What stands alone: controls, carriage return and line feed.</summary>
    public CodePointSet Control { get; } = Break("control").Union(Break("cr")).Union(Break("lf"));

    public CodePointSet Prepend { get; } = Break("prepend");

    public CodePointSet Extend { get; } = Break("extend");

    public CodePointSet Joiner { get; } = Break("zwj");

    /// <summary>What stays with the character before it.</summary>
    public CodePointSet Trailing { get; } = Break("extend").Union(Break("zwj")).Union(Break("spacingmark"));

    public CodePointSet RegionalIndicator { get; } = Break("regionalindicator");

    public CodePointSet Pictographic { get; } = CharacterData.Unicode.Set("extendedpictographic");

    public CodePointSet HangulL { get; } = Break("l");

    public CodePointSet HangulV { get; } = Break("v");

    public CodePointSet HangulT { get; } = Break("t");

    public CodePointSet HangulLV { get; } = Break("lv");

    public CodePointSet HangulLVT { get; } = Break("lvt");

    public CodePointSet ConjunctConsonant { get; } = CharacterData.Unicode.Set("incb=consonant");

    public CodePointSet ConjunctLinker { get; } = CharacterData.Unicode.Set("incb=linker");

    public CodePointSet ConjunctExtend { get; } = CharacterData.Unicode.Set("incb=extend");

    private static CodePointSet Break(string value) => CharacterData.Unicode.Set("graphemeclusterbreak=" + value);
}
