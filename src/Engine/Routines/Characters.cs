using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;
using static RubyRegex.Engine.Routines.Code;

namespace RubyRegex.Engine.Routines;

/// <summary>Builds the tests of characters and positions, for UTF-16 or UTF-8. What takes one unit is tested in line.</summary>
/// <param name="code">Where the statements go.</param>
/// <param name="isWide">Whether the units are chars.</param>
internal sealed class Characters(Code code, bool isWide)
{
    // A letter's cases, or a small alphabet: a few comparisons beat a call.
    private const int MaxComparedRanges = 4;
    private const int SurrogateStart = 0xD800, SurrogateEnd = 0xDFFF;

    public static Expression IsAscii(Expression unit) => unit < CodePoint.AsciiLimit;

    public static Constant Unit(int value) => new(value, isUnit: true);

    /// <summary>Whether a unit is in a set of ASCII characters.</summary>
    public static Expression IsIn(Expression unit, ByteSet set)
    {
        (int first, int count) = (set.NextMember(0), set.Count);
        int second = set.NextMember(first + 1);
        return count == 0 ? Truth.False
            : set.Edges.Count <= 2 ? IsInRange(unit, first, first + count - 1)
            : count == 2 && Bits.Count((ulong)(first ^ second)) == 1 ? new Binary(unit, Operator.BitOr, first ^ second).Is(Unit(second))
            : count == 2 ? unit.Is(Unit(first)) | unit.Is(Unit(second))
            : new IsMember(unit, set);
    }

    /// <summary>Whether each member of a set is one unit, which <see cref="IsMember"/> can test.</summary>
    public bool HasSingleUnits(CodePointSet set) => set.IsAscii || (isWide && set.RangeCount <= MaxComparedRanges &&
        set.RangeAt(set.RangeCount - 1).Last <= char.MaxValue && !set.Overlaps(CodePointSet.Range(SurrogateStart, SurrogateEnd)));

    /// <summary>Whether a unit belongs to a member, in a set that <see cref="HasSingleUnits"/> or has all that is not ASCII.</summary>
    public static Expression IsMember(Expression unit, CodePointSet set)
    {
        if (set.IsAscii || set.HasAllNonAscii)
        {
            return set.IsAscii ? IsIn(unit, ByteSet.AsciiOf(set)) : !IsIn(unit, new(~set.AsciiLow, ~set.AsciiHigh));
        }

        Expression test = Truth.False;
        for (int i = 0; i < set.RangeCount; i++)
        {
            test |= IsInRange(unit, set.RangeAt(i).First, set.RangeAt(i).Last);
        }

        return test;
    }

    /// <summary>Steps over a member of a set, or goes to a label with the position unchanged.</summary>
    public void Consume(CodePointSet set, Label otherwise)
    {
        if (HasSingleUnits(set) || set.HasAllNonAscii)
        {
            code.GotoIf(!(HasNext & IsMember(UnitAt(), set)), otherwise);
            code.Set(Position, set.HasAllNonAscii ? new HostCall(Host.After, Subject, Position) : Position + 1);
            return;
        }

        code.If(HasNext & IsIn(UnitAt(), ByteSet.AsciiOf(set)), () => code.Advance(1), () =>
        {
            code.GotoIf(!HasNext | IsAscii(UnitAt()), otherwise);
            code.Set(Scratch, new HostCall(Host.Consume, Subject, Position, code.NumberOf(set)));
            code.GotoIf(Scratch < 0, otherwise);
            code.Set(Position, Scratch);
        });
    }

    /// <summary>Whether the character after the position, or the one before, is in a set.</summary>
    public Expression Peek(CodePointSet set, bool behind)
    {
        Element unit = UnitAt(behind ? -1 : 0);
        return unit.Index.IsWithin(Length) & (HasSingleUnits(set) || set.HasAllNonAscii
            ? IsMember(unit, set)
            : IsIn(unit, ByteSet.AsciiOf(set)) |
                (!IsAscii(unit) & new HostCall(behind ? Host.IsBefore : Host.IsAt, Subject, Position, code.NumberOf(set))));
    }

    public void RequireBoundary(in Instruction boundary, Label otherwise)
    {
        (CodePointSet word, var kind) = (boundary.Class!.Set, (BoundaryKind)boundary.Value);
        code.If(boundary.FollowsWord ? Truth.True : Peek(word, behind: true), () => Require(true), () => Require(false));

        void Require(bool before)
        {
            (bool withWord, bool without) = (WordBoundary.Holds(kind, before, true), WordBoundary.Holds(kind, before, false));
            Expression next = Peek(word, behind: false);
            code.GotoIf(withWord == without ? Truth.Of(!without) : withWord ? !next : next, otherwise);
        }
    }

    public static Expression Holds(AnchorKind kind) => kind switch
    {
        AnchorKind.TextStart => Position.Is(0),
        AnchorKind.TextEnd => !HasNext,
        AnchorKind.NotTextEnd => HasNext,
        AnchorKind.LineStart => Position.Is(0) | (HasNext & UnitAt(-1).Is(Unit('\n'))),
        AnchorKind.LineEnd => !HasNext | UnitAt().Is(Unit('\n')),
        AnchorKind.TextEndOrFinalNewline => !HasNext | (Position.Is(Length - 1) & UnitAt().Is(Unit('\n'))),
        _ => Position.Is(new HostCall(Host.Origin)),
    };

    /// <summary>Whether a guard lets a path go on from the position.</summary>
    public Expression Allows(Guard? guard) =>
        guard is null ? Truth.True : guard.AllowsEnd ? !HasNext | HasDigestIn(guard.Units) : HasNext & HasDigestIn(guard.Units);

    /// <summary>Whether the digest of the unit at the position is in a set.</summary>
    public Expression HasDigestIn(ByteSet digests) =>
        (digests & ByteSet.UpperHalf) == ByteSet.UpperHalf ? !IsIn(UnitAt(), ~digests)
        : !isWide || digests.TreatsUpperHalfAlike ? IsIn(UnitAt(), digests)
        : new IsMember(new HostCall(Host.Digest, UnitAt()), digests);

    private static Expression IsInRange(Expression unit, int first, int last) =>
        first == last ? unit.Is(Unit(first)) : (unit - Unit(first)).IsWithin(last - first + 1);
}
