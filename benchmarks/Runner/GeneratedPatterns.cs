using System.Text.RegularExpressions;

namespace RubyRegex.Benchmarks;

/// <summary>
/// The workloads' patterns, as the two generators build them. The command that publishes the runner writes the other part.
/// </summary>
internal static partial class GeneratedPatterns
{
    /// <summary>In the order of the workloads. The peer is null where .NET cannot read the pattern.</summary>
    public static List<(Regexp Ours, Regex? Peer)> All()
    {
        List<(Regexp, Regex?)> all = [];
        AddTo(all);
        return all;
    }

    static partial void AddTo(List<(Regexp, Regex?)> all);
}
