using System.ComponentModel;
using System.Runtime.CompilerServices;
using RubyRegex.Engine.Backtracking;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Prefilters;
using RubyRegex.Engine.Routines;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

// The class is explained once, for all its members. No person calls them.
#pragma warning disable CS1591

namespace RubyRegex;

/// <summary>For generated code only: what a pattern's routine calls. Chars are UTF-16, and bytes UTF-8.</summary>
/// <remarks>
/// It is the host of emitted routines too. A table is known by its number, and each method that moves gives the new position.
/// Assemblies that were built with it must go on loading, so no member may go. A routine that needs others gets a new class.
/// </remarks>
/// <typeparam name="TUnit"><see cref="char"/> or <see cref="byte"/>.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class RoutineV1<TUnit>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    // How far one search for a literal goes: a run mostly ends long before the text does.
    private const int LiteralReach = 512;

    // Shared by all copies.
    private readonly RoutineTable?[] _tables;
    private readonly byte[]? _members;
    private readonly RubyEncoding? _encoding;
    private readonly int _stepsPerUnit;
    private readonly long _weight;

    private MatchState _state = null!;
    private Budget _budget = null!;
    private StartFinder<TUnit> _starts = null!;
    private Matcher<TUnit>? _interpreter;

    /// <param name="tableCount">How many tables it has.</param>
    /// <param name="stepsPerUnit">Past this many steps for each unit, it steps aside for a matcher that is sure to be linear.</param>
    /// <param name="weight">About the most work between two steps.</param>
    protected RoutineV1(int tableCount, int stepsPerUnit, long weight) =>
        (_tables, _stepsPerUnit, _weight) = (new RoutineTable?[tableCount], stepsPerUnit, weight);

    private protected RoutineV1(RoutineTable[] tables, byte[] members, RubyEncoding encoding, int stepsPerUnit, long weight) =>
        (_tables, _members, _encoding, _stepsPerUnit, _weight) = (tables, members, encoding, stepsPerUnit, weight);

    private CaseFolding Folding => (_encoding ?? RubyEncoding.Utf8).CaseFolding;

    /// <summary>The search of a copy that works for one searcher.</summary>
    /// <param name="state">The searcher's.</param>
    /// <param name="starts">Gives the starts to try.</param>
    /// <param name="interpreter">Takes over an attempt for which the stack is too small. Without one, the routine steps aside.</param>
    internal Search<TUnit> BindTo(MatchState state, StartFinder<TUnit> starts, Matcher<TUnit>? interpreter)
    {
        var copy = (RoutineV1<TUnit>)MemberwiseClone();
        (copy._state, copy._budget, copy._starts, copy._interpreter) = (state, state.Budget, starts, interpreter);
        state.Budget.AllowFor(_weight);
        return copy.Entry();
    }

    private protected virtual Search<TUnit> Entry() => Run;

    /// <summary>The tables for <c>IsMember</c> in emitted code.</summary>
    [MethodImpl(Inline)]
    internal ref byte Members() => ref Arrays.First(_members!);

    /// <summary>Finds the first match that starts in a range, and as many after it as are wanted.</summary>
    protected abstract int Search(ReadOnlySpan<TUnit> text, int first, int last);

    protected virtual string TextOfTable(int number) => "";

    /// <summary>The record of the first match.</summary>
    [MethodImpl(Inline)]
    protected Span<int> Groups() => _state.Slots;

    [MethodImpl(Inline)]
    protected Span<int> Stack() => _state.Stack.Numbers;

    /// <summary>The stack with room for more numbers, or an empty one if that would pass its limit.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    protected Span<int> GrowStack(int height, int count) => _state.Stack.TryMakeRoomForNumbers(height, count) ? Stack() : default;

    [MethodImpl(Inline)]
    protected int Origin() => _state.Origin;

    [MethodImpl(Inline)]
    internal int Horizon() => _state.Horizon;

    [MethodImpl(Inline)]
    protected int RejectsEmptyAt() => _state.RejectsEmptyAt;

    [MethodImpl(Inline)]
    protected void RejectEmptyAt(int position) => _state.RejectsEmptyAt = position;

    /// <inheritdoc cref="StartFinder{TUnit}.Next"/>
    [MethodImpl(Inline)]
    protected int NextWindow(ReadOnlySpan<TUnit> text, int first, int last) => _starts.Next(text, first, last);

    [MethodImpl(Inline)]
    protected int WindowEnd() => _starts.WindowEnd;

    /// <summary>Counts a step, and says whether the routine may go on.</summary>
    [MethodImpl(Inline)]
    protected bool Step(int position) => --_budget.Fuel >= 0 || Refuel(position);

    /// <summary>The same for a step that resumes a choice.</summary>
    [MethodImpl(Inline)]
    protected bool Backtrack(int position)
    {
        _budget.Backtracks++;
        return Step(position);
    }

    /// <summary>Whether the batch has room for a match after the one just found.</summary>
    [MethodImpl(Inline)]
    protected bool WantsMore() => _state.Recorded < _state.MoreWanted;

    /// <summary>Keeps the match just found, begins a search at a position, and gives the record for its match.</summary>
    [MethodImpl(Inline)]
    protected Span<int> Record(int position)
    {
        (_state.Origin, _budget.Backtracks) = (position, 0);
        return _state.Slots.AsSpan(++_state.Recorded * _state.RecordLength);
    }

    [MethodImpl(Inline)]
    protected static void UnsetGroups(Span<int> groups, int count) => groups.Slice(0, count).Fill(-1);

    [MethodImpl(Inline)]
    protected int Matched(int start)
    {
        _state.AttemptStart = start;
        return (int)Verdict.Match;
    }

    [MethodImpl(Inline)]
    protected int NotMatched(int nextStart) => Stop(nextStart, Verdict.NoMatch);

    protected int Interrupted(int start) => Stop(start, Verdict.SteppedAside);

    internal int PastHorizon(int start) => Stop(start, Verdict.Partial);

    /// <summary>
    /// Leaves an attempt to the VM, whose stack can grow further. It would overwrite a batch, so that is handed over first.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    protected int OutOfStack(ReadOnlySpan<TUnit> text, int start) =>
        _state.Recorded > 0 || _interpreter is null ? Interrupted(start)
        : (int)(
            _interpreter.Find(text, start, start, anchored: true) is not Verdict.NoMatch and var verdict ? verdict : Verdict.Unfinished);

    /// <summary>Whether a unit is in a set that is drawn as a text, with a space in the place of each unit that is not.</summary>
    [MethodImpl(Inline)]
    protected static bool IsIn(int unit, string set) => (uint)unit < (uint)set.Length && set[unit] != ' ';

    /// <summary>Whether the text has some units, given as chars, at a position.</summary>
    [MethodImpl(Inline)]
    protected static bool Has(ReadOnlySpan<TUnit> text, int position, string units) =>
#if NET
        typeof(TUnit) == typeof(char) ? Units<TUnit, char>.Of(text.Slice(position)).StartsWith(units) :
#endif
        Unit.AreAt(text, position, units);

    [MethodImpl(Inline)]
    protected static int Digest(int unit) => typeof(TUnit) == typeof(byte) ? unit : Unit.Digest((char)unit);

    [MethodImpl(Inline)]
    protected static bool IsBoundary(ReadOnlySpan<TUnit> text, int position) => default(UnicodeCodec<TUnit>).IsBoundary(text, position);

    protected static int Align(ReadOnlySpan<TUnit> text, int position) => Runs<TUnit, UnicodeCodec<TUnit>>.Align(default, text, position);

    [MethodImpl(Inline)]
    protected static int After(ReadOnlySpan<TUnit> text, int position) =>
        (uint)position >= (uint)text.Length || Unit.Value(text[position]) < default(UnicodeCodec<TUnit>).DirectLimit
            ? position + 1
            : AfterLong(text, position);

    /// <summary>Gives a position back unchanged, in a form whose range the JIT can tell without asking where it came from.</summary>
    [MethodImpl(Inline)]
    protected static int NonNegative(int position) => position & int.MaxValue;

    [MethodImpl(Inline)]
    protected static int Before(ReadOnlySpan<TUnit> text, int position, int floor) =>
        Math.Max(floor, position - default(UnicodeCodec<TUnit>).ReadBefore(text, position).Width);

    /// <summary>Goes back some characters. Negative when the text has too few.</summary>
    [MethodImpl(Inline)]
    protected int StepBack(ReadOnlySpan<TUnit> text, int position, int count)
    {
        _budget.Fuel -= count >> Budget.ScanShift;
        return Assertions<TUnit, UnicodeCodec<TUnit>>.StepBack(default, text, position, count);
    }

    [MethodImpl(Inline)]
    protected static int NextLine(ReadOnlySpan<TUnit> text, int position, int last) =>
        Runs<TUnit, UnicodeCodec<TUnit>>.NextLine(text, position, last);

    /// <summary>Steps over a member. Negative if there is none.</summary>
    [MethodImpl(Jit.Kernel)]
    protected int Consume(ReadOnlySpan<TUnit> text, int position, int set) =>
        default(UnicodeCodec<TUnit>).Read(text, position) is var character && TableAt(set).Class.Contains(character.Code)
            ? position + character.Width
            : -1;

    [MethodImpl(Jit.Kernel)]
    protected bool IsAt(ReadOnlySpan<TUnit> text, int position, int set) =>
        Assertions<TUnit, UnicodeCodec<TUnit>>.IsAt(default, text, position, TableAt(set).Class);

    [MethodImpl(Jit.Kernel)]
    protected bool IsBefore(ReadOnlySpan<TUnit> text, int position, int set) =>
        Assertions<TUnit, UnicodeCodec<TUnit>>.IsBefore(default, text, position, TableAt(set).Class);

    /// <inheritdoc cref="AsciiRun.SkipBlock{TUnit}(ReadOnlySpan{TUnit}, int)"/>
    [MethodImpl(Inline)]
    protected static int SkipBlock(ReadOnlySpan<TUnit> text, int position, ulong low, ulong high, bool outside) =>
        AsciiRun.SkipBlock(text, position, low, high, outside);

    [MethodImpl(Inline)]
    protected int SkipRun(ReadOnlySpan<TUnit> text, int position, int set) =>
        TableAt(set).Class.SkipRest(default(UnicodeCodec<TUnit>), text, position, _budget);

    [MethodImpl(Inline)]
    protected int SkipUpTo(ReadOnlySpan<TUnit> text, int position, int set, int most) =>
        TableAt(set).Class.Skip(default(UnicodeCodec<TUnit>), text, position, most, _budget).End;

    /// <summary>Steps over so many members. If there are fewer, it gives the complement of the position after those.</summary>
    [MethodImpl(Inline)]
    protected int SkipExactly(ReadOnlySpan<TUnit> text, int position, int set, int count) =>
        TableAt(set).Class.Skip(default(UnicodeCodec<TUnit>), text, position, count, _budget) is var run && run.Count == count
            ? run.End
            : ~run.End;

    /// <summary>Goes back to the last member of a set that treats all beyond ASCII alike, or towards a floor.</summary>
    [MethodImpl(Jit.Kernel)]
    protected int Retreat(ReadOnlySpan<TUnit> text, int position, int floor, int set) =>
        Runs<TUnit, UnicodeCodec<TUnit>>.Retreat(default, text, position, floor, TableAt(set).Guard, _budget);

    /// <summary>Skips members of a set that has all beyond ASCII, at most up to a literal.</summary>
    [MethodImpl(Jit.Kernel)]
    protected int SkipToLiteral(ReadOnlySpan<TUnit> text, int position, int set, int literal)
    {
        TUnit[] units = TableAt(literal).Units<TUnit>();
        ReadOnlySpan<TUnit> near = text.Slice(position, Math.Min(text.Length - position, LiteralReach));
        int end = Unit.IndexOf<TUnit>(near, units) is >= 0 and int index ? position + index
            : near.Length < LiteralReach ? text.Length
            : position + LiteralReach - units.Length;
        return TableAt(set).Class.SkipUnits(text.Slice(0, end), position, _budget);
    }

    /// <summary>Goes back to the last place of a literal, or towards a floor.</summary>
    [MethodImpl(Jit.Kernel)]
    protected int RetreatToLiteral(ReadOnlySpan<TUnit> text, int position, int floor, int literal)
    {
        (TUnit[] units, floor) = (TableAt(literal).Units<TUnit>(), Math.Max(floor, position - LiteralReach));
        int length = position - floor + Math.Min(units.Length - 1, text.Length - position);
        return floor + Math.Max(0, Unit.LastIndexOf<TUnit>(text.Slice(floor, length), units));
    }

    /// <summary>Steps over a copy of a group's text. It gives -1 if there is none, and -2 if the text ends first.</summary>
    [MethodImpl(Jit.Kernel)]
    protected int MatchGroup(ReadOnlySpan<TUnit> text, int position, int start, int end) =>
        end < 0 ? -1 : References<TUnit, UnicodeCodec<TUnit>>.MatchCaptured(default, text, position, start, end, null, _budget);

    /// <inheritdoc cref="MatchGroup"/>
    protected int MatchGroupIgnoringCase(ReadOnlySpan<TUnit> text, int position, int start, int end, bool onlyAscii) => end < 0
        ? -1
        : References<TUnit, UnicodeCodec<TUnit>>.MatchCaptured(
            default, text, position, start, end, onlyAscii ? RubyEncoding.UsAscii.CaseFolding : Folding, _budget);

    /// <summary>Steps over caseless text. Negative if it is not there.</summary>
    protected int MatchFolded(ReadOnlySpan<TUnit> text, int position, int folding)
    {
        _budget.Fuel -= TableAt(folding).Numbers.Length;
        return References<TUnit, UnicodeCodec<TUnit>>.MatchFolded(default, text, position, TableAt(folding).Numbers, Folding);
    }

    private Verdict Run(ReadOnlySpan<TUnit> text, int first, int last) => (Verdict)Search(text, first, last);

    [MethodImpl(Inline)]
    private RoutineTable TableAt(int number) => _tables[number] ?? ParseTable(number);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private RoutineTable ParseTable(int number) => _tables[number] = RoutineTable.Parse(TextOfTable(number));

    [MethodImpl(Jit.Kernel)]
    private static int AfterLong(ReadOnlySpan<TUnit> text, int position) => Runs<TUnit, UnicodeCodec<TUnit>>.After(default, text, position);

    // With matches to hand over, the routine stops instead. So reading ahead for a caller who may not want more is short, and meets no
    // limit.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Refuel(int position) => _state.Recorded == 0 && _budget.Refuel(position, _stepsPerUnit);

    [MethodImpl(Inline)]
    private int Stop(int nextStart, Verdict verdict)
    {
        _state.NextStart = nextStart;
        return (int)verdict;
    }
}
