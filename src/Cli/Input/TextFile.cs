namespace RubyRegex.Cli;

/// <summary>How files are read.</summary>
/// <param name="Format">The encoding of a file without a byte-order mark.</param>
/// <param name="IsAcrossLines">Whether each file is one subject, and so one block.</param>
/// <param name="TreatsBinaryAsText">Whether a NUL is a character like any other.</param>
internal sealed record ReadingSettings(FileEncoding Format, bool IsAcrossLines, bool TreatsBinaryAsText);

/// <summary>One input, read a block at a time. This is the one place that knows how people's files differ from clean UTF-8.</summary>
internal sealed class TextFile : IDisposable
{
    private const int SampleLength = 512;

    private readonly Stream _stream;
    private readonly BlockReader _reader;
    private readonly ReadingSettings _settings;
    private readonly TextBlock _block = new();
    private long _offset;
    private bool _hasWarned;

    public TextFile(string name, Stream stream, ReadingSettings settings)
    {
        (Name, _stream, _settings) = (name, stream, settings);
        _reader = new BlockReader(stream, settings.Format, settings.IsAcrossLines);
        _offset = _reader.Mark.Length;
        if (Format.Newline.Length == 1 && _reader.Head.Span.Contains((byte)0))
        {
            IsBinary = _reader.CutsAtNul = !settings.TreatsBinaryAsText;
            if (GuessUtf16(_reader.Head.Span) is { } guess)
            {
                Warn($"looks like {guess} without a byte-order mark; if it is, add --encoding {guess}");
            }
        }
    }

    public string Name { get; }

    public FileEncoding Format => _reader.Format;

    /// <summary>The byte-order mark; empty when there is none.</summary>
    public ReadOnlySpan<byte> Mark => _reader.Mark;

    /// <summary>Whether a NUL has been seen so far.</summary>
    public bool IsBinary { get; private set; }

    /// <summary>The next block, valid until the next call; <see langword="null"/> at the end.</summary>
    public TextBlock? Read()
    {
        ReadOnlyMemory<byte> raw = _reader.Read();
        if (raw.IsEmpty)
        {
            return null;
        }

        (ReadOnlyMemory<byte> decoded, int firstInvalid) = IsBinary && Format.IsUtf8 ? (raw, -1) : Format.Decode(raw);
        _block.Fill(raw, decoded, _offset);
        _offset += raw.Length;
        IsBinary = _reader.CutsAtNul |= !_settings.TreatsBinaryAsText && decoded.Span.Contains((byte)0);
        if (firstInvalid >= 0 && !IsBinary)
        {
            long line = _block.FirstLine + decoded.Span[..firstInvalid].Count((byte)'\n');
            Warn($"line {line} is not valid {Format.Name}, so matches may be missed; name its encoding, as in --encoding Windows-1252");
        }

        return _block;
    }

    public void Dispose() => _stream.Dispose();

    /// <summary>In UTF-16, ASCII has a NUL beside each character, and always on the same side.</summary>
    private static string? GuessUtf16(ReadOnlySpan<byte> head)
    {
        Span<int> nuls = [0, 0];
        int length = Math.Min(head.Length, SampleLength);
        for (int index = 0; index < length; index++)
        {
            nuls[index % 2] += head[index] == 0 ? 1 : 0;
        }

        bool hasLittleEndianSpace = head.IndexOf("\n\0"u8) >= 0 || head.IndexOf(" \0"u8) >= 0 || nuls[1] > length / 4;
        bool hasBigEndianSpace = head.IndexOf("\0\n"u8) >= 0 || head.IndexOf("\0 "u8) >= 0 || nuls[0] > length / 4;
        return nuls[1] > 8 * nuls[0] && hasLittleEndianSpace ? "UTF-16LE" : nuls[0] > 8 * nuls[1] && hasBigEndianSpace ? "UTF-16BE" : null;
    }

    private void Warn(string message)
    {
        if (!_hasWarned)
        {
            _hasWarned = true;
            Messages.Write($"{Name}: {message}");
        }
    }
}
