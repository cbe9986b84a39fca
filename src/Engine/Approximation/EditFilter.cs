using System.Runtime.CompilerServices;
using RubyRegex.Engine.Automata;
using RubyRegex.Text;

namespace RubyRegex.Engine.Approximation;

/// <summary>Finds where a match with few edits can end, with a bit for each consuming state: the method of Wu and Manber.</summary>
/// <remarks>
/// Row <c>k</c> holds the states that can be reached with up to <c>k</c> edits, in <see cref="Words"/> words. Every assertion is taken to
/// hold. States are numbered along the pattern, so most are followed by the next bit, and the bit after the last stands for a match.
/// </remarks>
internal sealed class EditFilter
{
    // How many states a search for followers may pass, on average. Only long runs of optional items need more.
    private const int MaxStepsPerState = 256;

    private readonly CodePointSet[] _sets;
    private readonly ulong[] _start;
    private readonly ulong[] _asciiConsumers;

    // The states that the next bit follows, and those that have other followers, with the list of those for each state.
    private readonly ulong[] _shifting;
    private readonly ulong[] _jumping;
    private readonly (int Word, ulong Bits)[][] _jumps;

    private EditFilter(Nfa nfa, int[] consumers)
    {
        _sets = Array.ConvertAll(consumers, state => nfa.States[state].Set!);
        Words = (consumers.Length / 64) + 1;
        IsExact = !Array.Exists(nfa.States, static state => state.Kind is NfaKind.Assert or NfaKind.ConsumeLigature);
        BuildMeter.Reserve(sizeof(ulong) * ((Words * (CodePoint.AsciiLimit + 3L)) + (4L * consumers.Length)));
        (_start, _shifting, _jumping) = (new ulong[Words], new ulong[Words], new ulong[Words]);
        (_asciiConsumers, _jumps) = (new ulong[Words * CodePoint.AsciiLimit], new (int, ulong)[consumers.Length][]);
    }

    public int Words { get; }

    /// <summary>Whether a match with so many edits does end wherever the filter says that one can.</summary>
    public bool IsExact { get; }

    /// <summary>The filter, or null when it would be too large.</summary>
    public static EditFilter? Of(Nfa nfa)
    {
        // An NFA is built from its end.
        int[] consumers = [.. Enumerable.Range(0, nfa.States.Length).Where(state => nfa.States[state].Set is not null).Reverse()];
        int[] bits = new int[nfa.States.Length];
        for (int bit = 0; bit < consumers.Length; bit++)
        {
            bits[consumers[bit]] = bit;
        }

        var filter = new EditFilter(nfa, consumers);
        long stepsLeft = (long)MaxStepsPerState * nfa.States.Length;
        Reachable(nfa, nfa.Start, bits, consumers.Length, ref stepsLeft).ForEach(bit => Set(filter._start, bit));
        for (int bit = 0; bit < consumers.Length && stepsLeft >= 0; bit++)
        {
            filter.AddFollowers(bit, Reachable(nfa, nfa.States[consumers[bit]].Next, bits, consumers.Length, ref stepsLeft));
        }

        for (int code = 0; code < CodePoint.AsciiLimit; code++)
        {
            BuildMeter.Check();
            filter.FindConsumers(code, filter._asciiConsumers.AsSpan(code * filter.Words, filter.Words));
        }

        return stepsLeft < 0 ? null : filter;
    }

    /// <summary>Fills the rows for the first position.</summary>
    public void Begin(Span<ulong> rows)
    {
        _start.CopyTo(rows);
        for (int at = Words; at < rows.Length; at += Words)
        {
            ReadOnlySpan<ulong> fewer = rows.Slice(at - Words, Words);
            Follow(default, default, fewer, fewer, rows.Slice(at, Words));
        }
    }

    /// <summary>Works out the rows after a character that some states consume.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(ReadOnlySpan<ulong> before, ReadOnlySpan<ulong> consumers, Span<ulong> after)
    {
        int words = Words;
        Follow(before, consumers, default, default, after.Slice(0, words));
        for (int at = words; at < after.Length; at += words)
        {
            Follow(before.Slice(at), consumers, before.Slice(at - words), after.Slice(at - words), after.Slice(at, words));
        }
    }

    /// <summary>The same in place, for rows of one word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(Span<ulong> rows, ulong consumers)
    {
        (ulong shifting, ulong jumping, ulong edited, ulong kept) = (_shifting[0], _jumping[0], 0, _start[0]);
        for (int edits = 0; edits < rows.Length; edits++)
        {
            ulong moving = (rows[edits] & consumers) | edited;
            ulong after = kept | ((moving & shifting) << 1);
            for (moving &= jumping; moving != 0; moving &= moving - 1)
            {
                after |= _jumps[Bits.TrailingZeros(moving)][0].Bits;
            }

            kept = edited = rows[edits] | after;
            rows[edits] = after;
        }
    }

    /// <summary>Whether a match can end where the rows stand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasMatch(ReadOnlySpan<ulong> rows) => rows[rows.Length - 1] >> _sets.Length != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> AsciiConsumers(int code) => _asciiConsumers.AsSpan(code * Words, Words);

    /// <summary>Finds the states that consume a character.</summary>
    public void FindConsumers(int code, Span<ulong> consumers)
    {
        consumers.Clear();
        for (int bit = 0; bit < _sets.Length; bit++)
        {
            consumers[bit / 64] |= _sets[bit].Contains(code) ? 1UL << bit : 0;
        }
    }

    private static void Set(ulong[] words, int bit) => words[bit / 64] |= 1UL << bit;

    private static List<int> Reachable(Nfa nfa, int from, int[] bits, int matched, ref long stepsLeft)
    {
        List<int> reached = [];
        HashSet<int> seen = [];
        for (var pending = new Stack<int>([from]); pending.Count > 0; stepsLeft--)
        {
            BuildMeter.Check();
            int index = pending.Pop();
            NfaState state = nfa.States[index];
            if (state.Set is not null || state.Kind == NfaKind.Match)
            {
                reached.Add(state.Set is null ? matched : bits[index]);
            }
            else if (seen.Add(index))
            {
                pending.Push(state.Next);
                pending.Push(state.Kind is NfaKind.Split or NfaKind.EndIteration ? state.Other : state.Next);
            }
        }

        return reached;
    }

    private void AddFollowers(int bit, List<int> followers)
    {
        if (followers.RemoveAll(follower => follower == bit + 1) > 0)
        {
            Set(_shifting, bit);
        }

        if (followers.Count > 0)
        {
            Set(_jumping, bit);
        }

        _jumps[bit] = [.. followers.GroupBy(static each => each / 64).Select(static word => (word.Key, word.Aggregate(0UL, With)))];
        BuildMeter.Reserve(2L * sizeof(ulong) * _jumps[bit].Length);

        static ulong With(ulong bits, int follower) => bits | (1UL << follower);
    }

    /// <summary>
    /// One row after a character. An insertion stays in a state of the row above; a substitution or a deletion passes one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Follow(
        ReadOnlySpan<ulong> before, ReadOnlySpan<ulong> consumers, ReadOnlySpan<ulong> fewerBefore, ReadOnlySpan<ulong> fewerAfter,
        Span<ulong> after)
    {
        after.Clear();
        ulong carry = 0;
        for (int word = 0; word < after.Length; word++)
        {
            ulong edited = fewerBefore.IsEmpty ? 0 : fewerBefore[word] | fewerAfter[word];
            ulong moving = (before.IsEmpty ? 0 : before[word] & consumers[word]) | edited;
            ulong shifted = moving & _shifting[word];
            after[word] |= _start[word] | edited | (shifted << 1) | carry;
            carry = shifted >> 63;
            for (moving &= _jumping[word]; moving != 0; moving &= moving - 1)
            {
                foreach ((int target, ulong bits) in _jumps[(64 * word) + Bits.TrailingZeros(moving)])
                {
                    after[target] |= bits;
                }
            }
        }
    }
}
