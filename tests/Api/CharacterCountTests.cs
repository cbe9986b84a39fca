using RubyRegex.Api;
using RubyRegex.Tests.Proof;

namespace RubyRegex.Tests.Api;

public class CharacterCountTests
{
    // The edges of every range of first and later bytes.
    private static readonly byte[] EdgeBytes =
    [
        0x00, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF,
        0xE0, 0xE1, 0xEC, 0xED, 0xEE, 0xEF, 0xF0, 0xF1, 0xF3, 0xF4, 0xF5, 0xFF,
    ];

    private static readonly char[] EdgeChars =
        ['a', '\x7F', '\x80', '\u07FF', '\u0800', '\uD7FF', '\uD800', '\uDBFF', '\uDC00', '\uDFFF', '\uFFFF'];

    [Fact]
    public void Counting_bytes_by_blocks_agrees_with_reading_each_character() =>
        Effort.Check(300, random => random.GetItems(EdgeBytes, random.Next(3_000)), _ => [], FindFault);

    [Fact]
    public void Counting_chars_by_blocks_agrees_with_reading_each_character() =>
        Effort.Check(300, random => random.GetItems(EdgeChars, random.Next(3_000)), _ => [], FindFault);

    private static string? FindFault<TUnit>(TUnit[] units)
    {
        TextView<TUnit> text = TextView.Of<TUnit>(units);
        for (TextPosition next = default; next.Units < text.Length;)
        {
            next = text.Advance(next, Measure.Characters, next.Characters + 1);
            foreach (Measure measure in next.Characters % 37 == 0 || next.Units == text.Length ? Enum.GetValues<Measure>() : [])
            {
                if (text.Advance(default, measure, next[measure]) is var counted && counted != next)
                {
                    return $"by {measure}: expected {next}, got {counted}";
                }
            }
        }

        return null;
    }
}
