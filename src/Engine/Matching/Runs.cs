using System.Runtime.CompilerServices;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Matching;

/// <summary>How one-character loops move, for the VM and for compiled matchers.</summary>
internal static class Runs<TUnit, TCodec>
    where TCodec : struct, ICodec<TUnit>
{
    // How far a loop gives back in one step, so that the clock is looked at in between.
    private const int MaxRetreat = 1 << 16;

    // So few starts are tested one by one in less time than a vector takes.
    private const int FewStarts = 4;

    /// <summary>
    /// The last boundary before <paramref name="position"/> that the guard allows; or, at the latest, <paramref name="floor"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Retreat(TCodec codec, ReadOnlySpan<TUnit> text, int position, int floor, Guard? guard, Budget budget)
    {
        // A scanner that has read single bytes can start a search inside a character, which makes the floor no boundary.
        position = Math.Max(floor, position - codec.ReadBefore(text, position).Width);
        return guard is null || guard.Allows(text, position) ? position : RetreatFurther(codec, text, position, floor, guard, budget);
    }

    /// <summary>The position of the next character.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int After(TCodec codec, ReadOnlySpan<TUnit> text, int position) =>
        position + ((uint)position < (uint)text.Length ? codec.Read(text, position).Width : 1);

    /// <summary>
    /// The first boundary from <paramref name="position"/> on at which a program could match, or one past <paramref name="last"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NextStart(TCodec codec, ReadOnlySpan<TUnit> text, int position, int last, Program program) =>
        !program.StartsLine ? Advance(codec, text, position, last, program.StartGuard)
        : position == 0 || position > last || Unit.Value(text[position - 1]) == '\n' ? position
        : NextLine(text, position, last);

    /// <summary>The same for a guard.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Advance(TCodec codec, ReadOnlySpan<TUnit> text, int position, int last, Guard? guard)
    {
        while (guard is not null && position <= last &&
            !(guard.Allows(text, position) && (!codec.IsSelfSynchronizing || codec.IsBoundary(text, position))))
        {
            position = !codec.IsSelfSynchronizing ? After(codec, text, position)
                : Simd.HasLookups && last - position > FewStarts ? guard.SkipRuledOut(text, position + 1, last)
                : position + 1;
        }

        return position;
    }

    /// <summary>The first start of a line after <paramref name="position"/>, or the position after <paramref name="last"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NextLine(ReadOnlySpan<TUnit> text, int position, int last) =>
        1 + (Unit.IndexOf(text.Slice(position, last - position), '\n') is >= 0 and int index ? position + index : last);

    /// <summary>The first boundary at or after a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Align(TCodec codec, ReadOnlySpan<TUnit> text, int position)
    {
        while (codec.IsSelfSynchronizing && !codec.IsBoundary(text, position))
        {
            position++;
        }

        return position;
    }

    private static int RetreatFurther(TCodec codec, ReadOnlySpan<TUnit> text, int position, int floor, Guard guard, Budget budget)
    {
        int from = position;
        int stop = Math.Max(floor, position - MaxRetreat);
        if (codec.IsSelfSynchronizing)
        {
            position = stop + Math.Max(0, guard.LastIndexIn(text.Slice(stop, position - stop)));
            while (!codec.IsBoundary(text, position))
            {
                position--;
            }
        }
        else
        {
            while (position > stop && !guard.Allows(text, position))
            {
                position -= codec.ReadBefore(text, position).Width;
            }
        }

        budget.Fuel -= (from - position) >> Budget.VectorShift;
        return Math.Max(floor, position);
    }
}
