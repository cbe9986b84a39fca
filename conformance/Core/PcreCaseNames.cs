namespace RubyRegex.Conformance;

/// <summary>What the names in PCRE's cases stand for; <see langword="null"/> for any other.</summary>
internal static class PcreCaseNames
{
    /// <summary>The search option that asks for a match at the start alone.</summary>
    public const string Anchored = "ANCHORED";

    public static RegexpOptions? CompileOption(object? name) => name switch
    {
        "CASELESS" => RegexpOptions.IgnoreCase,
        "MULTILINE" => RegexpOptions.NegateSingleline,
        "DOTALL" => RegexpOptions.Multiline,
        "EXTENDED" => RegexpOptions.Extended,
        "DUPNAMES" => RegexpOptions.DuplicateNames,
        "UCP" => RegexpOptions.UnicodeProperties,
        "UNGREEDY" => RegexpOptions.Ungreedy,
        Anchored => RegexpOptions.Anchored,
        "DOLLAR_ENDONLY" => RegexpOptions.DollarEndOnly,
        "FIRSTLINE" => RegexpOptions.FirstLine,
        "NO_AUTO_CAPTURE" => RegexpOptions.DontCaptureGroup,
        "NO_AUTO_POSSESS" or "NO_START_OPTIMIZE" => RegexpOptions.None,
        _ => null,
    };

    public static SearchOptions? SearchOption(object? name) => name switch
    {
        "NOTBOL" => SearchOptions.NotBeginOfLine,
        "NOTEOL" => SearchOptions.NotEndOfLine,
        "NOTEMPTY" => SearchOptions.NotEmpty,
        "NOTEMPTY_ATSTART" => SearchOptions.NotEmptyAtStart,
        Anchored => SearchOptions.None,
        _ => null,
    };

    public static NewlineConvention? Newline(object? name) => name switch
    {
        "LF" => NewlineConvention.Lf,
        "CR" => NewlineConvention.Cr,
        "CRLF" => NewlineConvention.CrLf,
        "ANYCRLF" => NewlineConvention.AnyCrLf,
        "ANY" => NewlineConvention.Any,
        "NUL" => NewlineConvention.Nul,
        _ => null,
    };
}
