namespace RubyRegex.Cli;

/// <summary>Cuts a stream into blocks of whole lines, so that memory is bounded by the longest line.</summary>
/// <remarks>It hands on whatever lines one read brings, so a pipe that is written slowly is searched as it is written.</remarks>
internal sealed class BlockReader
{
    /// <summary>Large enough to make the calls rare, and small enough to stay in the processor's cache.</summary>
    private const int BlockSize = 256 * 1024;

    private const int LongestBlock = 1 << 30;

    /// <summary>Passed from each file to the next, because the tool reads one at a time and folders hold many small ones.</summary>
    private static byte[]? _sharedBuffer;

    private readonly InputFile _file;
    private readonly bool _readsWhole;
    private byte[] _buffer = _sharedBuffer ??= GC.AllocateUninitializedArray<byte>(BlockSize);
    private int _start;
    private int _end;
    private bool _hasEnded;

    /// <summary>Reads the byte-order mark, which overrides any <paramref name="format"/> but that of plain bytes.</summary>
    public BlockReader(InputFile file, FileEncoding format, bool readsWhole)
    {
        (_file, _readsWhole) = (file, readsWhole);
        bool hasMore = true;
        while (hasMore && FileEncoding.MayBeginMark(_buffer.AsSpan(0, _end)))
        {
            hasMore = Fill();
        }

        (Format, _start) = (format.IsBytes ? null : FileEncoding.Declared(_buffer.AsSpan(0, _end))) ?? (format, 0);
        Mark = _buffer[.._start];
        Head = _buffer.AsMemory(_start.._end);
    }

    public FileEncoding Format { get; }

    public byte[] Mark { get; }

    /// <summary>The first bytes after the mark, valid until the first <see cref="Read"/>.</summary>
    public ReadOnlyMemory<byte> Head { get; }

    /// <summary>Whether a NUL ends a block as a line feed does. A binary file may have no lines at all.</summary>
    public bool CutsAtNul { get; set; }

    /// <summary>The next lines, valid until the next call; empty at the end. Only the last block can lack a final line feed.</summary>
    public ReadOnlyMemory<byte> Read()
    {
        int length, searched = 0;
        while ((length = _readsWhole ? 0 : LengthOfWholeLines(searched)) == 0)
        {
            searched = (_end - _start) / Format.Newline.Length * Format.Newline.Length;
            if (!Fill())
            {
                length = _end - _start;
                break;
            }
        }

        _start += length;
        return _buffer.AsMemory(_start - length, length);
    }

    private int LengthOfWholeLines(int searched)
    {
        ReadOnlySpan<byte> unsearched = _buffer.AsSpan((_start + searched).._end), newline = Format.Newline;
        int index = CutsAtNul && newline.Length == 1 ? unsearched.LastIndexOfAny(newline[0], (byte)0) : unsearched.LastIndexOf(newline);

        // In UTF-16 the bytes of a line feed can also be the halves of two other characters.
        while (index > 0 && index % newline.Length != 0)
        {
            index = unsearched[..(index + newline.Length - 1)].LastIndexOf(newline);
        }

        return index < 0 ? 0 : searched + index + newline.Length;
    }

    private bool Fill()
    {
        if (_start > 0)
        {
            _buffer.AsSpan(_start.._end).CopyTo(_buffer);
            (_start, _end) = (0, _end - _start);
        }

        if (_end == LongestBlock)
        {
            throw new InvalidDataException(_readsWhole ? "--across-lines takes files under 1 GB" : "a line is longer than 1 GB");
        }

        if (_end == _buffer.Length)
        {
            long needed = _readsWhole ? _file.Status.Length + 1 : 0;
            Array.Resize(ref _buffer, (int)Math.Min(LongestBlock, Math.Max(needed, 2L * _buffer.Length)));
        }

        // A terminal would wait for more after its end, and a buffer grown for one long line must not make every later block that long.
        int count = _hasEnded ? 0 : _file.Read(_buffer.AsSpan(_end, Math.Min(BlockSize, _buffer.Length - _end)));
        (_end, _hasEnded) = (_end + count, count == 0);
        return count > 0;
    }
}
