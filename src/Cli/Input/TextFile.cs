namespace RubyRegex.Cli;

/// <summary>How files are read.</summary>
/// <param name="Format">The encoding of a file without a byte-order mark.</param>
/// <param name="IsAcrossLines">Whether each file is one subject, and so one block.</param>
/// <param name="TreatsBinaryAsText">Whether a NUL is a character like any other.</param>
/// <param name="HasRawLineEnds">Whether a carriage return is.</param>
internal sealed record ReadingSettings(FileEncoding Format, bool IsAcrossLines, bool TreatsBinaryAsText, bool HasRawLineEnds);

/// <summary>One input, read a block at a time. This is the one place that knows how people's files differ from clean UTF-8.</summary>
internal sealed class TextFile
{
    private const int SampleLength = 512;

    private readonly InputFile _input;
    private readonly BlockReader _reader;
    private readonly ReadingSettings _settings;
    private readonly TextBlock _block;
    private long _offset;
    private bool _hasWarned;

    public TextFile(InputFile input, ReadingSettings settings)
    {
        (_input, _settings, _block) = (input, settings, new(settings.HasRawLineEnds));
        _reader = new BlockReader(input, settings.Format, settings.IsAcrossLines);
        _offset = _reader.Mark.Length;
        if (Format.Newline.Length == 1 && _reader.Head.Span.Contains((byte)0))
        {
            IsBinary = _reader.CutsAtNul = !settings.TreatsBinaryAsText;
            if (!Format.IsBytes && GuessUtf16(_reader.Head.Span) is { } guess)
            {
                MayBeUtf16 = Format == FileEncoding.Assumed;
                Warn($"looks like {guess} without a byte-order mark; if it is, add --encoding {guess}");
            }
        }
    }

    public string Name => _input.Name;

    public FileEncoding Format => _reader.Format;

    /// <summary>The byte-order mark; empty when there is none.</summary>
    public ReadOnlySpan<byte> Mark => _reader.Mark;

    /// <summary>Whether a NUL has been seen so far.</summary>
    public bool IsBinary { get; private set; }

    /// <summary>Whether the file has turned out not to be the UTF-8 that it was only assumed to be.</summary>
    public bool IsEncodingInDoubt { get; private set; }

    /// <summary>Whether the file looks like UTF-16 and nobody has said what it is, so that not even ASCII can safely be put in.</summary>
    public bool MayBeUtf16 { get; }

    /// <summary>The next block, valid until the next call; <see langword="null"/> at the end.</summary>
    /// <remarks>A file that grows is not chased: its new lines may come from the output, as with <c>| tee -a</c>.</remarks>
    public TextBlock? Read()
    {
        ReadOnlyMemory<byte> raw = _offset > _reader.Mark.Length && _input.IsNewFrom(_offset) ? default : _reader.Read();
        if (raw.IsEmpty)
        {
            return null;
        }

        (ReadOnlyMemory<byte> decoded, int firstInvalid) = IsBinary && Format.IsDirect ? (raw, -1) : Format.Decode(raw);
        _block.Fill(raw, decoded, _offset);
        _offset += raw.Length;
        IsBinary = _reader.CutsAtNul |= !_settings.TreatsBinaryAsText && decoded.Span.Contains((byte)0);
        if (firstInvalid >= 0 && !IsBinary)
        {
            IsEncodingInDoubt = Format == FileEncoding.Assumed;
            long line = _block.FirstLine + decoded.Span[..firstInvalid].Count((byte)'\n');
            string advice = IsEncodingInDoubt ? "name its encoding, as in --encoding Windows-1252"
                : Mark.IsEmpty ? "check --encoding"
                : "its byte-order mark overrides --encoding";
            Warn($"line {line} is not valid {Format.Name}, so matches may be missed; {advice}");
        }

        return _block;
    }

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
