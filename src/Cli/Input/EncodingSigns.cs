namespace RubyRegex.Cli;

/// <summary>Recognises the encodings in which a file can be valid UTF-8, and yet its ASCII bytes are not ASCII characters.</summary>
internal static class EncodingSigns
{
    private const int SampleLength = 512;
    private const byte Escape = 0x1B;

    /// <summary>In UTF-16 and UTF-32, ASCII has NULs beside each character, and always on the same side.</summary>
    public static string? GuessWide(ReadOnlySpan<byte> head)
    {
        Span<int> nuls = [0, 0, 0, 0];
        int length = Math.Min(head.Length, SampleLength);
        for (int index = 0; index < length; index++)
        {
            nuls[index % 4] += head[index] == 0 ? 1 : 0;
        }

        (int even, int odd, int units) = (nuls[0] + nuls[2], nuls[1] + nuls[3], length / 4);
        bool hasLittleEndianSpace = head.IndexOf("\n\0"u8) >= 0 || head.IndexOf(" \0"u8) >= 0 || odd > units;
        bool hasBigEndianSpace = head.IndexOf("\0\n"u8) >= 0 || head.IndexOf("\0 "u8) >= 0 || even > units;
        return odd > 8 * even && hasLittleEndianSpace ? "UTF-16LE"
            : even > 8 * odd && hasBigEndianSpace ? "UTF-16BE"
            : nuls[3] == units && nuls[2] > units / 2 && nuls[0] <= units / 8 ? "UTF-32LE"
            : nuls[0] == units && nuls[1] > units / 2 && nuls[3] <= units / 8 ? "UTF-32BE"
            : null;
    }

    /// <summary>ISO-2022 announces each set of other characters with an escape sequence. Those that terminals use are left out.</summary>
    public static string? GuessShifted(ReadOnlySpan<byte> text)
    {
        for (int index; (index = text.IndexOf(Escape)) >= 0;)
        {
            text = text[(index + 1)..];
            switch (text)
            {
                case [(byte)'$', (byte)')', (byte)'C', ..]:
                    return "ISO-2022-KR";
                case [(byte)'$', (byte)'@' or (byte)'B', ..] or [(byte)'(', (byte)'I' or (byte)'J', ..]:
                    return "ISO-2022-JP";
                case [(byte)'$', (byte)'A' or (>= (byte)'(' and <= (byte)'+'), ..] or [(byte)'.', (byte)'A' or (byte)'F', ..]:
                    return "ISO-2022";
            }
        }

        return null;
    }
}
