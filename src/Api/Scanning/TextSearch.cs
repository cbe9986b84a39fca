using System.Buffers;

namespace RubyRegex.Api;

/// <summary>Finds one text in another in linear time. The runtime's own search is faster, but quadratic for a long needle.</summary>
internal static class TextSearch
{
    // Up to this length, the runtime's worst case is a small constant for each unit.
    private const int ShortNeedle = 64;

    /// <summary>The first place of a needle that is a multiple of <paramref name="step"/>, or -1.</summary>
    public static int IndexOf<TUnit>(ReadOnlySpan<TUnit> text, ReadOnlySpan<TUnit> needle, int step)
        where TUnit : unmanaged, IEquatable<TUnit>
    {
        if (needle.Length > ShortNeedle)
        {
            return needle.Length > text.Length ? -1 : IndexOfLong(text, needle, step);
        }

        int offset = text.IndexOf(needle);
        while (offset > 0 && offset % step != 0)
        {
            offset = text.Slice(offset + 1).IndexOf(needle) is >= 0 and int further ? offset + 1 + further : -1;
        }

        return offset;
    }

    /// <summary>Knuth, Morris and Pratt's search.</summary>
    private static int IndexOfLong<TUnit>(ReadOnlySpan<TUnit> text, ReadOnlySpan<TUnit> needle, int step)
        where TUnit : unmanaged, IEquatable<TUnit>
    {
        // For each length of the needle's beginning, the longest shorter beginning that it ends in.
        int[] borders = ArrayPool<int>.Shared.Rent(needle.Length + 1);
        borders[0] = -1;
        for (int length = 0; length < needle.Length; length++)
        {
            borders[length + 1] = Extend(needle, borders, borders[length], needle[length]);
        }

        int found = -1;
        for (int end = 1, matched = 0; end <= text.Length && found < 0; end++)
        {
            matched = Extend(needle, borders, matched == needle.Length ? borders[matched] : matched, text[end - 1]);
            found = matched == needle.Length && (end - matched) % step == 0 ? end - matched : -1;
        }

        ArrayPool<int>.Shared.Return(borders);
        return found;
    }

    private static int Extend<TUnit>(ReadOnlySpan<TUnit> needle, int[] borders, int matched, TUnit next)
        where TUnit : unmanaged, IEquatable<TUnit>
    {
        while (matched >= 0 && !needle[matched].Equals(next))
        {
            matched = borders[matched];
        }

        return matched + 1;
    }
}
