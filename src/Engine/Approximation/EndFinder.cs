using System.Runtime.CompilerServices;
using RubyRegex.Engine.Limits;
using RubyRegex.Text;

namespace RubyRegex.Engine.Approximation;

/// <summary>Runs an <see cref="EditFilter"/> along a text, from each position where a match can end to the next.</summary>
internal sealed class EndFinder<TUnit, TCodec>(TCodec codec, EditFilter filter, Budget budget)
    where TCodec : struct, ICodec<TUnit>
{
    // How many words of rows are worked out between looks at the clock.
    private const int WordsPerSlice = 1 << 15;
    private const int RecentCount = 256;

    // The states that consume some recent characters beyond ASCII, by the low byte of their codes.
    private readonly int[] _recentCodes = new int[RecentCount];
    private readonly ulong[] _recentConsumers = new ulong[RecentCount * filter.Words];
    private ulong[] _rows = [], _nextRows = [];

    /// <summary>Starts at a position, and says whether a match with so many edits can end there.</summary>
    public bool Begin(int edits)
    {
        int length = (edits + 1) * filter.Words;
        (_rows, _nextRows) = _rows.Length < length ? (new ulong[length], new ulong[length]) : (_rows, _nextRows);
        filter.Begin(_rows.AsSpan(0, length));
        return filter.HasMatch(_rows.AsSpan(0, length));
    }

    /// <summary>The first position after one at which a match with so many edits can end, or -1. The edits may not rise.</summary>
    [MethodImpl(Jit.Kernel)]
    public int Next(ReadOnlySpan<TUnit> text, int position, int edits)
    {
        int length = (edits + 1) * filter.Words;
        bool hasMatch = false;
        while (position < text.Length && !hasMatch)
        {
            int from = position, end = position + Math.Min(text.Length - position, 1 + (WordsPerSlice / length));
            while (position < end && !hasMatch)
            {
                (int code, int width) = codec.Read(text, position);
                ReadOnlySpan<ulong> consumers = code < CodePoint.AsciiLimit ? filter.AsciiConsumers(code) : Consumers(code);
                position += width;
                if (consumers.Length == 1)
                {
                    filter.Step(_rows.AsSpan(0, length), consumers[0]);
                }
                else
                {
                    StepWide(consumers, length);
                }

                hasMatch = filter.HasMatch(_rows.AsSpan(0, length));
            }

            budget.Spend(1 + (((position - from) * length) >> Budget.ScanShift));
        }

        return hasMatch ? position : -1;
    }

    [MethodImpl(Jit.Kernel)]
    private void StepWide(ReadOnlySpan<ulong> consumers, int length)
    {
        filter.Step(_rows, consumers, _nextRows.AsSpan(0, length));
        (_rows, _nextRows) = (_nextRows, _rows);
    }

    private Span<ulong> Consumers(int code)
    {
        Span<ulong> consumers = _recentConsumers.AsSpan(code % RecentCount * filter.Words, filter.Words);
        if (_recentCodes[code % RecentCount] != code)
        {
            _recentCodes[code % RecentCount] = code;
            filter.FindConsumers(code, consumers);
        }

        return consumers;
    }
}
