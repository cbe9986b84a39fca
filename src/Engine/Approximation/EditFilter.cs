using System.Runtime.CompilerServices;
using RubyRegex.Engine.Automata;
using RubyRegex.Text;

namespace RubyRegex.Engine.Approximation;

/// <summary>Finds where a match with few edits can end, with a bit for each consuming state: the method of Wu and Manber.</summary>
/// <remarks>Row <c>k</c> holds the states that can be reached with up to <c>k</c> edits. Every assertion is taken to hold.</remarks>
internal sealed class EditFilter
{
    /// <summary>With more edits than this, nearly every position passes.</summary>
    public const int MaxEdits = 15;

    private const int MaxStates = 63;
    private const ulong Matched = 1UL << MaxStates;
    private const int ByteValues = 256;

    private readonly CodePointSet[] _sets;
    private readonly ulong _start;
    private readonly ulong[] _asciiConsumers = new ulong[CodePoint.AsciiLimit];

    // For each byte of a row and each of its values, what follows those states.
    private readonly ulong[] _followers;

    private EditFilter(Nfa nfa, List<int> consumers)
    {
        _sets = [.. consumers.Select(state => nfa.States[state].Set!)];
        _start = Reachable(nfa, nfa.Start, consumers);
        IsExact = !Array.Exists(nfa.States, state => state.Kind is NfaKind.Assert or NfaKind.ConsumeLigature);
        _followers = new ulong[((consumers.Count + 7) / 8) * ByteValues];
        BuildMeter.Reserve(sizeof(ulong) * (_followers.Length + _asciiConsumers.Length));
        for (int bit = 0; bit < consumers.Count; bit++)
        {
            ulong next = Reachable(nfa, nfa.States[consumers[bit]].Next, consumers);
            for (int value = 0; value < ByteValues; value++)
            {
                _followers[((bit / 8) * ByteValues) + value] |= ((value >> (bit % 8)) & 1) != 0 ? next : 0;
            }
        }

        for (int code = 0; code < CodePoint.AsciiLimit; code++)
        {
            _asciiConsumers[code] = FindConsumers(code);
        }
    }

    /// <summary>Whether a match with so many edits does end wherever the filter says that one can.</summary>
    public bool IsExact { get; }

    /// <summary>The filter, or null when the states do not fit a word.</summary>
    public static EditFilter? Of(Nfa nfa)
    {
        List<int> consumers = [.. Enumerable.Range(0, nfa.States.Length).Where(state => nfa.States[state].Set is not null)];
        return consumers.Count <= MaxStates ? new(nfa, consumers) : null;
    }

    /// <summary>Fills the rows for the first position, and says whether a match can end there.</summary>
    public bool Begin(Span<ulong> rows)
    {
        rows[0] = _start;
        for (int edits = 1; edits < rows.Length; edits++)
        {
            rows[edits] = rows[edits - 1] | Follow(rows[edits - 1]);
        }

        return rows[rows.Length - 1] >= Matched;
    }

    /// <summary>Moves the rows over a character that some states consume, and says whether a match can end after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Step(Span<ulong> rows, ulong consumers)
    {
        ulong fewerBefore = rows[0];
        ulong fewerAfter = rows[0] = _start | Follow(fewerBefore & consumers);
        for (int edits = 1; edits < rows.Length; edits++)
        {
            // An insertion stays in a state; a substitution or a deletion passes one.
            (ulong before, ulong edited) = (rows[edits], fewerBefore | fewerAfter);
            (fewerBefore, fewerAfter) = (before, rows[edits] = edited | Follow((before & consumers) | edited));
        }

        return fewerAfter >= Matched;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong AsciiConsumers(int code) => _asciiConsumers[code];

    /// <summary>The states that consume a character.</summary>
    public ulong FindConsumers(int code)
    {
        ulong consumers = 0;
        for (int bit = 0; bit < _sets.Length; bit++)
        {
            consumers |= _sets[bit].Contains(code) ? 1UL << bit : 0;
        }

        return consumers;
    }

    private static ulong Reachable(Nfa nfa, int from, List<int> consumers)
    {
        ulong reached = 0;
        HashSet<int> seen = [];
        for (var pending = new Stack<int>([from]); pending.Count > 0;)
        {
            BuildMeter.Check();
            int index = pending.Pop();
            NfaState state = nfa.States[index];
            if (state.Set is not null || state.Kind == NfaKind.Match)
            {
                reached |= state.Set is null ? Matched : 1UL << consumers.IndexOf(index);
            }
            else if (seen.Add(index))
            {
                pending.Push(state.Next);
                pending.Push(state.Kind is NfaKind.Split or NfaKind.EndIteration ? state.Other : state.Next);
            }
        }

        return reached;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Follow(ulong states)
    {
        (ulong[] followers, ulong next) = (_followers, 0);
        states &= ~Matched;
        for (int table = 0; table < followers.Length; table += ByteValues, states >>= 8)
        {
            next |= followers[table + (byte)states];
        }

        return next;
    }
}
