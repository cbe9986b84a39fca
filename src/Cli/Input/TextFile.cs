namespace RubyRegex.Cli;

/// <summary>How files are read.</summary>
/// <param name="Format">The encoding of a file without a byte-order mark.</param>
/// <param name="IsAcrossLines">Whether each file is one subject, and so one block.</param>
/// <param name="TreatsBinaryAsText">Whether a NUL is a character like any other.</param>
/// <param name="HasRawLineEnds">Whether a carriage return is.</param>
internal sealed record ReadingSettings(FileEncoding Format, bool IsAcrossLines, bool TreatsBinaryAsText, bool HasRawLineEnds)
{
    /// <summary>What the pattern looks for that reading can hide from it.</summary>
    public PatternNeeds Needs { get; init; } = PatternNeeds.None;
}

/// <summary>One input, read a block at a time. This is the one place that knows how people's files differ from clean UTF-8.</summary>
internal sealed class TextFile
{
    private readonly InputFile _input;
    private readonly BlockReader _reader;
    private readonly ReadingSettings _settings;
    private readonly TextBlock _block;
    private long _offset;
    private bool _hasWarned;
    private bool _hasHinted;

    public TextFile(InputFile input, ReadingSettings settings)
    {
        (_input, _settings, _block) = (input, settings, new(settings.HasRawLineEnds));
        _reader = new BlockReader(input, settings.Format, settings.IsAcrossLines);
        _offset = _reader.Mark.Length;
        if (Mark.IsEmpty && settings.Needs.Missing is int code)
        {
            throw new InvalidDataException($"skipped, since {Format.DescribeMissing(code)}; check the pattern and --encoding");
        }

        if (!Mark.IsEmpty && settings.Needs.ByteOrderMark)
        {
            Messages.Write($"{Name}: the pattern does not see the byte-order mark; with --encoding binary it sees its bytes");
        }

        if (Format.Newline.Length == 1 && _reader.Head.Span.Contains((byte)0))
        {
            IsBinary = _reader.CutsAtNul = !settings.TreatsBinaryAsText;
            if (!Format.IsBytes && EncodingSigns.GuessWide(_reader.Head.Span) is { } guess)
            {
                HasFalseAscii = Format == FileEncoding.Assumed;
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

    /// <summary>Whether nobody has said what the file is, and it looks like one in which not even ASCII can safely be edited.</summary>
    public bool HasFalseAscii { get; private set; }

    public bool IsEmpty => Mark.IsEmpty && _reader.Head.IsEmpty;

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
        _block.Fill(raw, decoded, _offset, firstInvalid);
        _offset += raw.Length;
        IsBinary = _reader.CutsAtNul |= !_settings.TreatsBinaryAsText && decoded.Span.Contains((byte)0);
        if (Format == FileEncoding.Assumed && !IsBinary && !HasFalseAscii && EncodingSigns.GuessShifted(raw.Span) is { } guess)
        {
            HasFalseAscii = true;
            Messages.Write($"{Name}: looks like {guess}, so matches may be false or missed; "
                + (guess == "ISO-2022" ? "convert it to UTF-8 first" : $"if it is, add --encoding {guess}"));
        }

        if (_settings.Needs.CarriageReturn && _block.HidesCarriageReturns && !_hasHinted)
        {
            _hasHinted = true;
            Messages.Write($"{Name}: the pattern does not see the carriage returns that end lines; add --raw-line-ends if it should");
        }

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

    private void Warn(string message)
    {
        if (!_hasWarned)
        {
            _hasWarned = true;
            Messages.Write($"{Name}: {message}");
        }
    }
}
