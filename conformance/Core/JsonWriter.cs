using System.Collections;
using System.Globalization;
using System.Text;

namespace RubyRegex.Conformance;

/// <summary>Writes a value as one line of JSON. Equal values give equal text, so answers are compared and hashed as text.</summary>
internal static class JsonWriter
{
    public static string Write(object? value)
    {
        var output = new StringBuilder();
        Write(value, output);
        return output.ToString();
    }

    private static void Write(object? value, StringBuilder output)
    {
        switch (value)
        {
            case null:
                output.Append("null");
                break;
            case bool flag:
                output.Append(flag ? "true" : "false");
                break;
            case string text:
                WriteString(text, output);
                break;
            case KeyValuePair<string, object?> member:
                WriteString(member.Key, output);
                Write(member.Value, output.Append(':'));
                break;
            case IEnumerable items:
                WriteItems(items, output, items is JsonObject ? "{}" : "[]");
                break;
            case IFormattable number:
                output.Append(number.ToString(null, CultureInfo.InvariantCulture));
                break;
            default:
                throw new ArgumentException($"JSON has no form for {value.GetType()}.", nameof(value));
        }
    }

    private static void WriteItems(IEnumerable items, StringBuilder output, string brackets)
    {
        output.Append(brackets[0]);
        string separator = "";
        foreach (object? item in items)
        {
            Write(item, output.Append(separator));
            separator = ",";
        }

        output.Append(brackets[1]);
    }

    private static void WriteString(string text, StringBuilder output)
    {
        output.Append('"');
        for (int index = 0; index < text.Length; index++)
        {
            char next = text[index];
            bool isLoneSurrogate = char.IsSurrogate(next)
                && !char.IsSurrogatePair(text, index) && !(index > 0 && char.IsSurrogatePair(text, index - 1));
            _ = next switch
            {
                '"' or '\\' => output.Append('\\').Append(next),
                '\n' => output.Append("\\n"),
                '\r' => output.Append("\\r"),
                '\t' => output.Append("\\t"),
                _ when char.IsControl(next) || isLoneSurrogate || next is '\u2028' or '\u2029' or '\uFFFE' or '\uFFFF' =>
                    output.Append("\\u").Append(((int)next).ToString("x4", CultureInfo.InvariantCulture)),
                _ => output.Append(next),
            };
        }

        output.Append('"');
    }
}
