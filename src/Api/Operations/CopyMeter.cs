using System.Runtime.CompilerServices;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>Holds the copying of a subject into a result to the call's limits. The default one has none. Pass it by reference.</summary>
/// <remarks>
/// Groups can overlap, so a result can be far larger than the search that found it: <c>(?=(.*))</c> copies the rest of the subject at
/// every position. What passes a fixed multiple of the subject counts against the stack limit.
/// </remarks>
internal struct CopyMeter
{
    private const int FreeCopies = 64;
    private const int UnitsBetweenChecks = 1 << 16;

    // Making a piece takes as long as copying this many units.
    private const int UnitsPerPiece = 16;

    private readonly Deadline _deadline;
    private readonly long _limit;
    private readonly int _unitBytes;
    private long _excess;
    private int _pieces;
    private long _unchecked;

    private CopyMeter(Deadline deadline, long limit, int length, int unitBytes) =>
        (_deadline, _limit, _unitBytes, _excess) = (deadline, limit, unitBytes, -FreeCopies * (length + 1L));

    /// <summary>A meter for a call that begins now.</summary>
    public static CopyMeter Start<TUnit>(in CallLimits limits, Subject<TUnit> subject) =>
        new(limits.Deadline, limits.StackLimit, subject.Length, Unsafe.SizeOf<TUnit>());

    /// <summary>A meter for the call that a searcher is rented for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CopyMeter For<TUnit>(Searcher<TUnit> searcher, Subject<TUnit> subject) =>
        new(searcher.Budget.Deadline, searcher.Budget.StackLimit, subject.Length, Unsafe.SizeOf<TUnit>());

    /// <summary>A meter for a call on some text that the caller owns.</summary>
    public static CopyMeter For<TUnit>(in Deadline deadline, long limit, ReadOnlySpan<TUnit> text) =>
        new(deadline, limit, text.Length, Unsafe.SizeOf<TUnit>());

    /// <summary>A meter for what is asked of a match afterwards. The call is over, so its time and its token no longer count.</summary>
    public static CopyMeter ForMatch(Regexp regexp, int length, int unitBytes) => new(default, regexp.StackLimit, length, unitBytes);

    /// <summary>Accounts for a piece that is about to be copied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int units)
    {
        if ((_unchecked += units) + (UnitsPerPiece * ++_pieces) > UnitsBetweenChecks)
        {
            Check();
        }
    }

    /// <summary>The same for a piece of a template, which takes time but does not count against the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddFree(int units)
    {
        _excess -= units + 1;
        Add(units);
    }

    private void Check()
    {
        (_excess, _unchecked, _pieces) = (_excess + _unchecked + _pieces, 0, 0);
        _deadline.Check();
        if (_excess * _unitBytes > _limit)
        {
            throw new RegexpLimitException(RegexpLimit.StackLimit, _limit);
        }
    }
}
