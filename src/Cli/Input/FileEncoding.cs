using System.Text;

namespace RubyRegex.Cli;

/// <summary>A file's encoding. UTF-8 is searched as it is, and any other is converted to it a block at a time.</summary>
internal sealed class FileEncoding
{
    private readonly Encoding _strict;
    private readonly Encoding _lenient;

    private FileEncoding(int codePage)
    {
        _strict = Encoding.GetEncoding(codePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        _lenient = Encoding.GetEncoding(codePage, EncoderFallback.ReplacementFallback, new DecoderReplacementFallback("\uFFFD"));
        Newline = _lenient.GetBytes("\n");
        if (_lenient.GetString(Newline) != "\n")
        {
            throw new UsageException($"{Name} has no line feed, so its files cannot be read; convert them to UTF-8 first");
        }
    }

    /// <summary>UTF-8, for a file of which nobody has said what it is.</summary>
    public static FileEncoding Assumed { get; } = new(CodePage.Utf8);

    public string Name => _strict.WebName.ToUpperInvariant();

    /// <summary>Whether each byte is a character and is searched as it is: Ruby's BINARY.</summary>
    public bool IsBytes { get; private init; }

    /// <summary>Whether the file's bytes are searched as they are.</summary>
    public bool IsDirect => _strict.CodePage == CodePage.Utf8;

    /// <summary>Whether a piece of converted text tells how many bytes it came from.</summary>
    public bool CountsBytes => !CodePage.HasShifts(_strict.CodePage);

    /// <summary>Whether that holds for invalid bytes too, and they count as one character for each code unit.</summary>
    public bool CountsInvalidBytes => _strict.IsSingleByte || CodePage.IsUnicode(_strict.CodePage);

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
            return new(CodePage.Utf8) { IsBytes = true };
        }

        IEnumerable<string> names = [name, .. ruby?.Names ?? [], wanted];
        return names.Concat(DotNetNames().Where(known => Compact(known) == wanted)).Select(CodePage.Named).FirstOrDefault(page => page > 0)
            is > 0 and int found
            ? new FileEncoding(found)
            : throw new UsageException(
                $"unknown encoding '{name}'. Some known ones: UTF-8, UTF-16LE, Windows-1252, ISO-8859-1, Shift_JIS, GBK, binary.");
    }

    /// <summary>The encoding that a byte-order mark at the start of a file declares, and the mark's length.</summary>
    public static (FileEncoding Format, int MarkLength)? Declared(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (new(CodePage.Utf8), 3),
        [0xFF, 0xFE, 0, 0, ..] => (new(CodePage.Utf32), 4),
        [0, 0, 0xFE, 0xFF, ..] => (new(CodePage.Utf32BigEndian), 4),
        [0xFF, 0xFE, ..] => (new(CodePage.Utf16), 2),
        [0xFE, 0xFF, ..] => (new(CodePage.Utf16BigEndian), 2),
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

        (string text, int firstInvalid) = DecodeToChars(raw.Span);
        text = Correct(text);
        if (!CodePage.HasPrivateUse(_strict.CodePage)
            && text.AsSpan(0, firstInvalid < 0 ? text.Length : firstInvalid).IndexOfAnyInRange('\uE000', '\uF8FF') is >= 0 and int unknown)
        {
            firstInvalid = unknown;
        }

        return (Encoding.UTF8.GetBytes(text), firstInvalid < 0 ? -1 : Encoding.UTF8.GetByteCount(text.AsSpan(0, firstInvalid)));
    }

    /// <summary>Whether text in this encoding can have any of the characters in a range.</summary>
    public bool HoldsAny(int first, int last)
    {
        const int AtOnce = 4096;
        return CodePage.IsUnicode(_strict.CodePage)
            || Enumerable.Range(first, Math.Max(0, Math.Min(last, 0x10FFFF) - first + 1)).Where(Rune.IsValid).Chunk(AtOnce).Any(codes =>
                Correct(_lenient.GetString(_lenient.GetBytes(Correct(string.Concat(codes.Select(char.ConvertFromUtf32))))))
                    .EnumerateRunes().Any(rune => rune.Value >= first && rune.Value <= last));
    }

    /// <summary>Names a character that the encoding lacks, and the one that it has instead, if there is one.</summary>
    public string DescribeMissing(int code) =>
        $"{Name} has no {Quote(code)}"
        + (CodePage.LookAlike(_strict.CodePage, code) is { } other ? $", but {Quote(other)} in its place" : "");

    /// <summary>Converts from UTF-8.</summary>
    /// <exception cref="InvalidDataException">The encoding lacks one of the characters.</exception>
    public ReadOnlySpan<byte> Encode(ReadOnlySpan<byte> text)
    {
        if (IsDirect)
        {
            return text;
        }

        string characters = ToDotNet(text);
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
            int code = error.IsUnknownSurrogate()
                ? char.ConvertToUtf32(error.CharUnknownHigh, error.CharUnknownLow)
                : Correct($"{error.CharUnknown}")[0];
            string advice = CodePage.LookAlike(_strict.CodePage, code) is { } other ? $", which has {Quote(other)} in its place" : "";
            throw new InvalidDataException($"'{char.ConvertFromUtf32(code)}' cannot be written in {Name}{advice}", error);
        }
    }

    /// <summary>
    /// Whether converted text converts back to the bytes it came from: not after invalid ones, or a character with two codes.
    /// </summary>
    public bool Restores(ReadOnlySpan<byte> text, ReadOnlySpan<byte> raw) =>
        IsDirect || raw.SequenceEqual(_lenient.GetBytes(ToDotNet(text)));

    /// <summary>How many bytes of the file some converted text came from.</summary>
    public int ByteCount(ReadOnlySpan<byte> text) => IsDirect ? text.Length : _lenient.GetByteCount(ToDotNet(text));

    private string Correct(string text) => CodePage.Correct(_strict.CodePage, text);

    private string ToDotNet(ReadOnlySpan<byte> text) => Correct(Encoding.UTF8.GetString(text));

    private (string Text, int FirstInvalid) DecodeToChars(ReadOnlySpan<byte> raw)
    {
        try
        {
            return (_strict.GetString(raw), -1);
        }
        catch (DecoderFallbackException)
        {
            string text = DecodeLeniently(raw);
            return (text, Math.Max(0, text.IndexOf('\uFFFD')));
        }
    }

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

    private static string Quote(int code) => $"'{Terminal.Visible(char.ConvertFromUtf32(code))}' (U+{code:X4})";

    private static string Compact(string name) => name.Replace("-", "").Replace("_", "").ToUpperInvariant();

    private static IEnumerable<string> DotNetNames()
    {
        foreach (EncodingInfo encoding in Encoding.GetEncodings())
        {
            yield return encoding.Name;
        }
    }
}
