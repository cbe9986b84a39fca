using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RubyRegex.Engine.Limits;

namespace RubyRegex.Engine.Matching;

/// <summary>The heap stack of the backtracking matchers, and the account of all else that a search holds against the stack limit.</summary>
/// <remarks>
/// The bottom is one array, which grows by copying while it is a small part of the limit, and is all that a routine uses. Above it
/// the stack goes on in segments that never move, so its peak is its size.
/// </remarks>
internal sealed class BacktrackStack(Budget budget)
{
    // A small array stays with the searcher between calls, and a larger one comes from the shared pool.
    private const int MinFrames = 16;
    private const int MaxKeptFrames = 1024;
    private const int MaxBottomFrames = 1 << 20;
    private const int MaxFrames = 1 << 30;

    // The bottom array takes at most this share of the limit, so its copies, and its rounding by the pool, hardly count.
    private const int BottomShare = 8;

    // Just enough for the large object heap, where the collector does not copy a segment either.
    private const int SegmentShift = 13;
    private const int SegmentFrames = 1 << SegmentShift;

    [SuppressMessage("Performance", "CA1825", Justification = "No ReadyToRun image can hold Array.Empty<Frame>.")]
    private static readonly Frame[] NoFrames = new Frame[0];

    private Frame[] _kept = NoFrames;
    private Frame[] _frames = NoFrames;
    private List<Frame[]>? _segments;
    private long _otherBytes;
    private int _allowed;

    public int Height;

    /// <summary>The height up to which frames fit both the bottom array and the limit.</summary>
    public int Capacity { get; private set; }

    /// <summary>That part of the bottom array, for a routine, which lays out its own frames.</summary>
    public Span<int> Numbers
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.Cast<Frame, int>(_frames.AsSpan(0, Capacity));
    }

    public ref Frame this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Frame[] frames = _frames;
            return ref (uint)index < (uint)frames.Length ? ref frames[index] : ref InSegment(index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(int code, int first, int second)
    {
        int height = Height;
        if (height >= Capacity)
        {
            PushBeyondCapacity(new(code, first, second));
            return;
        }

        _frames[height] = new(code, first, second);
        Height = height + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Frame Pop() => ref this[--Height];

    /// <summary>Undoably sets a slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(int[] slots, int slot, int value)
    {
        Push(Frame.UndoSlot, slot, slots[slot]);
        slots[slot] = value;
    }

    /// <summary>Undoably sets a group's start and end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StoreGroup(int[] slots, int slot, int start, int end)
    {
        Push(Frame.UndoGroup - slot, slots[slot], slots[slot + 1]);
        slots[slot] = start;
        slots[slot + 1] = end;
    }

    /// <summary>Drops the choices above a height. What must be undone stays, for when an earlier choice is resumed.</summary>
    public void Cut(int height)
    {
        int top = Height;
        budget.Fuel -= (top - height) >> Budget.ScanShift;
        for (int i = height; i < top; i++)
        {
            if (this[i].Code < 0)
            {
                this[height++] = this[i];
            }
        }

        Height = height;
    }

    /// <summary>Drops the callouts' frames above a height, and the choices with them.</summary>
    public void DropRetractions(int height)
    {
        for (int i = height; i < Height; i++)
        {
            this[i] = this[i].Code == Frame.UndoCallout ? default : this[i];
        }

        Cut(height);
    }

    /// <summary>Makes room in <see cref="Numbers"/> for some more above a height, if it can.</summary>
    public bool TryMakeRoomForNumbers(int height, int count)
    {
        const int PerFrame = Frame.Bytes / sizeof(int);
        Height = (height + PerFrame - 1) / PerFrame;
        return TryGrowBottom(Height + ((count + PerFrame - 1) / PerFrame));
    }

    /// <summary>Counts other memory of the search against the same limit, before it is taken.</summary>
    public void Reserve(long bytes)
    {
        (_otherBytes, budget.NeedsReset) = (_otherBytes + bytes, true);
        if (!Fits(Height))
        {
            throw new RegexpLimitException(RegexpLimit.StackLimit, budget.StackLimit);
        }

        // Segments that the stack has come down from are not counted, so they go.
        while (_segments is { Count: > 0 and int count } && _frames.Length + ((count - 1L) * SegmentFrames) >= _allowed)
        {
            _segments.RemoveAt(count - 1);
        }
    }

    public void Unreserve(long bytes) => _otherBytes -= bytes;

    /// <summary>Makes room in a list for one more item. While it grows, both its arrays count.</summary>
    /// <returns>The bytes that stay reserved for that.</returns>
    public long MakeRoomIn<T>(List<T> list)
    {
        if (list.Count < list.Capacity)
        {
            return 0;
        }

        (int capacity, long itemBytes) = (list.Capacity, Unsafe.SizeOf<T>());
        Reserve(itemBytes * ((2L * capacity) + 1));
        list.Capacity = (2 * capacity) + 1;
        Unreserve(itemBytes * capacity);
        return itemBytes * (capacity + 1L);
    }

    /// <summary>The error for a heap that has run out before the limit has. It gives what the search had taken.</summary>
    public RegexpLimitException OutOfMemory()
    {
        _segments = null;
        return new(RegexpLimit.StackLimit, _otherBytes + ((long)Height * Frame.Bytes));
    }

    /// <summary>Ends a call. A large stack must not stay with an idle regexp.</summary>
    public void Release()
    {
        (Height, _otherBytes) = (0, 0);
        if (_frames != _kept)
        {
            Replace(_kept);
            (Capacity, _segments) = (0, null);
        }
    }

    /// <summary>Begins a call, whose limit may be lower than the last one's.</summary>
    public void BeginCall()
    {
        if (budget.StackLimit < MaxKeptFrames * Frame.Bytes)
        {
            Capacity = 0;
        }
    }

    /// <summary>Whether a height is within what the limit leaves.</summary>
    private bool Fits(int height)
    {
        long free = budget.StackLimit - _otherBytes;
        _allowed = (int)Math.Max(0, Math.Min(free / Frame.Bytes, MaxFrames));
        Capacity = Math.Min(_frames.Length, _allowed);
        return free >= 0 && height <= _allowed;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ref Frame InSegment(int index)
    {
        index -= _frames.Length;
        return ref _segments![index >> SegmentShift][index & (SegmentFrames - 1)];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void PushBeyondCapacity(Frame frame)
    {
        int height = Height;
        bool hasPlace = _segments is { } segments && height < _allowed && (height - _frames.Length) >> SegmentShift < segments.Count;
        if (!hasPlace && !TryGrowBottom(height + 1))
        {
            MakePlaceInSegment(height);
        }

        this[height] = frame;
        Height = height + 1;
    }

    private bool TryGrowBottom(int needed)
    {
        if (!Fits(needed) || needed <= _frames.Length)
        {
            return needed <= Capacity;
        }

        long most = Math.Min(Math.Max(budget.StackLimit / (BottomShare * Frame.Bytes), SegmentFrames), MaxBottomFrames);
        if (needed > most || _segments is not null)
        {
            return false;
        }

        Frame[] larger = needed <= MaxKeptFrames
            ? _kept = new Frame[Math.Min(Math.Max(MinFrames, 2 * needed), MaxKeptFrames)]
            : ArrayPool<Frame>.Shared.Rent((int)Math.Min(2 * needed, most));
        Array.Copy(_frames, larger, Height);
        budget.NeedsReset = true;
        Replace(larger);
        return Fits(needed);
    }

    private void MakePlaceInSegment(int height)
    {
        if (!Fits(height + 1))
        {
            throw new RegexpLimitException(RegexpLimit.StackLimit, budget.StackLimit);
        }

        try
        {
            if ((height - _frames.Length) >> SegmentShift == (_segments ??= []).Count)
            {
                budget.NeedsReset = true;
                _segments.Add(new Frame[SegmentFrames]);
            }
        }
        catch (OutOfMemoryException)
        {
            throw OutOfMemory();
        }
    }

    private void Replace(Frame[] frames)
    {
        if (_frames.Length > MaxKeptFrames)
        {
            ArrayPool<Frame>.Shared.Return(_frames);
        }

        _frames = frames;
    }
}
