using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace RubyRegex.Cli;

/// <summary>Keeps the bytes of arguments that are not UTF-8, for which .NET silently puts U+FFFD.</summary>
/// <remarks>Each such byte becomes the lone surrogate U+DC00 plus its value, which no valid text holds.</remarks>
internal static class RawArguments
{
    private const char FirstEscape = '\uDC00';
    private const string OwnCommandLine = "/proc/self/cmdline";

    /// <summary>The arguments with their stray bytes escaped. Only Linux tells what those were.</summary>
    public static string[] Recover(string[] arguments)
    {
        if (!Array.Exists(arguments, argument => argument.Contains('\uFFFD')) || !File.Exists(OwnCommandLine))
        {
            return arguments;
        }

        ReadOnlySpan<byte> line = File.ReadAllBytes(OwnCommandLine).AsSpan(..^1);
        List<string> words = [];
        foreach (Range word in line.Split((byte)0))
        {
            words.Add(Escape(line[word]));
        }

        return [.. words.TakeLast(arguments.Length)];
    }

    public static bool IsText(string argument) => OperatingSystem.IsWindows() || argument == Encoding.UTF8.GetString(Bytes(argument));

    /// <summary>The bytes that were typed.</summary>
    public static byte[] Bytes(ReadOnlySpan<char> argument)
    {
        byte[] bytes = new byte[Encoding.UTF8.GetMaxByteCount(argument.Length)];
        int length = 0;
        while (true)
        {
            Utf8.FromUtf16(argument, bytes.AsSpan(length), out int read, out int written, replaceInvalidSequences: false);
            length += written;
            if (read == argument.Length)
            {
                return bytes[..length];
            }

            bytes[length++] = (byte)argument[read];
            argument = argument[(read + 1)..];
        }
    }

    private static string Escape(ReadOnlySpan<byte> word)
    {
        var text = new StringBuilder();
        while (!word.IsEmpty)
        {
            bool isValid = Rune.DecodeFromUtf8(word, out Rune rune, out int width) == OperationStatus.Done;
            text.Append(isValid ? rune.ToString() : $"{(char)(FirstEscape + word[0])}");
            word = word[(isValid ? width : 1)..];
        }

        return text.ToString();
    }
}
