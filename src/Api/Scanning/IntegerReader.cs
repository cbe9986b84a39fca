using System.Numerics;

namespace RubyRegex.Api;

/// <summary>Reads the integers of <c>StringScanner#scan_integer</c>.</summary>
internal static class IntegerReader
{
    // So many digits fit in a long in base 16, and so in base 10.
    private const int LongDigits = 15;

    /// <summary>The integer at an index and its length, which is 0 when there is none.</summary>
    public static (BigInteger Value, int Length) Read<TUnit>(TextView<TUnit> text, int index, int radix)
    {
        int sign = UnitAt(text, index);
        int start = sign is '+' or '-' ? index + 1 : index;
        if (radix == 16 && UnitAt(text, start) == '0' && UnitAt(text, start + 1) == 'x' && DigitOf(UnitAt(text, start + 2)) < radix)
        {
            start += 2;
        }

        int end = start;
        while (DigitOf(UnitAt(text, end)) < radix)
        {
            end++;
        }

        BigInteger magnitude = ValueOf(text, start, end, radix);
        return (sign == '-' ? -magnitude : magnitude, end > start ? end - index : 0);
    }

    /// <summary>Halving keeps a very long number from costing a multiplication of the whole for each digit.</summary>
    private static BigInteger ValueOf<TUnit>(TextView<TUnit> text, int start, int end, int radix)
    {
        if (end - start > LongDigits)
        {
            int middle = start + ((end - start) / 2);
            return (ValueOf(text, start, middle, radix) * BigInteger.Pow(radix, end - middle)) + ValueOf(text, middle, end, radix);
        }

        long value = 0;
        for (int i = start; i < end; i++)
        {
            value = (value * radix) + DigitOf(text.UnitAt(i));
        }

        return value;
    }

    private static int UnitAt<TUnit>(TextView<TUnit> text, int index) => index < text.Length ? text.UnitAt(index) : -1;

    private static int DigitOf(int unit) => unit switch
    {
        >= '0' and <= '9' => unit - '0',
        >= 'a' and <= 'f' => unit - 'a' + 10,
        >= 'A' and <= 'F' => unit - 'A' + 10,
        _ => int.MaxValue,
    };
}
