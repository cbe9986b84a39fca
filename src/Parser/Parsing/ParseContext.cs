using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>What the lexers and parsers of one pattern share.</summary>
internal sealed class ParseContext(PatternReader reader, RegexpSyntax syntax, RegexpOptions options, bool collectWarnings)
{
    /// <summary>Ruby's default, <c>(?d)</c>: <c>\w \d \s \h</c> know ASCII alone, but <c>\b</c> and POSIX brackets know more.</summary>
    public const RegexpOptions AsciiTypes = (RegexpOptions)(1 << 30);

    private const int NoEscape = -2;

    // The highest code that Oniguruma writes in UTF-8. Those above Unicode's last are accepted, and match nothing.
    private const int MaxWritableCode = 0x1FFFFF;

    private int _depth;

    public readonly PatternReader Reader = reader;

    public readonly RegexpSyntax Syntax = syntax;

    /// <summary>The escape character, or a code that is never read.</summary>
    public readonly int Escape = syntax.MetaCharacters.Escape ?? NoEscape;

    public readonly GroupTable Groups = new();

    /// <summary>Where warnings go, or <see langword="null"/> when nobody listens.</summary>
    public readonly WarningList? Warnings = collectWarnings ? new(reader) : null;

    /// <summary>The options in force at the reader's position.</summary>
    public RegexpOptions Options = options | (syntax.Rules.HasAsciiTypes ? AsciiTypes : RegexpOptions.None);

    /// <summary>The options of the whole pattern, which Oniguruma's <c>(?CIL)</c> can add to.</summary>
    public RegexpOptions PatternOptions = options;

    public bool IgnoresCase => Has(RegexpOptions.IgnoreCase);

    /// <summary>The base of the <see cref="CodePointSequence"/> that the reader is inside, or 0.</summary>
    public int SequenceRadix;

    /// <summary>Whether anything so far would be parsed or checked differently in another ASCII-compatible encoding.</summary>
    public bool DependsOnEncoding;

    public bool HasCaselessUnicodeClass;

    /// <inheritdoc cref="SyntaxTree.DependsOnPcreRelease"/>
    public bool DependsOnPcreRelease;

    /// <summary>The first conditional with more than two branches, which Ruby reports only when all else is well.</summary>
    public ConditionalNode? OverfullConditional;

    public int LookbehindCount;

    public List<CalloutNode>? Callouts;

    public HashSet<string>? CalloutTags;

    /// <summary>The most levels that any part of the current term lies below the root.</summary>
    public int Deepest;

    public bool HasUtf16Escapes => Syntax.Has(SyntaxBehaviors.Utf16Escapes) && !Syntax.Rules.HasFirstPass && Reader.Encoding.IsUnicode;

    /// <summary>Whether any of some options is in force.</summary>
    public bool Has(RegexpOptions options) => (Options & options) != 0;

    /// <summary>Whether the options in force cut a class down to ASCII.</summary>
    public bool IsAsciiOnly(PosixClass type) => Has(RegexpOptions.PosixIsAscii | type switch
    {
        PosixClass.Word => RegexpOptions.WordIsAscii,
        PosixClass.Digit => RegexpOptions.DigitIsAscii,
        PosixClass.Space => RegexpOptions.SpaceIsAscii,
        _ => RegexpOptions.None,
    });

    /// <summary>Call it at a construct whose meaning PCRE2 changed after 10.42: whether that construct has its old meaning.</summary>
    public bool ReadsAsPcre1042()
    {
        DependsOnPcreRelease = true;
        return Syntax.Has(SyntaxBehaviors.Pcre1042);
    }

    /// <summary>Whether a code that an escape gave is small enough to stand for a character.</summary>
    public bool CanWrite(int code) => code <= MaxWritableCode || !Reader.Encoding.IsUnicode;

    /// <summary>Goes one level down, into a group or a class.</summary>
    public void Enter(int position)
    {
        Deepest = Math.Max(Deepest, ++_depth);
        CheckDepth(position);
    }

    public void Leave() => _depth--;

    /// <summary>Starts to track <see cref="Deepest"/> for a new term, and gives the value to restore after it.</summary>
    public int BeginTerm()
    {
        int outer = Deepest;
        Deepest = _depth;
        return outer;
    }

    public void CheckDepth(int position)
    {
        if (Deepest > PatternLimits.MaxDepth)
        {
            throw Reader.Error(SyntaxError.TooDeep, position);
        }
    }
}
