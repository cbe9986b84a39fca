namespace RubyRegex.Benchmarks;

/// <summary>Two engines whose speeds are worth comparing, and the workloads to compare them on.</summary>
internal sealed record Matchup(Contender Ours, Contender Peer, string Scope, Func<Model, bool> Includes)
{
    public static IReadOnlyList<Matchup> All { get; } =
    [
        OnAll(Contender.Auto, Contender.NetCompiled),
        OnAll(Contender.Interpreted, Contender.NetInterpreter),
        OnAll(Contender.Utf8, Contender.Pcre2),
        OnSearches(Contender.Vm, Contender.NetInterpreter),
        OnSearches(Contender.Vm, Contender.Oniguruma),
        OnAll(Contender.PcreDialect, Contender.Auto),
        OnAll(Contender.Auto, Contender.NoMemo),
        OnAll(Contender.Vm, Contender.VmNoMemo),
    ];

    public static Matchup OnAll(Contender ours, Contender peer) => new(ours, peer, "all", _ => true);

    /// <summary>How many times as fast <see cref="Ours"/> is on each workload that both got right.</summary>
    public List<(string Workload, double Speedup)> Speedups(IEnumerable<Heat> heats) =>
    [
        .. from heat in heats
           where Includes(heat.Workload.Model) && heat.Time(Ours) is not null && heat.Time(Peer) is not null
           select (heat.Workload.Name, heat.Time(Peer)!.Value / heat.Time(Ours)!.Value),
    ];

    private static Matchup OnSearches(Contender ours, Contender peer) =>
        new(ours, peer, "not gsub, split", model => model is not (Model.Gsub or Model.Split));
}

/// <summary>One workload's trials: a row of the table.</summary>
internal sealed record Heat(Workload Workload, Dictionary<Contender, Trial> Trials)
{
    /// <summary>The best time of an engine that ran and counted right.</summary>
    public double? Time(Contender contender) =>
        Trials.TryGetValue(contender, out Trial? trial) && trial.Problem is null ? trial.Best : null;
}
