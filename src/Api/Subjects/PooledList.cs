using System.Buffers;
using System.Runtime.CompilerServices;

namespace RubyRegex.Api;

/// <summary>A growing list that starts in a buffer on the stack and moves to the shared pool. Pass it by reference.</summary>
internal ref struct PooledList<T>(Span<T> buffer)
{
    private Span<T> _buffer = buffer;
    private T[]? _rented;

    public int Count { get; set; }

    public readonly Span<T> Items => _buffer.Slice(0, Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        Reserve(1);
        _buffer[Count++] = item;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(scoped ReadOnlySpan<T> items)
    {
        Reserve(items.Length);
        if (items.Length == 1)
        {
            _buffer[Count] = items[0];
        }
        else if (items.Length > 1)
        {
            items.CopyTo(_buffer.Slice(Count));
        }

        Count += items.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reserve(int count)
    {
        if (_buffer.Length - Count < count)
        {
            Grow(count);
        }
    }

    /// <summary>Gives the array back. A list that an exception abandons only leaves its array to the garbage collector.</summary>
    public void Release()
    {
        if (_rented is not null)
        {
            ArrayPool<T>.Shared.Return(_rented);
            this = default;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int count)
    {
        const int LargestDoubling = 1 << 30;
        T[] larger = ArrayPool<T>.Shared.Rent(Math.Max(checked(Count + count), (int)Math.Min(2L * _buffer.Length, LargestDoubling)));
        Items.CopyTo(larger);
        if (_rented is not null)
        {
            ArrayPool<T>.Shared.Return(_rented);
        }

        _buffer = _rented = larger;
    }
}
