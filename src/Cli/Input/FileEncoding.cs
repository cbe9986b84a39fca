using System.Text;

namespace RubyRegex.Cli;

/// <summary>A file's encoding. UTF-8 is searched as it is, and any other is converted to it a block at a time.</summary>
internal sealed class FileEncoding
{
    private const int Utf8CodePage = 65001;
    private const int Utf16CodePage = 1200, Utf16BigEndianCodePage = 1201;
    private const int Utf32CodePage = 12000, Utf32BigEndianCodePage = 12001;

    private readonly Encoding _strict;
    private readonly Encoding _lenient;

    private FileEncoding(int codePage)
    {
        _strict = Encoding.GetEncoding(codePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        _lenient = Encoding.GetEncoding(codePage, EncoderFallback.ReplacementFallback, new DecoderReplacementFallback("\uFFFD"));
        Newline = _strict.GetBytes("\n");
    }

    /// <summary>UTF-8, for a file of which nobody has said what it is.</summary>
    public static FileEncoding Assumed { get; } = new(Utf8CodePage);

    public string Name => _strict.WebName.ToUpperInvariant();

    /// <summary>Whether each byte is a character and is searched as it is: Ruby's BINARY.</summary>
    public bool IsBytes { get; private init; }

    /// <summary>Whether the file's bytes are searched as they are.</summary>
    public bool IsDirect => _strict.CodePage == Utf8CodePage;

    /// <summary>A line feed, whose length is also that of a code unit.</summary>
    public byte[] Newline { get; }

    /// <summary>Finds an encoding by any name that .NET or Ruby has for it, in any case and with or without - and _.</summary>
    public static FileEncoding Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string wanted = Compact(name);
        RubyEncoding? ruby = RubyEncoding.All.FirstOrDefault(encoding => encoding.Names.Any(known => Compact(known) == wanted));
        if (ruby == RubyEncoding.Binary)
        {
            return new(Utf8CodePage) { IsBytes = true };
        }

        IEnumerable<string> names = [name, .. ruby?.Names ?? [], wanted];
        return names.Concat(DotNetNames().Where(known => Compact(known) == wanted)).Select(CodePageOf).FirstOrDefault(page => page > 0)
            is > 0 and int found
            ? new FileEncoding(found)
            : throw new UsageException(
                $"unknown encoding '{name}'. Some known ones: UTF-8, UTF-16LE, Windows-1252, ISO-8859-1, Shift_JIS, GBK, binary.");
    }

    /// <summary>The encoding that a byte-order mark at the start of a file declares, and the mark's length.</summary>
    public static (FileEncoding Format, int MarkLength)? Declared(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (new(Utf8CodePage), 3),
        [0xFF, 0xFE, 0, 0, ..] => (new(Utf32CodePage), 4),
        [0, 0, 0xFE, 0xFF, ..] => (new(Utf32BigEndianCodePage), 4),
        [0xFF, 0xFE, ..] => (new(Utf16CodePage), 2),
        [0xFE, 0xFF, ..] => (new(Utf16BigEndianCodePage), 2),
        _ => null,
    };

    /// <summary>Whether more bytes could turn these into a byte-order mark, or into a longer one.</summary>
    public static bool MayBeginMark(ReadOnlySpan<byte> start) =>
        start is [] or [0xEF] or [0xEF, 0xBB] or [0xFE] or [0xFF] or [0xFF, 0xFE] or [0xFF, 0xFE, 0] or [0] or [0, 0] or [0, 0, 0xFE];

    /// <summary>Converts to UTF-8, and says where in the result the first invalid bytes are; -1 when there are none.</summary>
    public (ReadOnlyMemory<byte> Text, int FirstInvalid) Decode(ReadOnlyMemory<byte> raw)
    {
        if (IsDirect)
        {
            return (raw, IsBytes || System.Text.Unicode.Utf8.IsValid(raw.Span) ? -1 : FirstInvalidUtf8(raw.Span));
        }

        try
        {
            return (Encoding.UTF8.GetBytes(_strict.GetString(raw.Span)), -1);
        }
        catch (DecoderFallbackException)
        {
            byte[] text = Encoding.UTF8.GetBytes(DecodeLeniently(raw.Span));
            return (text, Math.Max(0, text.AsSpan().IndexOf("\uFFFD"u8)));
        }
    }

    /// <summary>Converts from UTF-8.</summary>
    /// <exception cref="InvalidDataException">The encoding lacks one of the characters.</exception>
    public ReadOnlySpan<byte> Encode(ReadOnlySpan<byte> text)
    {
        if (IsDirect)
        {
            return text;
        }

        string characters = Encoding.UTF8.GetString(text);
        try
        {
            // A few of .NET's encodings put a similar character for one that they lack, even when told not to.
            byte[] bytes = _strict.GetBytes(characters);
            return _lenient.GetString(bytes) == characters
                ? bytes
                : throw new InvalidDataException($"the replacement cannot be written in {Name}");
        }
        catch (EncoderFallbackException error)
        {
            string character = error.IsUnknownSurrogate() ? $"{error.CharUnknownHigh}{error.CharUnknownLow}" : $"{error.CharUnknown}";
            throw new InvalidDataException($"'{character}' cannot be written in {Name}", error);
        }
    }

    /// <summary>
    /// Whether converted text converts back to the bytes it came from: not after invalid ones, or a character with two codes.
    /// </summary>
    public bool Restores(ReadOnlySpan<byte> text, ReadOnlySpan<byte> raw) =>
        IsDirect || raw.SequenceEqual(_lenient.GetBytes(Encoding.UTF8.GetString(text)));

    /// <summary>How many bytes of the file some converted text came from.</summary>
    public int ByteCount(ReadOnlySpan<byte> text) => IsDirect ? text.Length : _lenient.GetByteCount(Encoding.UTF8.GetString(text));

    /// <summary>Goes line by line, since .NET takes a line feed after a stray lead byte for the rest of that character.</summary>
    private string DecodeLeniently(ReadOnlySpan<byte> raw)
    {
        var text = new StringBuilder();
        for (int end; Newline.Length == 1 && (end = raw.IndexOf(Newline)) >= 0; raw = raw[(end + 1)..])
        {
            text.Append(_lenient.GetString(raw[..end])).Append('\n');
        }

        return text.Append(_lenient.GetString(raw)).ToString();
    }

    private static int FirstInvalidUtf8(ReadOnlySpan<byte> text)
    {
        int index = 0;
        while (Rune.DecodeFromUtf8(text[index..], out _, out int width) == System.Buffers.OperationStatus.Done)
        {
            index += width;
        }

        return index;
    }

    private static string Compact(string name) => name.Replace("-", "").Replace("_", "").ToUpperInvariant();

    private static IEnumerable<string> DotNetNames()
    {
        foreach (EncodingInfo encoding in Encoding.GetEncodings())
        {
            yield return encoding.Name;
        }
    }

    private static int CodePageOf(string name)
    {
        try
        {
            bool isNumbered = int.TryParse(name.StartsWith("CP", StringComparison.OrdinalIgnoreCase) ? name[2..] : name, out int number);
            return (isNumbered && number > 0 ? Encoding.GetEncoding(number) : Encoding.GetEncoding(name)).CodePage;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return 0;
        }
    }
}
