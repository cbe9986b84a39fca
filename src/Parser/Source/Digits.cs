namespace RubyRegex.Syntax;

/// <summary>The ASCII digits of numbers up to base 16.</summary>
internal static class Digits
{
    public const int Octal = 8;
    public const int Decimal = 10;
    public const int Hex = 16;

    /// <summary>A digit's value; for any other character, a value too large for every base.</summary>
    public static int ValueOf(int code) => code switch
    {
        >= '0' and <= '9' => code - '0',
        >= 'a' and <= 'f' => code - 'a' + Decimal,
        >= 'A' and <= 'F' => code - 'A' + Decimal,
        _ => int.MaxValue,
    };
}
