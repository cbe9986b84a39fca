using RubyRegex.Api;

namespace RubyRegex.Hosting;

/// <summary>The methods of <c>Regexp</c> and <c>MatchData</c> that take or give Ruby's own ranges and symbols.</summary>
public static class RubyMethods
{
    /// <summary>Ruby's <c>names</c>, in the regexp's encoding. They are in the order of <see cref="Regexp.NamedCaptures"/>.</summary>
    public static ByteString[] NameBytes(this Regexp regexp) =>
        [.. Require.NotNull(regexp).Names.Select(name => RegexpText.FromChars(name, regexp.Encoding))];

    /// <summary>Ruby's <c>match[first..last]</c>; <see langword="null"/> when the range begins outside the groups.</summary>
    /// <param name="match">The match.</param>
    /// <param name="first">The range's <c>begin</c>. It counts from the end if negative.</param>
    /// <param name="last">Its <c>end</c>, likewise.</param>
    /// <param name="excludesLast">Its <c>exclude_end?</c>.</param>
    public static ByteString?[]? Slice(this ByteMatchData match, int? first, int? last, bool excludesLast = false) =>
        Resolve(Require.NotNull(match), first, last, excludesLast) is ( >= 0 and int start, long length)
            ? match[start, (int)Math.Min(length, match.Size)]
            : null;

    /// <summary>What Ruby's <c>values_at</c> gives for a range: one item for each number in it, even past the last group.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The range begins before the first group.</exception>
    /// <inheritdoc cref="Slice" path="/param"/>
    public static IReadOnlyList<ByteString?> ValuesInRange(this ByteMatchData match, int? first, int? last, bool excludesLast = false)
    {
        (int start, long length) = Resolve(Require.NotNull(match), first, last, excludesLast);
        if (start < 0)
        {
            string range = FormattableString.Invariant($"{first}{(excludesLast ? "..." : "..")}{last}");
            throw new ArgumentOutOfRangeException(paramName: null, $"{range} out of range").RaisedAs("RangeError");
        }

        return new PaddedList(match[start, match.Size] ?? [], (int)Math.Min(length, int.MaxValue));
    }

    /// <summary>Ruby's <c>deconstruct_keys</c>, for the names of some symbols, or with <see langword="null"/> for all.</summary>
    /// <remarks>It stops at the first name that no group has, and gives nothing for more names than the regexp has.</remarks>
    public static IReadOnlyList<KeyValuePair<ByteString, ByteString?>> DeconstructKeys(
        this ByteMatchData match, IReadOnlyList<ByteString>? keys = null)
    {
        Regexp regexp = Require.NotNull(match).Regexp;
        keys ??= regexp.NameBytes();
        return keys.Count > regexp.Names.Count ? [] :
        [
            .. keys.TakeWhile(key => match.NamesFor(Require.NotNull(key)).Find(key, regexp.Shape.Encoding) is not null).Distinct()
                .Select(key => new KeyValuePair<ByteString, ByteString?>(key, match.Match(new GroupKey(key)))),
        ];
    }

    private static (int Start, long Length) Resolve(ByteMatchData match, int? first, int? last, bool excludesLast)
    {
        int start = first < 0 ? first.Value + match.Size : first ?? 0;
        long end = last is not int given ? match.Size : (given < 0 ? given + match.Size : given) + (excludesLast ? 0L : 1L);
        return (start, Math.Max(end - start, 0));
    }

    /// <summary>Some groups and then nulls, of which a script can ask for billions.</summary>
    private sealed class PaddedList(ByteString?[] groups, int count) : IReadOnlyList<ByteString?>
    {
        public int Count => count;

        public ByteString? this[int index] =>
            (uint)index < (uint)count ? groups.ElementAtOrDefault(index) : throw new ArgumentOutOfRangeException(nameof(index));

        public IEnumerator<ByteString?> GetEnumerator() => Enumerable.Range(0, count).Select(index => this[index]).GetEnumerator();

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
