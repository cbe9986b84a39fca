using System.CommandLine;

namespace RubyRegex.Benchmarks;

/// <summary><c>quick</c>: this engine beside its peers on sets of workloads.</summary>
internal sealed class QuickCommand : Command
{
    private readonly Argument<string[]> _folders = new("FOLDER")
    {
        Description = "Folders with workloads.json and haystacks/. With none, the built-in workloads run.",
    };

    private readonly Option<bool> _builtIn = new("--built-in", "-b")
    {
        Description = "Run the built-in workloads as well as the folders'.",
    };
    private readonly Option<string> _only = new("--workloads", "-w")
    {
        Description = "Run only the workloads whose names this pattern matches.",
    };

    private readonly Option<string> _engines = new("--engines", "-e")
    {
        Description = $"Some of these, with commas between: {string.Join(", ", Contender.All.Select(contender => contender.Name))}.",
    };

    private readonly Option<int> _rounds = Program.NewRoundsOption();

    public QuickCommand()
        : base("quick", "Check every count, and print each engine's best warm time with the geometric means.")
    {
        Add(_folders);
        Array.ForEach<Option>([_builtIn, _only, _engines, _rounds], Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        List<Contender> contenders = ChooseContenders(parsed.GetValue(_engines));
        List<Heat> heats = ChooseWorkloads(parsed).ConvertAll(workload => new Heat(
            workload, contenders.ToDictionary(each => each, each => new Trial(() => each.Prepare(workload), workload.Count))));
        Race.Run([.. heats.SelectMany(heat => heat.Trials.Values)], parsed.GetValue(_rounds));

        foreach (IGrouping<string, Heat> set in heats.GroupBy(heat => heat.Workload.Origin))
        {
            PrintTimes(set, contenders);
            PrintMeans(set, contenders);
        }

        return PrintProblems(heats) ? 1 : 0;
    }

    private List<Workload> ChooseWorkloads(ParseResult parsed)
    {
        string[] paths = parsed.GetValue(_folders) ?? [];
        List<Workload> all =
            [.. paths.SelectMany(WorkloadSets.FromFolder), .. paths is [] || parsed.GetValue(_builtIn) ? WorkloadSets.BuiltIn() : []];
        if (parsed.GetValue(_only) is { } pattern)
        {
            all.RemoveAll(workload => !new Regexp(pattern).IsMatch(workload.Name));
        }

        return all.Count > 0 ? all : throw new ArgumentException("no workload has such a name");
    }

    private static List<Contender> ChooseContenders(string? names)
    {
        List<Contender> chosen = names is null
            ? [.. Contender.All.Where(contender => contender.IsDefault)]
            : [.. names.Split(',').Distinct().Select(name =>
                Contender.All.FirstOrDefault(contender => contender.Name == name)
                    ?? throw new ArgumentException($"there is no engine '{name}'"))];
        foreach (Contender missing in chosen.Where(contender => !contender.IsInstalled))
        {
            Console.Error.WriteLine($"{missing.Name} is not installed (Debian's packages: libonig5, libpcre2-8-0)");
        }

        return chosen.FindAll(contender => contender.IsInstalled);
    }

    private static void PrintTimes(IGrouping<string, Heat> set, List<Contender> contenders)
    {
        // The last column sets the first engine against the peer to beat, or failing that against the last one.
        Contender first = contenders[0], peer = contenders.Contains(Contender.NetCompiled) ? Contender.NetCompiled : contenders[^1];
        var table = new Table([set.Key, .. contenders.Select(contender => contender.Name), "speedup"]);
        foreach (Heat heat in set)
        {
            double? speedup = heat.Time(peer) / heat.Time(first);
            table.Add([heat.Workload.Name, .. contenders.Select(each => Table.Time(heat.Trials[each])), $"{speedup:0.00}"]);
        }

        table.Print();
    }

    private static void PrintMeans(IEnumerable<Heat> heats, List<Contender> contenders)
    {
        var table = new Table("times as fast", "workloads", "geometric mean", "worst", "best");
        IEnumerable<Matchup> beside =
            contenders.Where(each => each != Contender.NetCompiled).Select(each => Matchup.OnAll(each, Contender.NetCompiled));
        foreach (Matchup matchup in Matchup.All.Concat(beside).DistinctBy(matchup => (matchup.Ours, matchup.Peer)))
        {
            if (matchup.Speedups(heats).OrderBy(each => each.Speedup).ToList() is [var worst, ..] speedups)
            {
                table.Add(
                    $"{matchup.Ours.Name} / {matchup.Peer.Name}",
                    $"{speedups.Count} ({matchup.Scope})",
                    $"{Math.Exp(speedups.Average(each => Math.Log(each.Speedup))):0.000}",
                    $"{worst.Workload} {worst.Speedup:0.00}",
                    $"{speedups[^1].Workload} {speedups[^1].Speedup:0.00}");
            }
        }

        table.Print();
    }

    /// <summary>Returns whether this engine got anything wrong.</summary>
    private static bool PrintProblems(List<Heat> heats)
    {
        bool isWrong = false;
        foreach ((Workload workload, Dictionary<Contender, Trial> trials) in heats)
        {
            foreach ((Contender contender, Trial trial) in trials)
            {
                if (trial.Problem is not null && (contender.IsOurs || !trial.IsUnsupported))
                {
                    Console.WriteLine($"{workload.Name}: {contender.Name}: {trial.Problem}");
                    isWrong |= contender.IsOurs;
                }
                else if (contender.IsOurs && trial is { IsWarm: true, Allocated: > 0 } && workload.Model is Model.Count or Model.Grep)
                {
                    Console.WriteLine($"{workload.Name}: {contender.Name}: allocates {trial.Allocated} bytes a run");
                }
            }
        }

        return isWrong;
    }
}
