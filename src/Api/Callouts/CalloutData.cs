using RubyRegex.Api;

namespace RubyRegex;

/// <summary>Five slots for each callout of a search, for handlers to keep values in. A match has them as they were left.</summary>
/// <remarks>A callout's slots are emptied when they are first read in a new attempt, at a new start.</remarks>
public sealed class CalloutData
{
    /// <summary>The number of slots that each callout has.</summary>
    internal const int SlotCount = 5;

    private readonly BoundCallout[] _callouts;
    private readonly object?[] _slots;

    // For each callout, the attempt that its slots belong to.
    private readonly int[] _attempts;

    internal CalloutData(BoundCallout[] callouts)
    {
        _callouts = callouts;
        _slots = new object?[callouts.Length * SlotCount];
        _attempts = new int[callouts.Length];
    }

    /// <summary>Where the current attempt began.</summary>
    internal int Attempt { get; set; }

    /// <summary>A slot of the callout with a number, from 1; <see langword="null"/> when it has not been set.</summary>
    public object? this[int callout, int slot = 0]
    {
        get
        {
            int index = IndexOf(callout, slot);
            if (_attempts[callout - 1] != Attempt)
            {
                Array.Clear(_slots, index - slot, SlotCount);
                _attempts[callout - 1] = Attempt;
            }

            return _slots[index];
        }

        set
        {
            _slots[IndexOf(callout, slot)] = value;
            _attempts[callout - 1] = Attempt;
        }
    }

    /// <summary>A slot of the callout with a tag.</summary>
    public object? this[string tag, int slot = 0]
    {
        get => this[NumberOf(tag), slot];
        set => this[NumberOf(tag), slot] = value;
    }

    /// <summary>Reads a slot without emptying what an earlier attempt left in it, as <c>(*TOTAL_COUNT)</c> does.</summary>
    public object? AcrossAttempts(int callout, int slot = 0) => _slots[IndexOf(callout, slot)];

    /// <summary>The number of the callout with a tag.</summary>
    /// <exception cref="KeyNotFoundException">No callout has that tag.</exception>
    public int NumberOf(string tag)
    {
        Require.NotNull(tag);
        return Array.Find(_callouts, callout => callout.Node.Tag == tag)?.Node.Number ??
            throw new KeyNotFoundException($"No callout has the tag {tag}.");
    }

    private int IndexOf(int callout, int slot) =>
        callout < 1 || callout > _callouts.Length ? throw new ArgumentOutOfRangeException(nameof(callout), callout, "No such callout.")
        : slot is < 0 or >= SlotCount ? throw new ArgumentOutOfRangeException(nameof(slot), slot, "No such slot.")
        : ((callout - 1) * SlotCount) + slot;
}
