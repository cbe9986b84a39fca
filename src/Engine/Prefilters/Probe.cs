using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Prefilters;

/// <summary>One way in which a piece of pattern can begin: the digests possible at each of its first units.</summary>
/// <param name="Columns">The set for each offset.</param>
/// <param name="IsComplete">Whether the columns cover the whole piece, so that what follows can extend them.</param>
internal sealed record Probe(ByteSet[] Columns, bool IsComplete)
{
    /// <summary>Longer probes would rule out little more.</summary>
    public const int MaxLength = 24;

    public static Probe Empty { get; } = new([], IsComplete: true);

    /// <summary>Says nothing, and cannot be extended.</summary>
    public static Probe Opaque { get; } = new([], IsComplete: false);

    /// <summary>The set at an offset; beyond the probe's end, anything.</summary>
    public ByteSet this[int offset] => offset < Columns.Length ? Columns[offset] : ByteSet.All;

    public static Probe Of(ReadOnlySpan<ByteSet> columns, bool isComplete) =>
        new(columns.Slice(0, Math.Min(columns.Length, MaxLength)).ToArray(), isComplete && columns.Length < MaxLength);

    public Probe Then(Probe next) => Of([.. Columns, .. next.Columns], next.IsComplete);

    /// <summary>One probe that passes wherever this or another does.</summary>
    public Probe Or(Probe other)
    {
        var columns = new ByteSet[Math.Min(Columns.Length, other.Columns.Length)];
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i] = Columns[i] | other.Columns[i];
        }

        return new(columns, IsComplete && other.IsComplete && Columns.Length == other.Columns.Length);
    }

    /// <summary>The share of positions at which the probe is expected to pass.</summary>
    public double Rate(UnitFrequencies frequencies) => UnitFrequencies.ShareOfAll([.. Array.ConvertAll(Columns, frequencies.Of)]);
}
