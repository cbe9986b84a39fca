using System.Globalization;
using System.Text;

namespace RubyRegex.Conformance;

/// <summary>Reads the JSON that cases are made of, whose only numbers are integers, on any runtime and without reflection.</summary>
internal sealed class JsonReader
{
    private const int MaxDepth = 64;

    private readonly string _text;
    private int _position;

    private JsonReader(string text) => _text = text;

    /// <exception cref="FormatException">The text is not one JSON value.</exception>
    public static object? Parse(string text)
    {
        var reader = new JsonReader(text);
        object? value = reader.ReadValue(depth: 0);
        reader.SkipSpace();
        return reader._position == text.Length ? value : throw reader.Expected("the end of the line");
    }

    private object? ReadValue(int depth)
    {
        if (depth > MaxDepth)
        {
            throw Expected("less nesting");
        }

        return Take("\"") ? ReadRestOfString()
            : Take("[") ? ReadRestOfArray(depth)
            : Take("{") ? ReadRestOfObject(depth)
            : Take("null") ? null
            : Take("true") ? true
            : Take("false") ? false
            : ReadInteger();
    }

    private List<object?> ReadRestOfArray(int depth)
    {
        List<object?> items = [];
        for (bool more = !Take("]"); more; more = HasMoreBefore("]"))
        {
            items.Add(ReadValue(depth + 1));
        }

        return items;
    }

    private JsonObject ReadRestOfObject(int depth)
    {
        var members = new JsonObject();
        for (bool more = !Take("}"); more; more = HasMoreBefore("}"))
        {
            string name = Take("\"") ? ReadRestOfString() : throw Expected("a name");
            members[name] = Take(":") ? ReadValue(depth + 1) : throw Expected("':'");
        }

        return members;
    }

    private bool HasMoreBefore(string closer) => Take(",") || (Take(closer) ? false : throw Expected($"',' or '{closer}'"));

    private string ReadRestOfString()
    {
        var value = new StringBuilder();
        for (char next = ReadChar(); next != '"'; next = ReadChar())
        {
            value.Append(next == '\\' ? ReadEscape() : next);
        }

        return value.ToString();
    }

    private char ReadEscape() => ReadChar() switch
    {
        'b' => '\b',
        'f' => '\f',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'u' => (char)Convert.ToUInt16(new string([ReadChar(), ReadChar(), ReadChar(), ReadChar()]), 16),
        ('"' or '\\' or '/') and var itself => itself,
        _ => throw Expected("an escape"),
    };

    private long ReadInteger()
    {
        var digits = new StringBuilder();
        while (_position < _text.Length && _text[_position] is '-' or (>= '0' and <= '9'))
        {
            digits.Append(_text[_position++]);
        }

        bool isInteger = long.TryParse(digits.ToString(), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value);
        return isInteger ? value : throw Expected("a value");
    }

    private char ReadChar() => _position < _text.Length ? _text[_position++] : throw Expected("the rest of a string");

    private bool Take(string token)
    {
        SkipSpace();
        bool found = string.CompareOrdinal(_text, _position, token, 0, token.Length) == 0;
        _position += found ? token.Length : 0;
        return found;
    }

    private void SkipSpace()
    {
        while (_position < _text.Length && _text[_position] is ' ' or '\t' or '\r' or '\n')
        {
            _position++;
        }
    }

    private FormatException Expected(string what) => new($"expected {what} at column {_position + 1}");
}
