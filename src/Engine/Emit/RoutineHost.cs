using System.Runtime.CompilerServices;
using RubyRegex.Engine.Backtracking;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Prefilters;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Emit;

/// <summary>What a routine calls: its searcher's state, and the VM's own building blocks. Chars are UTF-16, and bytes UTF-8.</summary>
/// <remarks>A set is known by its number among the routine's. Each method that moves gives the new position.</remarks>
internal sealed class RoutineHost<TUnit, TCodec>(
    CompiledRoutine routine, MatchState state, StartFinder<TUnit> starts, Matcher<TUnit> interpreter, int stepsPerUnit)
    where TCodec : struct, ICodec<TUnit>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    // How far one search for a literal goes: a run mostly ends long before the text does.
    private const int LiteralReach = 512;

    private readonly Budget _budget = state.Budget;
    private readonly CharacterClass[] _classes = routine.Classes;
    private readonly byte[] _tables = routine.Tables;
    private readonly TUnit[][] _literals = [.. routine.Literals.ConvertAll(Unit.Of<TUnit>)];

    [MethodImpl(Inline)]
    public ref byte Tables() => ref Arrays.First(_tables);

    /// <summary>The record of the first match.</summary>
    [MethodImpl(Inline)]
    public Span<int> Groups() => state.Slots;

    [MethodImpl(Inline)]
    public Span<int> Stack() => state.Stack.Numbers;

    /// <summary>The stack with room for more numbers, or an empty one if that would pass its limit.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Span<int> GrowStack(int height, int count) => state.Stack.TryMakeRoomForNumbers(height, count) ? Stack() : default;

    [MethodImpl(Inline)]
    public int Origin() => state.Origin;

    [MethodImpl(Inline)]
    public int Horizon() => state.Horizon;

    [MethodImpl(Inline)]
    public int RejectsEmptyAt() => state.RejectsEmptyAt;

    [MethodImpl(Inline)]
    public void RejectEmptyAt(int position) => state.RejectsEmptyAt = position;

    /// <inheritdoc cref="StartFinder{TUnit}.Next"/>
    [MethodImpl(Inline)]
    public int NextWindow(ReadOnlySpan<TUnit> text, int first, int last) => starts.Next(text, first, last);

    [MethodImpl(Inline)]
    public int WindowEnd() => starts.WindowEnd;

    /// <summary>Counts a step, and says whether the routine may go on.</summary>
    [MethodImpl(Inline)]
    public bool Step(int position) => --_budget.Fuel >= 0 || Refuel(position);

    /// <summary>The same for a step that resumes a choice.</summary>
    [MethodImpl(Inline)]
    public bool Backtrack(int position)
    {
        _budget.Backtracks++;
        return Step(position);
    }

    /// <summary>Whether the batch has room for a match after the one just found.</summary>
    [MethodImpl(Inline)]
    public bool WantsMore() => state.Recorded < state.MoreWanted;

    /// <summary>Keeps the match just found, begins a search at a position, and gives the record for its match.</summary>
    [MethodImpl(Inline)]
    public Span<int> Record(int position)
    {
        (state.Origin, _budget.Backtracks) = (position, 0);
        return state.Slots.AsSpan(++state.Recorded * state.RecordLength);
    }

    [MethodImpl(Inline)]
    public void UnsetGroups(Span<int> groups) => groups.Slice(0, routine.GroupSlotCount).Fill(-1);

    [MethodImpl(Inline)]
    public Verdict Matched(int start)
    {
        state.AttemptStart = start;
        return Verdict.Match;
    }

    [MethodImpl(Inline)]
    public Verdict NotMatched(int nextStart) => Stop(nextStart, Verdict.NoMatch);

    public Verdict Interrupted(int start) => Stop(start, Verdict.SteppedAside);

    public Verdict PastHorizon(int start) => Stop(start, Verdict.Partial);

    /// <summary>
    /// Leaves an attempt to the VM, whose stack can grow further. It would overwrite a batch, so that is handed over first.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Verdict OutOfStack(ReadOnlySpan<TUnit> text, int start) =>
        state.Recorded > 0 ? Interrupted(start)
        : interpreter.Find(text, start, start, anchored: true) is not Verdict.NoMatch and var verdict ? verdict
        : Verdict.Unfinished;

    [MethodImpl(Inline)]
    public static int Digest(int unit) => typeof(TUnit) == typeof(byte) ? unit : Unit.Digest((char)unit);

    [MethodImpl(Inline)]
    public static bool IsBoundary(ReadOnlySpan<TUnit> text, int position) => default(TCodec).IsBoundary(text, position);

    public static int Align(ReadOnlySpan<TUnit> text, int position) => Runs<TUnit, TCodec>.Align(default, text, position);

    [MethodImpl(Inline)]
    public static int After(ReadOnlySpan<TUnit> text, int position) =>
        (uint)position >= (uint)text.Length || Unit.Value(text[position]) < default(TCodec).DirectLimit
            ? position + 1
            : AfterLong(text, position);

    [MethodImpl(Inline)]
    public static int Before(ReadOnlySpan<TUnit> text, int position, int floor) =>
        Math.Max(floor, position - default(TCodec).ReadBefore(text, position).Width);

    /// <summary>Goes back some characters. Negative when the text has too few.</summary>
    [MethodImpl(Inline)]
    public int StepBack(ReadOnlySpan<TUnit> text, int position, int count)
    {
        _budget.Fuel -= count >> Budget.ScanShift;
        return Assertions<TUnit, TCodec>.StepBack(default, text, position, count);
    }

    [MethodImpl(Inline)]
    public static int NextLine(ReadOnlySpan<TUnit> text, int position, int last) => Runs<TUnit, TCodec>.NextLine(text, position, last);

    /// <summary>Steps over a member. Negative if there is none.</summary>
    [MethodImpl(Jit.Kernel)]
    public int Consume(ReadOnlySpan<TUnit> text, int position, int set) =>
        default(TCodec).Read(text, position) is var character && _classes[set].Contains(character.Code) ? position + character.Width : -1;

    [MethodImpl(Jit.Kernel)]
    public bool IsAt(ReadOnlySpan<TUnit> text, int position, int set) =>
        Assertions<TUnit, TCodec>.IsAt(default, text, position, _classes[set]);

    [MethodImpl(Jit.Kernel)]
    public bool IsBefore(ReadOnlySpan<TUnit> text, int position, int set) =>
        Assertions<TUnit, TCodec>.IsBefore(default, text, position, _classes[set]);

    /// <inheritdoc cref="AsciiRun.SkipBlock{TUnit}(ReadOnlySpan{TUnit}, int)"/>
    [MethodImpl(Inline)]
    public static int SkipBlock(ReadOnlySpan<TUnit> text, int position, ulong low, ulong high, bool outside) =>
        AsciiRun.SkipBlock(text, position, low, high, outside);

    [MethodImpl(Inline)]
    public int SkipRun(ReadOnlySpan<TUnit> text, int position, int set) => _classes[set].SkipRest(default(TCodec), text, position, _budget);

    [MethodImpl(Inline)]
    public int SkipUpTo(ReadOnlySpan<TUnit> text, int position, int set, int most) =>
        _classes[set].Skip(default(TCodec), text, position, most, _budget).End;

    /// <summary>Steps over so many members. If there are fewer, it gives the complement of the position after those.</summary>
    [MethodImpl(Inline)]
    public int SkipExactly(ReadOnlySpan<TUnit> text, int position, int set, int count) =>
        _classes[set].Skip(default(TCodec), text, position, count, _budget) is var run && run.Count == count ? run.End : ~run.End;

    /// <summary>Goes back to the last member of a set that treats all beyond ASCII alike, or towards a floor.</summary>
    [MethodImpl(Jit.Kernel)]
    public int Retreat(ReadOnlySpan<TUnit> text, int position, int floor, int set) =>
        Runs<TUnit, TCodec>.Retreat(default, text, position, floor, routine.GuardOf(set), _budget);

    /// <summary>Skips members of a set that has all beyond ASCII, at most up to a literal.</summary>
    [MethodImpl(Jit.Kernel)]
    public int SkipToLiteral(ReadOnlySpan<TUnit> text, int position, int set, int literal)
    {
        ReadOnlySpan<TUnit> near = text.Slice(position, Math.Min(text.Length - position, LiteralReach));
        int end = Unit.IndexOf<TUnit>(near, _literals[literal]) is >= 0 and int index ? position + index
            : near.Length < LiteralReach ? text.Length
            : position + LiteralReach - _literals[literal].Length;
        return _classes[set].SkipUnits(text.Slice(0, end), position, _budget);
    }

    /// <summary>Goes back to the last place of a literal, or towards a floor.</summary>
    [MethodImpl(Jit.Kernel)]
    public int RetreatToLiteral(ReadOnlySpan<TUnit> text, int position, int floor, int literal)
    {
        floor = Math.Max(floor, position - LiteralReach);
        int length = position - floor + Math.Min(_literals[literal].Length - 1, text.Length - position);
        return floor + Math.Max(0, Unit.LastIndexOf<TUnit>(text.Slice(floor, length), _literals[literal]));
    }

    /// <summary>Steps over a copy of a group's text. It gives -1 if there is none, and -2 if the text ends first.</summary>
    [MethodImpl(Jit.Kernel)]
    public int MatchGroup(ReadOnlySpan<TUnit> text, int position, int start, int end) =>
        end < 0 ? -1 : References<TUnit, TCodec>.MatchCaptured(default, text, position, start, end, null, _budget);

    /// <inheritdoc cref="MatchGroup"/>
    public int MatchGroupIgnoringCase(ReadOnlySpan<TUnit> text, int position, int start, int end, bool onlyAscii) => end < 0
        ? -1
        : References<TUnit, TCodec>.MatchCaptured(
            default, text, position, start, end, onlyAscii ? RubyEncoding.UsAscii.CaseFolding : routine.Encoding.CaseFolding, _budget);

    /// <summary>Steps over caseless text. Negative if it is not there.</summary>
    public int MatchFolded(ReadOnlySpan<TUnit> text, int position, int folding)
    {
        _budget.Fuel -= routine.Foldings[folding].Length;
        return References<TUnit, TCodec>.MatchFolded(default, text, position, routine.Foldings[folding], routine.Encoding.CaseFolding);
    }

    [MethodImpl(Jit.Kernel)]
    private static int AfterLong(ReadOnlySpan<TUnit> text, int position) => Runs<TUnit, TCodec>.After(default, text, position);

    // With matches to hand over, the routine stops instead. So reading ahead for a caller who may not want more is short, and meets no
    // limit.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Refuel(int position) => state.Recorded == 0 && _budget.Refuel(position, stepsPerUnit);

    [MethodImpl(Inline)]
    private Verdict Stop(int nextStart, Verdict verdict)
    {
        state.NextStart = nextStart;
        return verdict;
    }
}
