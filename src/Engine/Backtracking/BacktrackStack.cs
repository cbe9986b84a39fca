using System.Buffers;
using System.Runtime.CompilerServices;

namespace RubyRegex.Engine.Backtracking;

/// <summary>A choice to come back to, or a change to undo.</summary>
/// <param name="Code">For a choice, where its matcher resumes: never negative. Otherwise one of the constants here.</param>
/// <param name="First">For a choice, usually the position.</param>
/// <param name="Second">Whatever else the kind of frame needs.</param>
internal readonly record struct Frame(int Code, int First, int Second)
{
    public const int Bytes = 3 * sizeof(int);

    /// <summary>Holds a slot and its old value.</summary>
    public const int UndoSlot = -1;

    /// <summary>Holds the old limit of consumption and the old end of the subject.</summary>
    public const int UndoLimit = -2;

    /// <summary>Holds the number of a callout to retract, and the position.</summary>
    public const int UndoCallout = -3;

    /// <summary>Less the slot of a group's start: holds the group's old start and end.</summary>
    public const int UndoGroup = -4;

    public int GroupSlot => UndoGroup - Code;
}

/// <summary>The heap stack of the backtracking matchers.</summary>
internal sealed class BacktrackStack(Budget budget)
{
    // A small array stays with the searcher between calls, a middling one comes from the shared pool, and a large one is garbage.
    private const int MinFrames = 16;
    private const int MaxKeptFrames = 1024;
    private const int MaxPooledFrames = 1 << 20;
    private const int MaxFrames = 1 << 29;

    private Frame[] _kept = [];
    private Frame[] _frames = [];

    private long _otherBytes;

    public int Height { get; set; }

    /// <summary>The height up to which frames fit both the array and the limit.</summary>
    public int Capacity { get; private set; }

    public ref Frame this[int index] => ref _frames[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(int code, int first, int second)
    {
        int height = Height;
        if (height >= Capacity)
        {
            GrowOrThrow(height + 1);
        }

        _frames[height] = new(code, first, second);
        Height = height + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Frame Pop() => ref _frames[--Height];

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
        Frame[] frames = _frames;
        int top = Height;
        budget.Fuel -= (top - height) >> Budget.ScanShift;
        for (int i = height; i < top; i++)
        {
            if (frames[i].Code < 0)
            {
                frames[height++] = frames[i];
            }
        }

        Height = height;
    }

    /// <summary>Drops the callouts' frames above a height, and the choices with them.</summary>
    public void DropRetractions(int height)
    {
        for (int i = height; i < Height; i++)
        {
            _frames[i] = _frames[i].Code == Frame.UndoCallout ? default : _frames[i];
        }

        Cut(height);
    }

    /// <summary>For compiled matchers, which push unchecked: makes room for some more frames, unless that would pass the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryMakeRoom(int frames) => Height + frames <= Capacity || TryGrow(Height + frames);

    /// <summary>Counts other memory of the search against the same limit.</summary>
    public void Reserve(long bytes)
    {
        _otherBytes += bytes;
        GrowOrThrow(Height);
    }

    /// <summary>Gives back all that was reserved.</summary>
    public void Unreserve() => _otherBytes = 0;

    /// <summary>Ends a call. A large array must not stay with an idle regexp.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Release()
    {
        Height = 0;
        if (_frames != _kept)
        {
            Replace(_kept);
            Capacity = 0;
        }
    }

    /// <summary>Begins a call, whose limit may be lower than the last one's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginCall()
    {
        if (budget.StackLimit < MaxKeptFrames * Frame.Bytes)
        {
            Capacity = 0;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void GrowOrThrow(int needed)
    {
        if (!TryGrow(needed))
        {
            throw new RegexpLimitException(RegexpLimit.StackLimit, budget.StackLimit);
        }
    }

    private bool TryGrow(int needed)
    {
        long free = budget.StackLimit - _otherBytes;
        int allowed = (int)Math.Min(free / Frame.Bytes, MaxFrames);
        if (free < 0 || needed > allowed)
        {
            return false;
        }

        if (needed > _frames.Length)
        {
            Replace(CopyInto(Allocate(needed, allowed)));
        }

        Capacity = Math.Min(_frames.Length, allowed);
        return true;
    }

    private Frame[] Allocate(int needed, int allowed)
    {
        try
        {
            return needed <= MaxKeptFrames ? _kept = new Frame[Math.Min(Math.Max(MinFrames, 2 * needed), MaxKeptFrames)]
                : needed <= MaxPooledFrames ? ArrayPool<Frame>.Shared.Rent(Math.Min(2 * needed, MaxPooledFrames))
                : new Frame[Math.Min(2 * needed, allowed)];
        }
        catch (OutOfMemoryException)
        {
            throw new RegexpLimitException(RegexpLimit.StackLimit, (long)Height * Frame.Bytes);
        }
    }

    // Copying hundreds of megabytes in one go would take longer than a timeout may go unnoticed.
    private Frame[] CopyInto(Frame[] larger)
    {
        const int FramesAtOnce = MaxPooledFrames / 8;
        for (int copied = 0; copied < Height; copied += FramesAtOnce)
        {
            Array.Copy(_frames, copied, larger, copied, Math.Min(FramesAtOnce, Height - copied));
            if (larger.Length > MaxPooledFrames)
            {
                budget.CheckDeadline();
            }
        }

        return larger;
    }

    private void Replace(Frame[] frames)
    {
        if (_frames.Length is > MaxKeptFrames and <= MaxPooledFrames)
        {
            ArrayPool<Frame>.Shared.Return(_frames);
        }

        _frames = frames;
    }
}
