using RubyRegex.Syntax;

namespace RubyRegex;

/// <summary>A dialect of regular expressions: Ruby's, PCRE's, one of Oniguruma's, or one derived from those using <c>with</c>.</summary>
/// <remarks>A dialect derived from <see cref="Ruby"/> or <see cref="Pcre"/> matches by its rules; any other by Oniguruma's.</remarks>
/// <example><c>RegexpSyntax.Oniguruma with { Operators = RegexpSyntax.Oniguruma.Operators | SyntaxOperators.CaptureHistory }</c></example>
public sealed record RegexpSyntax
{
    internal RegexpSyntax(string name, SyntaxOperators operators, SyntaxBehaviors behaviors)
        : this(name, operators, behaviors, DialectFamily.Oniguruma.Instance)
    {
    }

    internal RegexpSyntax(string name, SyntaxOperators operators, SyntaxBehaviors behaviors, DialectFamily family) =>
        (Name, Operators, Behaviors, Family) = (name, operators, behaviors, family);

    /// <summary>Ruby 4.0's dialect, the default.</summary>
    public static RegexpSyntax Ruby { get; } = DialectTables.Ruby();

    /// <summary>Oniguruma's own dialect, which TextMate grammars use.</summary>
    public static RegexpSyntax Oniguruma => field ??= DialectTables.Oniguruma();

    /// <summary>Oniguruma's reading of Perl's dialect, without named groups.</summary>
    public static RegexpSyntax Perl => field ??= DialectTables.Perl();

    /// <summary>Oniguruma's reading of Perl's dialect, with named groups and calls, which jq uses.</summary>
    public static RegexpSyntax PerlNG => field ??= DialectTables.PerlNG();

    /// <summary>Oniguruma's reading of Java's dialect.</summary>
    public static RegexpSyntax Java => field ??= DialectTables.Java();

    /// <summary>Oniguruma's reading of Python's dialect.</summary>
    public static RegexpSyntax Python => field ??= DialectTables.Python();

    /// <summary>POSIX's basic regular expressions.</summary>
    public static RegexpSyntax PosixBasic => field ??= DialectTables.PosixBasic();

    /// <summary>POSIX's extended regular expressions.</summary>
    public static RegexpSyntax PosixExtended => field ??= DialectTables.PosixExtended();

    /// <summary>The dialect of grep.</summary>
    public static RegexpSyntax Grep => field ??= DialectTables.Grep();

    /// <summary>The dialect of Emacs.</summary>
    public static RegexpSyntax Emacs => field ??= DialectTables.Emacs();

    /// <summary>The dialect of GNU's regex library.</summary>
    public static RegexpSyntax GnuRegex => field ??= DialectTables.GnuRegex();

    /// <summary>Plain text: every character stands for itself.</summary>
    public static RegexpSyntax AsIs => field ??= DialectTables.AsIs();

    /// <summary>The dialect of PCRE2 10.47 in UTF mode, which PHP, nginx and many others use.</summary>
    public static RegexpSyntax Pcre => field ??= DialectTables.Pcre();

    /// <summary>The built-in dialects.</summary>
    public static IReadOnlyList<RegexpSyntax> All =>
        [Ruby, Oniguruma, Perl, PerlNG, Java, Python, PosixBasic, PosixExtended, Grep, Emacs, GnuRegex, AsIs, Pcre];

    /// <summary>The name; for a built-in dialect, as Oniguruma spells it.</summary>
    public string Name { get; init; }

    /// <summary>The constructs that the dialect knows.</summary>
    public SyntaxOperators Operators { get; init; }

    /// <summary>How the dialect reads them.</summary>
    public SyntaxBehaviors Behaviors { get; init; }

    /// <summary>The options that every pattern starts with.</summary>
    public RegexpOptions Options { get; init; }

    /// <summary>The escape character, and any extra characters that act as operators.</summary>
    public MetaCharacters MetaCharacters { get; init; } = MetaCharacters.Default;

    /// <summary>What ends a line; a line feed in every built-in dialect.</summary>
    public NewlineConvention Newline { get; init; }

    internal DialectFamily Family { get; }

    internal FamilyRules Rules => new(Family);

    /// <summary>Whether PCRE's rules hold: for escapes, classes, groups, calls, case and empty loops.</summary>
    internal bool IsPcre => Family is DialectFamily.Pcre;

    /// <summary>Whether the API treats it as Ruby's, in its encodings and its written forms. The parser asks <see cref="Rules"/>.</summary>
    internal bool IsRuby => Family is DialectFamily.Ruby;

    /// <summary>The built-in dialect with a name, ignoring case, <c>_</c> and <c>-</c>; <see langword="null"/> if none.</summary>
    /// <param name="name">A name such as <c>Perl_NG</c> or <c>posixbasic</c>.</param>
    public static RegexpSyntax? Find(string name)
    {
        string wanted = Compact(name ?? throw new ArgumentNullException(nameof(name)));
        return All.FirstOrDefault(syntax => string.Equals(Compact(syntax.Name), wanted, StringComparison.OrdinalIgnoreCase));

        static string Compact(string text) => text.Replace("_", "").Replace("-", "");
    }

    /// <summary>The dialect's name.</summary>
    public override string ToString() => Name;

    internal bool Has(SyntaxOperators operators) => (Operators & operators) != 0;

    internal bool Has(SyntaxBehaviors behaviors) => (Behaviors & behaviors) != 0;
}
