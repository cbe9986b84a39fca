#if NET
using RubyRegex.Engine.Prefilters.Vectors;
#endif
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Prefilters;

/// <summary>Finds where a fingerprint passes. This one needs no vectors; its subclass uses it for what is too short for them.</summary>
internal class Scanner<TUnit>(Fingerprint fingerprint, SievePlan plan)
    where TUnit : unmanaged
{
    private readonly int _offset = plan.Offsets[0];
    private readonly ByteSet _column = plan.Buckets.Aggregate(default(ByteSet), (all, bucket) => all | bucket[plan.Offsets[0]]);

    protected Fingerprint Fingerprint { get; } = fingerprint;

    public static Scanner<TUnit> Create(Fingerprint fingerprint, SievePlan plan) =>
#if NET
        VectorScanner.TryCreate<TUnit>(fingerprint, plan) ??
#endif
        new Scanner<TUnit>(fingerprint, plan);

    /// <summary>
    /// The first position from <paramref name="first"/> to <paramref name="last"/> at which the fingerprint passes, or -1.
    /// </summary>
    public virtual int Find(ReadOnlySpan<TUnit> text, int first, int last)
    {
        last = Math.Min(last, text.Length - Fingerprint.MinLength);
        for (int position = first; position <= last; position++)
        {
            int index = position + _offset;
            if (((uint)index >= (uint)text.Length || _column.Contains(Unit.Digest(text[index]))) && Fingerprint.PassesAt(text, position))
            {
                return position;
            }
        }

        return -1;
    }
}
