namespace RubyRegex.Cli;

/// <summary>Some whole lines of a file in three forms: as stored, in UTF-8, and as searched, with a line feed for each line end.</summary>
/// <remarks>For UTF-8 with line feeds all three are the same memory. One instance is refilled for each block of a file.</remarks>
internal sealed class TextBlock(bool hasRawLineEnds)
{
    /// <summary>Where in <see cref="Text"/> the line feeds are that had a carriage return before them.</summary>
    private readonly List<int> _crlfs = [];

    private byte[] _copy = [];
    private int _lineFeeds;
    private bool _endsLinesWithCr;
    private bool _lastEndIsCrlf;

    /// <summary>The last answer of <see cref="LineEndAt"/> and the indexes for which it holds, so that a long line is read once.</summary>
    private (int First, int Last, LineEnd End) _lastLine = (0, -1, default);

    public ReadOnlyMemory<byte> Raw { get; private set; }

    public ReadOnlyMemory<byte> Decoded { get; private set; }

    public ReadOnlyMemory<byte> Text { get; private set; }

    /// <summary>Where <see cref="Raw"/> starts in the file.</summary>
    public long ByteOffset { get; private set; }

    /// <summary>The number of the first line, from 1.</summary>
    public long FirstLine { get; private set; } = 1;

    /// <summary>Where in <see cref="Decoded"/> the first invalid bytes are; -1 when there are none.</summary>
    public int FirstInvalid { get; private set; }

    public bool HidesCarriageReturns => _crlfs.Count > 0 || _endsLinesWithCr;

    /// <summary>Moves on to the next block of the file.</summary>
    public void Fill(ReadOnlyMemory<byte> raw, ReadOnlyMemory<byte> decoded, long byteOffset, int firstInvalid = -1)
    {
        FirstLine += _lineFeeds;
        (Raw, Decoded, ByteOffset, FirstInvalid) = (raw, decoded, byteOffset, firstInvalid);
        _crlfs.Clear();
        _lastLine = (0, -1, default);
        Text = !hasRawLineEnds && decoded.Span.Contains((byte)'\r') ? Normalize(decoded.Span) : decoded;
        _lineFeeds = Text.Span.Count((byte)'\n');
        if (_lineFeeds > 0)
        {
            _lastEndIsCrlf = _crlfs is [.., int last] && last == Text.Span.LastIndexOf((byte)'\n');
        }
    }

    /// <summary>The index in <see cref="Decoded"/> for one in <see cref="Text"/>. It never falls inside a CRLF.</summary>
    public int DecodedIndex(int index)
    {
        int place = _crlfs.Count == 0 ? 0 : _crlfs.BinarySearch(index);
        return index + (place >= 0 ? place : ~place);
    }

    /// <summary>
    /// How the line that holds an index of <see cref="Text"/> ends in the file; for a last line with no end, the one before.
    /// </summary>
    public LineEnd LineEndAt(int index)
    {
        if (index < _lastLine.First || index > _lastLine.Last)
        {
            int distance = Text.Span[index..].IndexOf((byte)'\n');
            bool isCrlf = distance >= 0 ? _crlfs.BinarySearch(index + distance) >= 0 : _lastEndIsCrlf;
            LineEnd end = _endsLinesWithCr ? LineEnd.Cr : isCrlf ? LineEnd.Crlf : LineEnd.Lf;
            _lastLine = (index, distance >= 0 ? index + distance : Text.Length, end);
        }

        return _lastLine.End;
    }

    private ReadOnlyMemory<byte> Normalize(ReadOnlySpan<byte> text)
    {
        if (_copy.Length < text.Length)
        {
            _copy = new byte[Math.Min(Array.MaxLength, text.Length * 5L / 4)];
        }

        // A first block without a line feed is the whole file, so its carriage returns are the line ends of the classic Mac OS.
        _endsLinesWithCr = FirstLine == 1 && !text.Contains((byte)'\n');
        if (_endsLinesWithCr)
        {
            text.Replace(_copy, (byte)'\r', (byte)'\n');
            return _copy.AsMemory(0, text.Length);
        }

        int length = 0;
        for (int index; (index = text.IndexOf("\r\n"u8)) >= 0; text = text[(index + 1)..])
        {
            text[..index].CopyTo(_copy.AsSpan(length));
            length += index;
            _crlfs.Add(length);
        }

        text.CopyTo(_copy.AsSpan(length));
        return _copy.AsMemory(0, length + text.Length);
    }
}

internal enum LineEnd
{
    Lf,
    Crlf,
    Cr,
}
