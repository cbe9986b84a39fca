using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Prefilters;

/// <summary>
/// Something that every match has: a stretch of text (the approach), and after it a place where one of the probes passes.
/// </summary>
/// <param name="Probes">What to look for.</param>
/// <param name="MinDistance">The fewest characters in the approach.</param>
/// <param name="MaxDistance">The most, or <see cref="Node.Unbounded"/>.</param>
/// <param name="Approach">The characters that the approach can hold.</param>
internal sealed record Landmark(List<Probe> Probes, int MinDistance, int MaxDistance, CodePointSet Approach)
{
    /// <summary>How many units of the probes lie before the match, in what a look-behind or <c>^</c> demands.</summary>
    public int Context { get; init; }

    public EndLandmark End { get; init; }

    public bool CanBeFound => Probes.Count > 0 && Probes.TrueForAll(static probe => probe.Columns.Length > 0);

    public static Landmark AtStart(List<Probe> probes) => new(probes, 0, 0, CodePointSet.Empty);

    /// <summary>The same landmark, seen from before some earlier nodes.</summary>
    public Landmark After(Node earlier) => new(
        Probes, Node.Add(MinDistance, earlier.MinLength), Node.Add(MaxDistance, earlier.MaxLength), Approach.Union(Alphabet.Of(earlier)))
    {
        End = End,
    };

    public double Rate(UnitFrequencies frequencies) => Math.Min(1, Probes.Sum(probe => probe.Rate(frequencies)));
}

/// <summary>Whether the end of the text is a landmark too.</summary>
internal enum EndLandmark
{
    None,

    /// <summary>As well as each line feed, as for <c>\s+$</c>.</summary>
    Line,

    /// <summary>The only one, as for <c>\d+\z</c>.</summary>
    Text,
}
