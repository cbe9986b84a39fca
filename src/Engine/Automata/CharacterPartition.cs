using System.Runtime.CompilerServices;
using RubyRegex.Text;

namespace RubyRegex.Engine.Automata;

/// <summary>Groups the characters that an NFA cannot tell apart into classes, which are the columns of its automata's tables.</summary>
/// <remarks>
/// A class's kind is coarser still: all that assertions can see of it, and so all that a state must recall of the last character.
/// </remarks>
internal sealed class CharacterPartition
{
    private const int MaxClasses = byte.MaxValue;
    private const int MaxTableLength = 0x10000;

    // Bounds the work of splitting, for patterns with thousands of large sets.
    private const long MaxWork = 4_000_000;

    // Interval i runs from _starts[i] to the next start.
    private readonly int[] _starts;
    private readonly int[] _intervalClasses;
    private readonly byte[] _table;
    private readonly int[] _kinds;

    private CharacterPartition(int[] starts, int[] intervalClasses, int[] intervalKinds)
    {
        (_starts, _intervalClasses) = (starts, intervalClasses);
        EdgeClass = intervalClasses.Max() + 1;
        KindCount = intervalKinds.Max() + 2;
        Examples = new int[EdgeClass + 1];
        KindExamples = new int[KindCount];
        _kinds = new int[EdgeClass + 1];
        _table = new byte[Math.Max(byte.MaxValue + 1, Math.Min(starts[starts.Length - 1], MaxTableLength))];
        BuildMeter.Charge(_table.Length + (2L * sizeof(int) * starts.Length));
        for (int i = 0; i < starts.Length; i++)
        {
            (int characterClass, int kind) = (intervalClasses[i], intervalKinds[i]);
            (Examples[characterClass], KindExamples[kind], _kinds[characterClass]) = (starts[i], starts[i], kind);
            int end = Math.Min(i + 1 < starts.Length ? starts[i + 1] : CodePoint.Limit, _table.Length);
            _table.AsSpan(Math.Min(starts[i], end), Math.Max(0, end - starts[i])).Fill((byte)characterClass);
        }

        (Examples[EdgeClass], KindExamples[KindCount - 1], _kinds[EdgeClass]) = (Neighbours.Edge, Neighbours.Edge, KindCount - 1);
    }

    /// <summary>The last class, which stands for the end of the text.</summary>
    public int EdgeClass { get; }

    public int KindCount { get; }

    /// <summary>The class of each of the first characters: at least 256.</summary>
    public byte[] LowClasses => _table;

    /// <summary>A character of each class.</summary>
    public int[] Examples { get; }

    /// <summary>A character of each kind.</summary>
    public int[] KindExamples { get; }

    /// <summary>The partition for an NFA, or null when it tells too many characters apart.</summary>
    public static CharacterPartition? Of(Nfa nfa)
    {
        (HashSet<CodePointSet> asserted, HashSet<CodePointSet> consumed) = ([], []);
        foreach (NfaState state in nfa.States)
        {
            if (state.Assertion is { } assertion)
            {
                asserted.Add(Neighbours.SetOf(assertion)!);
            }

            if (state.Set is { } set)
            {
                consumed.Add(set);
            }
        }

        CodePointSet[] sets = [.. asserted, .. consumed];
        if (sets.Sum(static set => 2L * set.RangeCount) > MaxWork)
        {
            return null;
        }

        HashSet<int> edges = [0];
        foreach (CodePointSet set in sets)
        {
            for (int i = 0; i < set.RangeCount; i++)
            {
                edges.Add(set.RangeAt(i).First);
                edges.Add(set.RangeAt(i).Last + 1);
            }
        }

        edges.Remove(CodePoint.Limit);
        if ((long)edges.Count * (asserted.Count + consumed.Count) > MaxWork)
        {
            return null;
        }

        int[] starts = [.. edges];
        Array.Sort(starts);
        int[]? kinds = Refine(new int[starts.Length], starts, asserted);
        int[]? classes = kinds is null ? null : Refine([.. kinds], starts, consumed);
        return classes is null ? null : new CharacterPartition(starts, classes, kinds!);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ClassOf(int code)
    {
        byte[] table = _table;
        return (uint)code < (uint)table.Length ? table[code] : ClassBeyondTable(code);
    }

    public int KindOf(int characterClass) => _kinds[characterClass];

    /// <summary>The kind of the character before a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int KindBefore<TUnit, TCodec>(TCodec codec, ReadOnlySpan<TUnit> text, int position)
        where TCodec : struct, ICodec<TUnit> => _kinds[position == 0 ? EdgeClass : ClassOf(codec.ReadBefore(text, position).Code)];

    /// <summary>Splits groups of intervals until each lies wholly inside or outside every set.</summary>
    private static int[]? Refine(int[] groups, int[] starts, HashSet<CodePointSet> sets)
    {
        int[] renumbered = new int[2 * MaxClasses];
        foreach (CodePointSet set in sets)
        {
            BuildMeter.Check();
            Array.Clear(renumbered, 0, renumbered.Length);
            int count = 0;
            for (int i = 0; i < starts.Length; i++)
            {
                ref int number = ref renumbered[(2 * groups[i]) + (set.Contains(starts[i]) ? 1 : 0)];
                groups[i] = (number = number == 0 ? ++count : number) - 1;
            }

            if (count > MaxClasses)
            {
                return null;
            }
        }

        return groups;
    }

    private int ClassBeyondTable(int code)
    {
        int index = code >= _starts[_starts.Length - 1] ? _starts.Length - 1 : Array.BinarySearch(_starts, code);
        return _intervalClasses[index >= 0 ? index : ~index - 1];
    }
}
