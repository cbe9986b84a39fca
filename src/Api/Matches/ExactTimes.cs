using System.Globalization;
using System.Runtime.CompilerServices;

namespace RubyRegex.Api;

/// <summary>Reads dates, times and durations by a format, whatever the machine's culture and time zone.</summary>
internal static class ExactTimes
{
    private const DateTimeStyles Spaces = DateTimeStyles.AllowWhiteSpaces;

    // A log's clock may be ahead of this one. And 29 February, or a date with its day of the week, can be so many years back.
    private const int DaysAhead = 7, YearsBack = 12;

    private const int YearDigits = 4, StackChars = 128;

    public static bool TryRead<T>(ReadOnlySpan<char> text, string format, out T? value)
    {
#if NET
        ReadOnlySpan<char> input = text;
#else
        string input = text.ToString();
#endif
        CultureInfo culture = CultureInfo.InvariantCulture;
        value = default;

        // These formats spell UTC out as plain text.
        DateTimeStyles zone = DateTimeStyles.AdjustToUniversal | (format is "r" or "R" or "u" ? DateTimeStyles.AssumeUniversal : 0);
        return typeof(T) == typeof(DateTimeOffset)
            ? DateTimeOffset.TryParseExact(
                input, format, culture, Spaces | DateTimeStyles.AssumeUniversal, out Unsafe.As<T?, DateTimeOffset>(ref value))
            : typeof(T) == typeof(DateTime)
            ? DateTime.TryParseExact(
                input, format, culture, Spaces | zone, out Unsafe.As<T?, DateTime>(ref value))
#if NET
            : typeof(T) == typeof(DateOnly) ? DateOnly.TryParseExact(input, format, culture, Spaces, out Unsafe.As<T?, DateOnly>(ref value))
            : typeof(T) == typeof(TimeOnly) ? TimeOnly.TryParseExact(input, format, culture, Spaces, out Unsafe.As<T?, TimeOnly>(ref value))
#endif
            : typeof(T) == typeof(TimeSpan) && TimeSpan.TryParseExact(input, format, culture, out Unsafe.As<T?, TimeSpan>(ref value));
    }

    /// <summary>Reads a date that has no year, by a format that begins with one, as the latest that is not far in the future.</summary>
    public static bool TryReadRecent<T>(ReadOnlySpan<char> text, string format, DateTime now, out T? value)
    {
        int length = YearDigits + 1 + text.Length;
        Span<char> dated = (length <= StackChars ? stackalloc char[StackChars] : new char[length]).Slice(0, length);
        dated[YearDigits] = ' ';
        text.CopyTo(dated.Slice(YearDigits + 1));
        DateTime latest = now.AddDays(DaysAhead);
        for (int year = latest.Year; year >= latest.Year - YearsBack; year--)
        {
            for (int digit = YearDigits - 1, rest = year; digit >= 0; digit--, rest /= 10)
            {
                dated[digit] = (char)('0' + (rest % 10));
            }

            if (TryRead(dated, format, out value) && DateOf(value) <= latest)
            {
                return true;
            }
        }

        value = default;
        return false;
    }

    private static DateTime DateOf<T>(T value) =>
#if NET
        typeof(T) == typeof(DateOnly) ? Unsafe.As<T, DateOnly>(ref value).ToDateTime(default) :
#endif
        typeof(T) == typeof(DateTime) ? Unsafe.As<T, DateTime>(ref value) : Unsafe.As<T, DateTimeOffset>(ref value).UtcDateTime;
}
