using RubyRegex.Text;

namespace RubyRegex.Api;

/// <summary>The part of a stream that a search still needs, and where in the stream that part lies.</summary>
/// <param name="encoding">That of bytes.</param>
/// <param name="limit">The most units to hold.</param>
/// <param name="countsPositions">Whether <see cref="PositionAt"/> will be asked.</param>
internal sealed class StreamBuffer<TUnit>(RubyEncoding? encoding, int limit, bool countsPositions)
{
    // The first read is small, for a caller who stops at an early match. Reads grow from there while the source fills them.
    private const int FirstCapacity = 4 << 10;
    private const int SteadyCapacity = 64 << 10;

    private TUnit[] _units = new TUnit[Math.Min(FirstCapacity, limit)];
    private int _length;
    private int _wholeLength;
    private int _lastRead = -1;
    private long _total;
    private StreamPosition _discarded;
    private TextPosition _cursor;

    /// <summary>The text held, less a last character whose other units may still come.</summary>
    public TextView<TUnit> Text => new(_units.AsSpan(0, _wholeLength), encoding);

    public Arrival Arrival => new(_lastRead == 0, _total, _lastRead, IsFull: _length == _units.Length, limit);

    /// <summary>Where the next read goes.</summary>
    public ArraySegment<TUnit> Space => new(_units, _length, _units.Length - _length);

    /// <summary>Takes in a read of so many units. A read of none ends the stream.</summary>
    public void Commit(int count)
    {
        (_length, _lastRead, _total) = (_length + count, count, _total + count);
        _wholeLength = count == 0 ? _length : WholeLength();
    }

    /// <summary>Makes room in a full buffer by dropping the text before a boundary, and by growing.</summary>
    public void DiscardBefore(int index)
    {
        int kept = _length - index;
        if (kept >= limit)
        {
            throw new RegexpLimitException(RegexpLimit.BufferLimit, limit);
        }

        _discarded = countsPositions ? PositionAt(index) : default;
        _cursor = default;
        bool grows = _units.Length < limit && (_units.Length < SteadyCapacity || kept > _units.Length / 2);
        TUnit[] units = grows ? new TUnit[(int)Math.Min(2L * _units.Length, limit)] : _units;
        Array.Copy(_units, index, units, 0, kept);
        (_units, _length, _wholeLength) = (units, kept, _wholeLength - index);
    }

    /// <summary>The place in the stream of a boundary. The cost is the distance from the one last asked about.</summary>
    public StreamPosition PositionAt(int index)
    {
        if (index >= _cursor.Units)
        {
            _cursor = Text.Advance(_cursor, Measure.Units, index);
        }
        else
        {
            TextPosition between = Text.Advance(new(index, 0, 0), Measure.Units, _cursor.Units);
            _cursor = new(index, _cursor.Characters - between.Characters, _cursor.Bytes - between.Bytes);
        }

        return new(_discarded.Units + index, _discarded.Characters + _cursor.Characters, _discarded.Bytes + _cursor.Bytes);
    }

    private int WholeLength()
    {
        var all = new TextView<TUnit>(_units.AsSpan(0, _length), encoding);
        if (typeof(TUnit) == typeof(char))
        {
            return char.IsHighSurrogate((char)all.UnitAt(_length - 1)) ? _length - 1 : _length;
        }

        // Only the last few bytes can be a character that is cut short. Shift_JIS and its like must be read from a known boundary.
        int doubtful = _length - encoding!.MaxWidth + 1;
        int index = encoding.CodecKind == CodecKind.MultiByte || doubtful <= _wholeLength ? _wholeLength : all.CharacterStart(doubtful);
        while (index < _length && all.Read(index) is var character && (index < doubtful || character.Code != CodePoint.Invalid))
        {
            index += character.Width;
        }

        return index;
    }
}

/// <summary>A place in a stream, counted in code units, in characters and in bytes.</summary>
internal readonly record struct StreamPosition(long Units, long Characters, long Bytes);
