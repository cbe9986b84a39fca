using System.Collections;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace RubyRegex.Conformance;

/// <summary>
/// JSON as plain values: null, <see cref="bool"/>, <see cref="long"/>, <see cref="string"/>, lists and <see cref="JsonObject"/>.
/// Other numbers mean nothing to a case, and are kept as they were written.
/// </summary>
/// <remarks>
/// System.Text.Json reads it, but cannot write it. Stored hashes are of one exact spelling, and that writer has no option to leave
/// a character above U+FFFF unescaped, to write hex in lower case, or to keep a lone surrogate.
/// </remarks>
internal static class Json
{
    private static readonly JsonReaderOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <exception cref="FormatException">The text is not one JSON value.</exception>
    public static object? Parse(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text.Any(unit => unit < ' ') ? EscapeControls(text) : text);
        try
        {
            var reader = new Utf8JsonReader(bytes, Lenient);
            reader.Read();
            object? value = Read(ref reader);

            // This throws on anything further.
            reader.Read();
            return value;
        }
        catch (JsonException error)
        {
            int column = Encoding.UTF8.GetCharCount(bytes, 0, (int)Math.Min(error.BytePositionInLine ?? 0, bytes.Length)) + 1;
            string reason = error.Message.Split([" LineNumber:"], StringSplitOptions.None)[0];
            throw new FormatException($"invalid JSON at column {column}: {reason}", error);
        }
    }

    /// <summary>A value on one line, with each object's members in their order.</summary>
    public static string Write(object? value) => value switch
    {
        null => "null",
        bool flag => flag ? "true" : "false",
        string text => $"\"{Escape(text)}\"",
        Verbatim number => number.Text,
        JsonObject members => $"{{{string.Join(",", members.Select(member => $"{Write(member.Key)}:{Write(member.Value)}"))}}}",
        IEnumerable items => $"[{string.Join(",", items.Cast<object?>().Select(Write))}]",
        _ => ((IFormattable)value).ToString(null, CultureInfo.InvariantCulture),
    };

    /// <summary>A value in the one form that all its spellings share: members sorted, flags after their pattern, hex first.</summary>
    public static object? Normalize(object? value) => value switch
    {
        List<object?> items => items.ConvertAll(Normalize),
        JsonObject members => new JsonObject(
            from member in members.OrderBy(each => each.Key is not ("pattern" or "hex")).ThenBy(each => each.Key, StringComparer.Ordinal)
            let isHex = member is { Key: "hex", Value: string } && members.Has("encoding")
            select (member.Key, isHex ? ((string)member.Value!).ToLowerInvariant() : Normalize(member.Value))),
        _ => value,
    };

    private static object? Read(ref Utf8JsonReader reader)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.StartArray:
                List<object?> items = [];
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    items.Add(Read(ref reader));
                }

                return items;
            case JsonTokenType.StartObject:
                var members = new JsonObject();
                while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
                {
                    string name = ReadString(ref reader);
                    reader.Read();
                    members.Add(name, Read(ref reader));
                }

                return members;
            case JsonTokenType.String:
                return ReadString(ref reader);
            case JsonTokenType.Number:
                // Languages with one type of number write 1 as 1.0.
                return reader.TryGetInt64(out long integer) ? integer
                    : reader.TryGetDecimal(out decimal number) && number % 1 == 0 && Math.Abs(number) <= long.MaxValue ? (long)number
                    : new Verbatim(Encoding.UTF8.GetString(reader.ValueSpan.ToArray()));
            default:
                return reader.TokenType == JsonTokenType.Null ? null : reader.GetBoolean();
        }
    }

    private static string ReadString(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            // The reader refuses a lone surrogate. It has checked the escapes, and each of JSON's is also one of .NET's.
            return Regex.Unescape(Encoding.UTF8.GetString(reader.ValueSpan.ToArray()));
        }
    }

    /// <summary>Case files may have a tab or another control character typed straight into a string.</summary>
    private static string EscapeControls(string text) => Regex.Replace(
        text,
        @"""(?>[^""\\]+|\\.)*""",
        quoted => string.Concat(quoted.Value.Select(unit => unit < ' ' ? Escape(unit) : unit.ToString())));

    private static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        for (int index = 0; index < text.Length; index++)
        {
            char unit = text[index];
            _ = char.IsSurrogatePair(text, index) ? escaped.Append(unit).Append(text[++index])
                : char.IsControl(unit) || char.IsSurrogate(unit) || unit is '"' or '\\' or '\u2028' or '\u2029' or >= '\uFFFE'
                    ? escaped.Append(Escape(unit))
                : escaped.Append(unit);
        }

        return escaped.ToString();
    }

    private static string Escape(char unit) => "\"\\\n\r\t".IndexOf(unit) is >= 0 and var at ? $"\\{"\"\\nrt"[at]}" : $"\\u{(int)unit:x4}";

    private sealed record Verbatim(string Text);
}
