namespace RubyRegex.Syntax;

/// <summary>Whose rules a dialect follows where its table is silent.</summary>
/// <remarks>Each is a type, since an AOT compiler leaves out the code behind a test for a type that the program never makes.</remarks>
internal abstract class DialectFamily
{
    private DialectFamily()
    {
    }

    public sealed class Ruby : DialectFamily
    {
        public static readonly Ruby Instance = new();
    }

    public sealed class Oniguruma : DialectFamily
    {
        public static readonly Oniguruma Instance = new();
    }

    public sealed class Pcre : DialectFamily
    {
        public static readonly Pcre Instance = new();
    }
}
