using System.Runtime.CompilerServices;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Bytecode;

/// <summary>A look at one unit that tells whether a path could match, before a choice is spent on it.</summary>
internal sealed class Guard(ByteSet units, bool allowsEnd)
{
    public const int Bytes = 64;

    private readonly ByteSet _units = units;
    private readonly int _onlyAsciiUnit = units.Count == 1 && units.NextMember(0) is < 0x80 and int only ? only : -1;
    private StrongBox<NibbleTable>? _skipped;

    public ByteSet Units => _units;

    /// <summary>The characters that the units were taken from, if known.</summary>
    public CodePointSet? Characters { get; init; }

    public bool AllowsEnd { get; } = allowsEnd;

    /// <summary>Whether only ASCII is allowed, so that each allowed unit is a whole character and its own digest.</summary>
    public bool IsAscii => (_units & ByteSet.UpperHalf) == default;

    private BackwardRun RuledOut => field ??= new(~_units);

    /// <summary>The guard of a path with a lead, or null when it would rule out nothing.</summary>
    public static Guard? Of(Lead lead, TextFormat format) =>
        lead.CanSkip || (lead.First.IsAll && lead.AllowsEnd)
            ? null
            : new(format.FirstUnits(lead.First), lead.AllowsEnd) { Characters = lead.First };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows<TUnit>(ReadOnlySpan<TUnit> text, int position) =>
        (uint)position < (uint)text.Length ? _units.Contains(Unit.Digest(text[position])) : AllowsEnd;

    /// <summary>Passes over units that the guard rules out, a vector at a time, to one past <paramref name="last"/> at most.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int SkipRuledOut<TUnit>(ReadOnlySpan<TUnit> text, int position, int last)
    {
        bool isAscii = IsAscii;
        NibbleTable table = _skipped is { Value: var known } ? known : (_skipped = new((isAscii ? _units : ~_units).LowerTable)).Value;
        int skipped;
        do
        {
            position += skipped = AsciiRun.SkipBlock(text, position, table.Low, table.High, outside: isAscii);
        }
        while (skipped == AsciiRun.BlockLength && position <= last);

        return Math.Min(position, last + 1);
    }

    /// <summary>The index of the last unit that the guard allows, or -1.</summary>
    public int LastIndexIn<TUnit>(ReadOnlySpan<TUnit> text) =>
        _onlyAsciiUnit >= 0 ? Unit.LastIndexOf(text, _onlyAsciiUnit) : RuledOut.StartIn(text) - 1;
}
