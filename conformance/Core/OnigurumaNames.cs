namespace RubyRegex.Conformance;

/// <summary>What the names in Oniguruma's cases stand for; <see langword="null"/> for any other.</summary>
internal static class OnigurumaNames
{
    public static RegexpSyntax? Syntax(object? name) => RegexpSyntax.All.FirstOrDefault(syntax => syntax.Name == name as string);

    public static RegexpOptions? CompileOption(object? name) => name switch
    {
        "IGNORECASE" => RegexpOptions.IgnoreCase,
        "EXTEND" => RegexpOptions.Extended,
        "MULTILINE" => RegexpOptions.Multiline,
        "SINGLELINE" => RegexpOptions.Singleline,
        "NEGATE_SINGLELINE" => RegexpOptions.NegateSingleline,
        "FIND_LONGEST" => RegexpOptions.FindLongest,
        "FIND_NOT_EMPTY" => RegexpOptions.FindNotEmpty,
        "CAPTURE_GROUP" => RegexpOptions.CaptureGroup,
        "DONT_CAPTURE_GROUP" => RegexpOptions.DontCaptureGroup,
        "IGNORECASE_IS_ASCII" => RegexpOptions.IgnoreCaseIsAscii,
        "WORD_IS_ASCII" => RegexpOptions.WordIsAscii,
        "DIGIT_IS_ASCII" => RegexpOptions.DigitIsAscii,
        "SPACE_IS_ASCII" => RegexpOptions.SpaceIsAscii,
        "POSIX_IS_ASCII" => RegexpOptions.PosixIsAscii,
        _ => null,
    };

    public static SearchOptions? SearchOption(object? name) => name switch
    {
        "NOTBOL" => SearchOptions.NotBeginOfLine,
        "NOTEOL" => SearchOptions.NotEndOfLine,
        "NOT_BEGIN_STRING" => SearchOptions.NotBeginOfString,
        "NOT_END_STRING" => SearchOptions.NotEndOfString,
        "NOT_BEGIN_POSITION" => SearchOptions.NotBeginPosition,
        _ => null,
    };
}
