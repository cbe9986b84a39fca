using System.Globalization;

namespace RubyRegex.Benchmarks;

/// <summary>The seconds that this engine and a peer took for the same work. It travels between processes as a line of text.</summary>
internal sealed record Timing(string Set, string Name, double Ours, double Peer)
{
    public double Speedup => Peer / Ours;

    /// <summary>The best times of some trials, or null if the peer cannot do the work. Several peers count as the fastest.</summary>
    /// <exception cref="InvalidDataException">This engine got it wrong.</exception>
    public static Timing? Of(string set, string name, Trial ours, params Trial[] peers) =>
        ours.Problem is not null ? throw new InvalidDataException($"{name}: {ours.Problem}")
        : Array.TrueForAll(peers, peer => peer.Problem is null) ? new(set, name, ours.Best, peers.Min(peer => peer.Best))
        : null;

    public static Timing Parse(string line) => line.Split('\t') is [string set, string name, string ours, string peer]
        ? new(set, name, double.Parse(ours, CultureInfo.InvariantCulture), double.Parse(peer, CultureInfo.InvariantCulture))
        : throw new FormatException($"Expected a timing, but got: {line}");

    public override string ToString() => FormattableString.Invariant($"{Set}\t{Name}\t{Ours}\t{Peer}");
}
