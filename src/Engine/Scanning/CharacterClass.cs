using System.Runtime.CompilerServices;
using RubyRegex.Engine.Limits;
using RubyRegex.Text;

namespace RubyRegex.Engine.Scanning;

/// <summary>A set of characters, made ready for testing and for skipping runs of its members.</summary>
internal sealed class CharacterClass
{
    // How far a run goes between looks at the clock: well under a millisecond even without vectors.
    private const int SliceLength = 1 << 16;

    // Most runs end within this many units, and take no more than one call.
    private const int NearLength = 256;

    private const int LongWord = 24;

    // A set with no more ranges and members, such as a letter's cases, is searched rather than given a bitmap of 8 KB.
    private const int FewRanges = 3;
    private const int FewMembers = 16;

    // What a class takes at once, and what it may come to take in a search.
    private const int Overhead = 160;
    private const int PlaneBitmapBytes = 8 << 10;

    // For a set such as "." or [^"], the one character that ends a run; otherwise -1.
    private readonly int _onlyOutsider;
    private readonly bool _isAll;

    // Skips the members within ASCII.
    private readonly AsciiRun _ascii;

    // Skips all members, of a set that treats all beyond ASCII alike.
    private readonly AsciiRun _units;

    // A bit for each code: of ASCII at first, and of the whole Basic Multilingual Plane once the text has gone beyond.
    private ulong[] _bitmap;

    public CharacterClass(CodePointSet set)
    {
        Set = set;
        _bitmap = [set.AsciiLow, set.AsciiHigh];
        _isAll = set.IsAll;
        IsAscii = set.IsAscii;
        HasAllNonAscii = set.HasAllNonAscii;
        _ascii = new(ByteSet.AsciiOf(set), outside: false);
        var outsiders = new ByteSet(~set.AsciiLow, ~set.AsciiHigh);
        BuildMeter.Charge(Overhead + (!IsAscii && !HasAllNonAscii && WantsBitmap ? PlaneBitmapBytes : 0));
        _units = HasAllNonAscii ? new(outsiders, outside: true) : _ascii;
        _onlyOutsider = HasAllNonAscii && outsiders.Count == 1 ? outsiders.NextMember(0) : -1;
    }

    public CodePointSet Set { get; }

    public bool IsAscii { get; }

    public bool HasAllNonAscii { get; }

    private bool WantsBitmap => Set.RangeCount > FewRanges || Set.Count > FewMembers;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int code)
    {
        ulong[] bitmap = _bitmap;
        return (uint)(code >> 6) < (uint)bitmap.Length ? ((bitmap[code >> 6] >> code) & 1) != 0 : ContainsBeyondBitmap(code);
    }

    /// <summary>Skips every member, and returns the position after the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Skip<TUnit, TCodec>(TCodec codec, ReadOnlySpan<TUnit> text, int position, Budget budget)
        where TCodec : struct, ICodec<TUnit>
    {
        if (codec.IsSelfSynchronizing && (IsAscii || HasAllNonAscii))
        {
            if (!Simd.HasLookups)
            {
                return SkipUnits(text, position, budget);
            }

            int skipped = _units.SkipBlock(text, position);
            return skipped < AsciiRun.BlockLength ? position + skipped : SkipUnits(text, position + skipped, budget);
        }

        return Skip(codec, text, position, int.MaxValue, budget).End;
    }

    /// <summary>The same, for a run that is known to be long or to have met a character beyond ASCII.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SkipRest<TUnit, TCodec>(TCodec codec, ReadOnlySpan<TUnit> text, int position, Budget budget)
        where TCodec : struct, ICodec<TUnit> =>
        IsAscii || HasAllNonAscii ? SkipUnits(text, position, budget) : Skip(codec, text, position, int.MaxValue, budget).End;

    /// <summary>Skips at most <paramref name="max"/> members.</summary>
    [MethodImpl(Jit.Kernel)]
    public Run Skip<TUnit, TCodec>(TCodec codec, ReadOnlySpan<TUnit> text, int position, int max, Budget budget)
        where TCodec : struct, ICodec<TUnit>
    {
        if ((uint)position < (uint)text.Length && Unit.Value(text[position]) >= CodePoint.AsciiLimit)
        {
            // Most such runs are a word long.
            int count = 0, most = Math.Min(max, LongWord);
            while ((uint)position < (uint)text.Length && codec.Read(text, position) is var next && Contains(next.Code))
            {
                if (count++ == most)
                {
                    return most == max ? new(position, max) : SkipCharacters(codec, text, new(position, most), max, budget);
                }

                position += next.Width;
            }

            return new(position, count);
        }

        // Within ASCII, counting characters is counting units.
        int near = position + Math.Min(text.Length - position, Math.Min(max, NearLength));
        int end = codec.DirectLimit > 0 ? _ascii.Skip(text.Slice(0, near), position) : position;
        var run = new Run(end, end - position);
        budget.Fuel -= run.Count >> Budget.ScanShift;
        bool hasEnded = run.Count == max || end == text.Length ||
            (end < near && codec.DirectLimit > 0 && Unit.Value(text[end]) < CodePoint.AsciiLimit);
        return hasEnded ? run : SkipCharacters(codec, text, run, max, budget);
    }

    /// <summary>The long part of a run, for a set that treats all units beyond ASCII alike and so needs no decoding.</summary>
    [MethodImpl(Jit.Kernel)]
    public int SkipUnits<TUnit>(ReadOnlySpan<TUnit> text, int position, Budget budget)
    {
        if (_isAll)
        {
            return text.Length;
        }

        int near = position + Math.Min(text.Length - position, NearLength);
        int end = SkipUpTo(text, position, near);
        budget.Fuel -= 1 + ((end - position) >> Budget.VectorShift);
        return end < near || end == text.Length ? end : SkipFar(text, end, budget);
    }

    [MethodImpl(Jit.Kernel)]
    private Run SkipCharacters<TUnit, TCodec>(TCodec codec, ReadOnlySpan<TUnit> text, Run run, int max, Budget budget)
        where TCodec : struct, ICodec<TUnit>
    {
        while (true)
        {
            int wanted = Math.Min(max - run.Count, SliceLength);
            Run slice = SkipSlice(codec, text, run.End, wanted);
            run = new(slice.End, run.Count + slice.Count);
            budget.Fuel -= slice.Count >> Budget.ScanShift;
            if (slice.Count < wanted || run.Count == max)
            {
                return run;
            }

            budget.CheckDeadline();
        }
    }

    [MethodImpl(Jit.Kernel)]
    private int SkipFar<TUnit>(ReadOnlySpan<TUnit> text, int position, Budget budget)
    {
        while (true)
        {
            int sliceEnd = position + Math.Min(text.Length - position, SliceLength);
            int end = SkipUpTo(text, position, sliceEnd);
            budget.Fuel -= 1 + ((end - position) >> Budget.VectorShift);
            if (end < sliceEnd || end == text.Length)
            {
                return end;
            }

            budget.CheckDeadline();
            position = end;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipUpTo<TUnit>(ReadOnlySpan<TUnit> text, int position, int end) =>
        _onlyOutsider < 0 ? _units.Skip(text.Slice(0, end), position)
        : Unit.IndexOf(text.Slice(position, end - position), _onlyOutsider) is >= 0 and int index ? position + index
        : end;

    /// <summary>Skips members that are one char each, in the bitmap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipListed<TUnit>(ReadOnlySpan<TUnit> text, int directLimit)
    {
        ulong[] bitmap = _bitmap;
        int count = 0;
        while (count < text.Length && Unit.Value(text[count]) is int code && code < directLimit &&
            (uint)(code >> 6) < (uint)bitmap.Length && ((bitmap[code >> 6] >> code) & 1) != 0)
        {
            count++;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Run SkipSlice<TUnit, TCodec>(TCodec codec, ReadOnlySpan<TUnit> text, int position, int max)
        where TCodec : struct, ICodec<TUnit>
    {
        int count = 0;
        while (count < max && (uint)position < (uint)text.Length && codec.Read(text, position) is var character && Contains(character.Code))
        {
            if (character.Code < CodePoint.AsciiLimit && codec.DirectLimit > 0)
            {
                int skipped = Math.Min(_ascii.SkipBlock(text, position), max - count);
                (position, count) = (position + skipped, count + skipped);
            }
            else
            {
                (position, count) = (position + character.Width, count + 1);
                if (typeof(TUnit) == typeof(char))
                {
                    int skipped = SkipListed(text.Slice(position, Math.Min(text.Length - position, max - count)), codec.DirectLimit);
                    (position, count) = (position + skipped, count + skipped);
                }
            }
        }

        return new(position, count);
    }

    private bool ContainsBeyondBitmap(int code)
    {
        if (IsAscii || HasAllNonAscii)
        {
            return HasAllNonAscii;
        }

        if (WantsBitmap)
        {
            _bitmap = Set.PlaneBitmap;
        }

        return Set.Contains(code);
    }
}

/// <summary>Where a run of characters ends, and how many it has.</summary>
internal readonly record struct Run(int End, int Count);
