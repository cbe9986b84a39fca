using System.Globalization;
using System.Numerics;
using System.Text;

namespace RubyRegex.Api;

/// <summary>Ruby's <c>to_i</c> and <c>to_f</c>, by which Logstash converts a field: the number that a text starts with, or 0.</summary>
internal ref struct LeadingNumber(string text)
{
    private static readonly char[] Spaces = [' ', '\t', '\n', '\v', '\f', '\r'];

    private readonly StringBuilder _number = new();
    private ReadOnlySpan<char> _rest = text.TrimStart(Spaces).AsSpan();

    /// <summary>A <see cref="long"/>, or a <see cref="BigInteger"/> if it needs one.</summary>
    public static object Integer(string text)
    {
        var reader = new LeadingNumber(text);
        reader.Take('+', '-');
        reader._rest = reader._rest.Slice(reader._rest is ['0', 'd' or 'D', >= '0' and <= '9', ..] ? 2 : 0);
        reader.TakeDigits();
        BigInteger value = IntegerReader.Read(Subject.Of(reader._number.ToString()).View, 0, radix: 10).Value;
        return value >= long.MinValue && value <= long.MaxValue ? (long)value : (object)value;
    }

    public static double Float(string text)
    {
        var reader = new LeadingNumber(text);
        reader.Take('+', '-');
        bool hasDigits = reader.TakeDigits();
        hasDigits |= reader.Take('.', '.') && reader.TakeDigits();

        int mantissaLength = reader._number.Length;
        if (reader.Take('e', 'E'))
        {
            reader.Take('+', '-');
            reader._number.Length = reader.TakeDigits() ? reader._number.Length : mantissaLength;
        }

        // .NET Framework fails on a number that is too large, where Ruby and .NET give infinity.
        return !hasDigits ? 0
            : double.TryParse(reader._number.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value
            : reader._number[0] == '-' ? double.NegativeInfinity
            : double.PositiveInfinity;
    }

    private bool Take(char one, char other)
    {
        if (_rest.IsEmpty || (_rest[0] != one && _rest[0] != other))
        {
            return false;
        }

        _number.Append(_rest[0]);
        _rest = _rest.Slice(1);
        return true;
    }

    // One underscore may stand between two digits.
    private bool TakeDigits()
    {
        int before = _number.Length;
        while (_rest is [>= '0' and <= '9', ..])
        {
            _number.Append(_rest[0]);
            _rest = _rest.Slice(_rest is [_, '_', >= '0' and <= '9', ..] ? 2 : 1);
        }

        return _number.Length > before;
    }
}
