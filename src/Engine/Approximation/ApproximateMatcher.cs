using System.Runtime.CompilerServices;
using RubyRegex.Engine.Backtracking;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;
using RubyRegex.Text;

namespace RubyRegex.Engine.Approximation;

/// <summary>Finds the cheapest match under edits. The filter finds where matches can end, and the threads run only up to those.</summary>
internal sealed class ApproximateMatcher<TUnit, TCodec>(TCodec codec, EditProgram program, MatchState state)
    where TCodec : struct, ICodec<TUnit>
{
    // How much text the filter reads between looks at the clock.
    private const int SliceLength = 1 << 14;

    private readonly EditThreads<TUnit, TCodec> _threads = new(codec, program, state);
    private readonly ulong[] _rows = new ulong[EditFilter.MaxEdits + 1];

    // The states that consume some recent characters beyond ASCII, by the low byte of their codes.
    private readonly (int Code, ulong Consumers)[] _recent = new (int, ulong)[byte.MaxValue + 1];

    /// <inheritdoc cref="EditThreads{TUnit, TCodec}.IsLarge"/>
    public bool IsLarge => _threads.IsLarge;

    private bool IsDone => _threads.Ceiling < 0 || (state.AsksExistence && _threads.Best is not null);

    /// <summary>Leaves the match in the state's slots, and gives its edits. If only existence is asked, neither means anything.</summary>
    public Edits? Find(ReadOnlySpan<TUnit> text, int start, EditPrices prices)
    {
        state.Budget.BeginSearch(start);
        _threads.Begin(prices);
        if (program.Filter is { } filter && prices.MostEdits(prices.MaxCost) is <= EditFilter.MaxEdits and long edits)
        {
            int end = filter.Begin(_rows.AsSpan(0, (int)edits + 1)) ? start : NextEnd(text, start, filter, (int)edits);
            if (end >= 0 && state.AsksExistence && filter.IsExact && prices.AllowsAny(edits))
            {
                return default(Edits);
            }

            FindFiltered(text, start, end, prices, (int)edits);
        }
        else
        {
            _threads.Restart(text, start);
            RunThreads(text, text.Length);
        }

        if (_threads.Best is not null)
        {
            _threads.Report();
        }

        return _threads.Best;
    }

    private void FindFiltered(ReadOnlySpan<TUnit> text, int start, int firstEnd, EditPrices prices, int edits)
    {
        bool hasRun = false;
        for (int end = firstEnd; end >= 0; end = NextEnd(text, end, program.Filter!, edits))
        {
            // No match that ends here or later begins before this.
            int earliest = Math.Max(start, StepBack(text, end, Node.Add(program.MaxLength, edits)));
            if (!hasRun || earliest > _threads.Position)
            {
                _threads.Restart(text, earliest);
            }

            hasRun = true;
            RunThreads(text, end);

            // Once a match has cost nothing, only the threads that are running can beat it.
            if (_threads.Best is { Cost: 0 })
            {
                RunThreads(text, text.Length);
                return;
            }

            if (IsDone)
            {
                return;
            }

            edits = (int)prices.MostEdits(_threads.Ceiling);
        }
    }

    private void RunThreads(ReadOnlySpan<TUnit> text, int end)
    {
        while (_threads.Position < end && !IsDone)
        {
            _threads.Step(text);
        }
    }

    /// <summary>A boundary that is at least some characters before a position, or the start of the text.</summary>
    private int StepBack(ReadOnlySpan<TUnit> text, int position, int count) =>
        codec.IsSelfSynchronizing && count < position ? Math.Max(0, Assertions<TUnit, TCodec>.StepBack(codec, text, position, count)) : 0;

    /// <summary>The first position after one at which a match with so many edits can end, or -1.</summary>
    [MethodImpl(Jit.Kernel)]
    private int NextEnd(ReadOnlySpan<TUnit> text, int position, EditFilter filter, int edits)
    {
        Span<ulong> rows = _rows.AsSpan(0, edits + 1);
        while (position < text.Length)
        {
            int sliceEnd = position + Math.Min(text.Length - position, SliceLength);
            while (position < sliceEnd)
            {
                Character character = codec.Read(text, position);
                position += character.Width;
                int code = character.Code;
                if (filter.Step(rows, code < CodePoint.AsciiLimit ? filter.AsciiConsumers(code) : Consumers(code, filter)))
                {
                    return position;
                }
            }

            state.Budget.CheckDeadline();
        }

        return -1;
    }

    private ulong Consumers(int code, EditFilter filter)
    {
        ref (int Code, ulong Consumers) recent = ref _recent[(byte)code];
        return recent.Code == code ? recent.Consumers : (recent = (code, filter.FindConsumers(code))).Consumers;
    }
}
