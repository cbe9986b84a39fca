using RubyRegex.Engine.Prefilters.Portable;
using RubyRegex.Engine.Scanning;
using RubyRegex.Engine.Scanning.Portable;
using RubyRegex.Text;

namespace RubyRegex.Engine.Prefilters;

/// <summary>The vector test that proposes candidates, for many positions at a time.</summary>
/// <param name="Kind">How units are tested.</param>
/// <param name="Offsets">Which columns of the probes are tested; for a run, the first and the last.</param>
/// <param name="Buckets">The probes, merged into one or, for <see cref="SieveKind.Buckets"/>, up to eight: as loaded.</param>
/// <param name="Cost">The expected cycles for each block, false candidates included.</param>
internal sealed record SievePlan(SieveKind Kind, int[] Offsets, Probe[] Buckets, double Cost)
{
    /// <summary>For <see cref="SieveKind.Ranges"/>, what the first unit must lie in.</summary>
    public CharRange[] Ranges { get; init; } = [];

    /// <summary>For <see cref="SieveKind.Grams"/>, their filter.</summary>
    public GramSieve Grams { get; init; }

    /// <summary>For a run, every digest that its columns allow.</summary>
    public ByteSet RunSet =>
        Arrays.Of(Offsets[1] + 1 - Offsets[0], i => Buckets[0][Offsets[0] + i]).Aggregate(static (all, column) => all | column);

    /// <summary>
    /// Whether chars are cut to seven bits, which tells those beyond ASCII from each other. If not, they are only told from ASCII.
    /// </summary>
    public bool Folds { get; init; }

    /// <summary>For <see cref="SieveKind.Comparisons"/>, what the low bytes of one column of one bucket must lie in.</summary>
    public ByteRange RangeAt(int bucket, int column) => ByteRange.Covering(Buckets[bucket][Offsets[column]]);

    /// <summary>Widens a probe for chars to all that its members can be once a sieve has loaded them.</summary>
    public static Probe AsLoaded(Probe probe, bool folds) => probe with
    {
        Columns = Array.ConvertAll(probe.Columns, column =>
            folds ? column.Folded : (column & ByteSet.UpperHalf) == default ? column : column | ByteSet.UpperHalf | ByteSet.Of(0)),
    };

    /// <summary>The bits in which a set's members differ, and what each member is with those bits set.</summary>
    public static (int Mask, int Value) EqualityOf(ByteSet set)
    {
        (int any, int all) = (0, byte.MaxValue);
        foreach (int member in set)
        {
            (any, all) = (any | member, all & member);
        }

        return (any & ~all, any);
    }
}

internal enum SieveKind
{
    /// <summary>Each column is compared with one value, some bits ignored: a literal, in either case.</summary>
    Equality,

    /// <summary>Each column is compared with two values: two literals, or either kind of quote.</summary>
    Pairs,

    /// <summary>Each column is looked up in a set.</summary>
    Sets,

    /// <summary>Each column's two nibbles are looked up, giving the buckets that allow them: many literals at once, as in Teddy.</summary>
    Buckets,

    /// <summary>The first char is compared with two ranges: a script, as in <c>\p{Katakana}</c>.</summary>
    Ranges,

    /// <summary>Many columns in a row are in one set, as in <c>\h{32}</c>.</summary>
    Run,

    /// <summary>The units at each position are hashed, and looked up among the beginnings of hundreds of words.</summary>
    Grams,

    /// <summary>For vectors without look-ups: each column of each bucket is compared with a range.</summary>
    Comparisons,

    /// <summary>Without vectors: <see cref="Equality"/> in the lanes of a word.</summary>
    Words,

    /// <summary>Without vectors: <see cref="Buckets"/> a unit at a time.</summary>
    Table,
}
