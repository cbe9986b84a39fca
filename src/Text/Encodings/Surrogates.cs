namespace RubyRegex.Text;

/// <summary>The pairs of 16-bit units in which UTF-16 and CESU-8 write characters beyond U+FFFF.</summary>
internal static class Surrogates
{
    public const int FirstPairedCode = 0x10000;

    private const int HighStart = 0xD800;
    private const int LowStart = 0xDC00;
    private const int End = 0xE000;
    private const int BitsEach = 10;

    public static bool IsScalar(int code) => code is (>= 0 and < HighStart) or (>= End and <= CodePoint.MaxUnicode);

    public static bool IsPair(int high, int low) => high is >= HighStart and < LowStart && low is >= LowStart and < End;

    public static int Join(int high, int low) => FirstPairedCode + ((high - HighStart) << BitsEach) + (low - LowStart);

    public static int High(int code) => HighStart + ((code - FirstPairedCode) >> BitsEach);

    public static int Low(int code) => LowStart + (code & ((1 << BitsEach) - 1));
}
