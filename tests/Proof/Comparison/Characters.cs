using System.Buffers;
using System.Text;

namespace RubyRegex.Tests.Proof.Comparison;

/// <summary>A subject as the runtime decodes it, so that the engine's own decoders are not taken on trust.</summary>
/// <param name="Codes">The code points. A unit that belongs to no character stands alone, negated.</param>
/// <param name="Offsets">Where each character starts, and last the subject's length.</param>
internal sealed record Characters(int[] Codes, int[] Offsets)
{
    public static Characters Of<TUnit>(TUnit[] text)
    {
        (List<int> codes, List<int> offsets) = ([], [0]);
        for (int offset = 0; offset < text.Length; offsets.Add(offset))
        {
            (int code, int width) = text is char[] chars ? Read(chars, offset) : Read((byte[])(object)text, offset);
            codes.Add(code);
            offset += width;
        }

        return new([.. codes], [.. offsets]);
    }

    private static (int Code, int Width) Read(char[] text, int offset) =>
        Rune.DecodeFromUtf16(text.AsSpan(offset), out Rune rune, out int width) == OperationStatus.Done
            ? (rune.Value, width)
            : (-text[offset], 1);

    private static (int Code, int Width) Read(byte[] text, int offset) =>
        Rune.DecodeFromUtf8(text.AsSpan(offset), out Rune rune, out int width) == OperationStatus.Done
            ? (rune.Value, width)
            : (-text[offset], 1);
}
