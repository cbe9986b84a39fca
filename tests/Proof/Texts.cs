using System.Buffers;
using System.Text;

namespace RubyRegex.Tests.Proof;

/// <summary>Helpers for building, encoding and printing test text.</summary>
internal static class Texts
{
    public static string Times(this string text, int count) => new StringBuilder().Insert(0, text, count).ToString();

    public static T Pick<T>(this Random random, params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    public static bool OneIn(this Random random, int count) => random.Next(count) == 0;

    /// <summary>UTF-8, in which a lone surrogate becomes the invalid byte with its low bits.</summary>
    public static byte[] ToUtf8(string text)
    {
        byte[] bytes = new byte[3 * text.Length];
        int length = 0;
        for (ReadOnlySpan<char> rest = text; !rest.IsEmpty;)
        {
            if (Rune.DecodeFromUtf16(rest, out Rune rune, out int width) == OperationStatus.Done)
            {
                length += rune.EncodeToUtf8(bytes.AsSpan(length));
            }
            else
            {
                bytes[length++] = (byte)(rest[0] | 0x80);
            }

            rest = rest[width..];
        }

        return bytes[..length];
    }

    /// <summary>A C# literal, with the middle of a long text left out.</summary>
    public static string Show(string text)
    {
        const int Kept = 100;
        return text.Length > 3 * Kept
            ? $"{Show(text[..Kept])} … {Show(text[^Kept..])} ({text.Length} chars)"
            : $"\"{string.Concat(text.Select(Escape))}\"";

        static string Escape(char unit) => unit switch
        {
            '\\' or '"' => $"\\{unit}",
            '\n' => @"\n",
            < ' ' or > '~' => $"\\u{(int)unit:X4}",
            _ => unit.ToString(),
        };
    }

    /// <summary>The text with a stretch taken out, the long stretches first.</summary>
    public static IEnumerable<string> Shorten(string text)
    {
        const int ShortText = 120;
        for (int length = text.Length; length > text.Length / ShortText * 4; length = length > 12 ? length / 2 : length - 1)
        {
            for (int start = 0; start + length <= text.Length; start += text.Length > ShortText ? length : 1)
            {
                yield return text.Remove(start, length);
            }
        }
    }
}
