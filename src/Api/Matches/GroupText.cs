using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
using System.Runtime.InteropServices;
#endif
using RubyRegex.Api;

namespace RubyRegex;

/// <summary>For generated code: reads the types whose own <c>TryParse</c> would guess, or ask the machine's clock and time zone.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class GroupText
{
    private const int YearDigits = 4;

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>Reads a number that can have a fraction, a date or a duration.</summary>
    /// <param name="text">A group's text.</param>
    /// <param name="value">The value.</param>
    /// <param name="cause">Why a text that the type itself would accept is refused.</param>
    /// <returns>Whether the text converts; <see langword="null"/> for any other type, which is left to its own <c>TryParse</c>.</returns>
    public static bool? TryRead<T>(ReadOnlySpan<char> text, out T? value, out string? cause)
    {
#if NET
        ReadOnlySpan<char> input = text;
#else
        string input = text.ToString();
#endif
        (value, cause) = (default, null);

        // A comma is let through here so that its refusal has a cause to give.
        const NumberStyles Real = NumberStyles.Float | NumberStyles.AllowThousands;
        if (typeof(T) == typeof(decimal))
        {
            return decimal.TryParse(input, Real, Invariant, out decimal number) &&
                Accept(number, NumberFault(text, isInfinite: false), out value, out cause);
        }

        if (typeof(T) == typeof(double))
        {
            return double.TryParse(input, Real, Invariant, out double number) &&
                Accept(number, NumberFault(text, double.IsInfinity(number)), out value, out cause);
        }

        if (typeof(T) == typeof(float))
        {
            return float.TryParse(input, Real, Invariant, out float number) &&
                Accept(number, NumberFault(text, float.IsInfinity(number)), out value, out cause);
        }

        if (typeof(T) == typeof(TimeSpan))
        {
            return TimeSpan.TryParse(input, Invariant, out TimeSpan time) && Accept(time, DurationFault(text, time), out value, out cause);
        }

        if (typeof(T) == typeof(DateTimeOffset) || typeof(T) == typeof(DateTime))
        {
            // Only the form with an offset keeps the year as it is written.
            return DateTimeOffset.TryParse(input, Invariant, DateTimeStyles.AssumeUniversal, out DateTimeOffset written) &&
                (typeof(T) == typeof(DateTimeOffset)
                    ? Accept(written, DateFault(text, written.Year), out value, out cause)
                    : DateTime.TryParse(input, Invariant, DateTimeStyles.AdjustToUniversal, out DateTime time) &&
                        Accept(time, DateFault(text, written.Year), out value, out cause));
        }

#if NET
        if (typeof(T) == typeof(DateOnly))
        {
            return DateOnly.TryParse(input, Invariant, out DateOnly date) && Accept(date, DateFault(text, date.Year), out value, out cause);
        }

        return typeof(T) == typeof(Half) ? TryReadNumber<Half, T>(text, out value, out cause)
            : typeof(T) == typeof(NFloat) ? TryReadNumber<NFloat, T>(text, out value, out cause)
            : typeof(T) == typeof(Complex) ? TryReadNumber<Complex, T>(text, out value, out cause)
            : null;
#else
        return null;
#endif
    }

    /// <summary>Reads a date, a time or a duration in a format that the build has checked.</summary>
    /// <param name="text">A group's text.</param>
    /// <param name="format">The format. If the text lacks a year, the format begins with one all the same, and a space.</param>
    /// <param name="lacksYear">Whether the text does.</param>
    /// <param name="value">The value.</param>
    public static bool TryReadExact<T>(ReadOnlySpan<char> text, string format, bool lacksYear, out T? value) =>
        lacksYear ? ExactTimes.TryReadRecent(text, format, DateTime.UtcNow, out value) : ExactTimes.TryRead(text, format, out value);

    /// <summary>Decodes the groups of a match in UTF-8, and changes their places to those in the result.</summary>
    /// <param name="text">The subject.</param>
    /// <param name="groups">The places. That of the whole match is left as it is.</param>
    /// <param name="buffer">Holds the result, if that fits.</param>
    public static ReadOnlySpan<char> Decode(scoped ReadOnlySpan<byte> text, scoped Span<MatchRange> groups, Span<char> buffer)
    {
        int bytes = 0, length = 0;
        foreach (MatchRange group in groups.Slice(1))
        {
            bytes = checked(bytes + group.Length);
        }

        buffer = bytes <= buffer.Length ? buffer : new char[bytes];
        foreach (ref MatchRange group in groups.Slice(1))
        {
            group = group.Index < 0 ? group : new(length, Spans.DecodeUtf8(text.Slice(group), buffer.Slice(length)));
            length += group.Length;
        }

        return buffer.Slice(0, length);
    }

#if NET
    private static bool TryReadNumber<TNumber, T>(ReadOnlySpan<char> text, out T? value, out string? cause)
        where TNumber : struct, INumberBase<TNumber>
    {
        (value, cause) = (default, null);
        return TNumber.TryParse(text, Invariant, out TNumber number) &&
            Accept(number, NumberFault(text, TNumber.IsInfinity(number)), out value, out cause);
    }
#endif

    private static bool Accept<TRead, T>(TRead read, string? fault, out T? value, out string? cause)
    {
        (value, cause) = (fault is null ? Unsafe.As<TRead, T>(ref read) : default, fault);
        return fault is null;
    }

    private static string? NumberFault(ReadOnlySpan<char> text, bool isInfinite) =>
        text.IndexOf(',') >= 0 ? "a comma could mark thousands or a fraction."
        : isInfinite && text.IndexOfAny("123456789".AsSpan()) >= 0 ? "it is too large."
        : null;

    /// <remarks>.NET takes <c>5</c> for five days, and <c>25:00:00</c> for 25.</remarks>
    private static string? DurationFault(ReadOnlySpan<char> text, TimeSpan time)
    {
        int first = text.IndexOf(':');
        int last = text.LastIndexOf(':');
        bool spellsDays = first >= 0 && (text.Slice(0, first).IndexOf('.') >= 0 || HasTwoColons(text.Slice(0, last)));
        return time.Days == 0 || spellsDays ? null : "it needs the form [days.]hours:minutes[:seconds], with hours under 24.";
    }

    private static bool HasTwoColons(ReadOnlySpan<char> text) => text.IndexOf(':') != text.LastIndexOf(':');

    /// <remarks>.NET takes a missing year from the clock, guesses a century, and reads <c>05.01.2024</c> as May 1.</remarks>
    private static string? DateFault(ReadOnlySpan<char> text, int year)
    {
        for (int start = 0, end = 0; start < text.Length; start = ++end)
        {
            int number = 0;
            for (; end < text.Length && text[end] is >= '0' and <= '9'; end++)
            {
                number = unchecked((number * 10) + text[end] - '0');
            }

            ReadOnlySpan<char> before = text.Slice(0, start);
            if (end - start == YearDigits && number == year && before is not [.., ':', _, _, '.' or ','])
            {
                return before.TrimEnd() is [.., >= '0' and <= '9', '.'] ? "with dots, either the day or the month could be first." : null;
            }
        }

        return "it needs a year of four digits.";
    }
}
