using System.Buffers;
using System.Runtime.CompilerServices;

namespace RubyRegex.Api;

/// <summary>Writes many small pieces to a caller's buffer, with few calls of it. Pass it by reference.</summary>
internal ref struct TextOutput<TUnit>(IBufferWriter<TUnit> destination)
{
    // No more is asked for at once, since a writer may have a largest segment.
    private const int LargestHint = 4096;

    private Span<TUnit> _space;
    private int _used;

    /// <summary>The units that have been flushed.</summary>
    private long _flushed;

    public readonly long Length => _flushed + _used;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(scoped ReadOnlySpan<TUnit> piece)
    {
        if (piece.Length > _space.Length - _used)
        {
            WriteInParts(piece);
        }
        else if (piece.Length == 1)
        {
            _space[_used++] = piece[0];
        }
        else
        {
            piece.CopyTo(_space.Slice(_used));
            _used += piece.Length;
        }
    }

    public void Flush()
    {
        if (_used > 0)
        {
            destination.Advance(_used);
        }

        _space = default;
        (_flushed, _used) = (Length, 0);
    }

    private void WriteInParts(scoped ReadOnlySpan<TUnit> piece)
    {
        while (!piece.IsEmpty)
        {
            if (_used == _space.Length)
            {
                Flush();
                _space = destination.GetSpan(Math.Min(piece.Length, LargestHint));
            }

            int length = _space.IsEmpty
                ? throw new InvalidOperationException("The buffer writer gave no room.")
                : Math.Min(piece.Length, _space.Length - _used);
            piece.Slice(0, length).CopyTo(_space.Slice(_used));
            piece = piece.Slice(length);
            _used += length;
        }
    }
}
