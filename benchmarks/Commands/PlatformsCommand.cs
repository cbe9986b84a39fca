using System.CommandLine;
using System.Text.RegularExpressions;

namespace RubyRegex.Benchmarks;

/// <summary><c>platforms</c>: this engine beside .NET's on each processor, runtime and way of publishing, a process for each.</summary>
internal sealed class PlatformsCommand : Command
{
    // Below this speedup a workload counts as lost; above it, the difference is within the noise.
    private const double Loss = 0.9;
    private const string SizeKey = "size";

    private static readonly Row[] Rows =
    [
        new("jit", "JIT, the widest vectors", "Compiled", input => Workloads(RunnerBuild.Jit, RegexOptions.Compiled, input)),
        new("256", "JIT, at most 256-bit vectors", "Compiled",
            input => Workloads(RunnerBuild.Jit, RegexOptions.Compiled, input, ("DOTNET_EnableAVX512", "0"))),
        new("128", "JIT, 128-bit vectors", "Compiled",
            input => Workloads(RunnerBuild.Jit, RegexOptions.Compiled, input, ("DOTNET_EnableAVX2", "0"))),
        new("aot", "Native AOT, generated", "`[GeneratedRegex]`", input => Generated(input.Generated.Native, nameof(Regex), input)),
        new("aot-everyday", "The same, everyday calls", "`[GeneratedRegex]`", input =>
            input.Generated.Native.Run(["everyday", $"{input.Rounds}"]).Select(Timing.Parse)),
        new("aot-own", "Native AOT, generated", "`new Regexp`", input => Generated(input.Generated.Native, nameof(Regexp), input)),
        new("aot-new", "Native AOT, `new Regexp`", "`Regex` there",
            input => Workloads(input.Generated.Native, RegexOptions.Compiled, input)),
        new("jit-own", "JIT, generated", "`new Regexp`", input => Generated(input.Generated.Jit, nameof(Regexp), input)),
        new("net8", "The `net8.0` build", "Compiled", input => Workloads(RunnerBuild.Net8, RegexOptions.Compiled, input)),
        new("standard", "The `netstandard2.0` build", "interpreter", input => Workloads(RunnerBuild.Standard, RegexOptions.None, input)),
        new("utf8", "JIT, on UTF-8", "PCRE2's JIT", OnUtf8),
        new("paths", "Other ways to search", "the plain search", input =>
            RunnerBuild.Jit.Run(["paths", $"{input.Rounds}"]).Select(Timing.Parse)),
        new("everyday", "Everyday calls", "`[GeneratedRegex]`", input =>
            RunnerBuild.Jit.Run(["everyday", $"{input.Rounds}"]).Select(Timing.Parse)),
        new("calls", "Warm `Match`, `IsMatch`, `Sub`", "Compiled", input => Calls("calls", input)),
        new("builds", "Build, then 1 to 30,000 calls", "the better mode", input => Calls("builds", input)),
        new("first", "First match of a process", "interpreter", _ => NewProcesses.FirstMatch(RunnerBuild.Jit)),
        new("ready", "The same, ReadyToRun", "interpreter", _ => NewProcesses.FirstMatch(RunnerBuild.ReadyToRun)),
        new("first-generated", "First matches, generated", "`[GeneratedRegex]`", _ => NewProcesses.FirstGenerated(RunnerBuild.Jit)),
        new("second", "A new process, on 15 MB of lines", "Compiled", input => NewProcesses.FirstSecond(RunnerBuild.Jit, input.Workloads)),
        new("second-ready", "The same, ReadyToRun", "Compiled", input => NewProcesses.FirstSecond(RunnerBuild.ReadyToRun, input.Workloads)),
    ];

    private readonly Argument<string[]> _folders = new("FOLDER") { Description = "Folders of workloads to run beside the built-in ones." };

    private readonly Option<string[]> _cases = new("--cases", "-c")
    {
        Description = "A file of cases whose patterns and subjects join the rows of short calls. May be repeated.",
    };

    private readonly Option<string[]> _rows = new("--row") { Description = "Measure only this row. May be repeated." };
    private readonly Option<bool> _details = new("--details", "-d") { Description = "Also print every time that was taken." };
    private readonly Option<string> _chart = new("--chart")
    {
        Description = "Draw the built-in workloads of the rows jit and aot, as SVG.",
        HelpName = "FILE",
    };

    private readonly Option<int> _rounds = Program.NewRoundsOption();

    public PlatformsCommand()
        : base("platforms", "Publish the library for each platform, and time it beside .NET's Regex there. Needs the checkout and its SDK.")
    {
        _rows.AcceptOnlyFromAmong([.. Rows.Select(row => row.Key), SizeKey]);
        Add(_folders);
        Array.ForEach<Option>([_cases, _rows, _details, _chart, _rounds], Add);
        SetAction(Run);
    }

    private static IEnumerable<Timing> Workloads(
        RunnerBuild build, RegexOptions peer, Input input, params (string, string)[] environment) =>
        build.Run(["workloads", $"{peer}", $"{input.Rounds}", .. input.Folders], environment).Select(Timing.Parse);

    private static IEnumerable<Timing> Generated(RunnerBuild build, string peer, Input input) =>
        build.Run(["generated", peer, $"{input.Rounds}", .. input.Folders]).Select(Timing.Parse);

    private static void PrintSizes()
    {
        long bare = SizeWith("NONE");
        var table = new Table("A Native AOT program with one pattern", "MB larger");
        table.Add("`[GeneratedRegexp]`", $"{(SizeWith("REGEXP") - bare) / 1e6:0.00}");
        table.Add("`[GeneratedRegex]`", $"{(SizeWith("REGEX") - bare) / 1e6:0.00}");
        table.Print();

        static long SizeWith(string engine) => new RunnerBuild($"size-{engine}", "LibraryFrameworks=net10.0", $"Engine={engine}")
        {
            Project = ("OnePattern", "OnePattern"),
        }.Size;
    }

    private static IEnumerable<Timing> Calls(string verb, Input input)
    {
        string file = Path.GetTempFileName();
        try
        {
            CallSet.Write(file, [.. input.CaseFiles.Select(CallSets.FromCases), CallSets.BuiltIn()]);

            // The sets count together: each has only a few times.
            return RunnerBuild.Jit.Run([verb, $"{input.Rounds}", file]).Select(Timing.Parse)
                .Select(timing => timing with { Set = "", Name = $"{timing.Set}: {timing.Name}" });
        }
        finally
        {
            File.Delete(file);
        }
    }

    private static IEnumerable<Timing> OnUtf8(Input input)
    {
        Contender[] contenders = [Contender.Utf8, Contender.Pcre2];
        List<Heat> heats = input.Workloads.ConvertAll(workload => new Heat(
            workload, contenders.ToDictionary(each => each, each => new Trial(() => each.Prepare(workload), workload.Count))));
        Race.Run([.. heats.SelectMany(heat => heat.Trials.Values)], input.Rounds);
        return heats.Select(
            heat => Timing.Of(heat.Workload.Origin, heat.Workload.Name, heat.Trials[Contender.Utf8], heat.Trials[Contender.Pcre2]))
            .OfType<Timing>();
    }

    private static string[] Summary(string scope, IEnumerable<Timing> timings)
    {
        Timing[] sorted = [.. timings.OrderBy(timing => timing.Speedup)];
        return
        [
            scope,
            $"{Math.Exp(sorted.Average(timing => Math.Log(timing.Speedup))):0.00}",
            $"{(sorted[(sorted.Length - 1) / 2].Speedup + sorted[sorted.Length / 2].Speedup) / 2:0.00}",
            $"{sorted.Count(timing => timing.Speedup < Loss)} of {sorted.Length}",
            $"{sorted[0].Speedup:0.00} {sorted[0].Name}",
        ];
    }

    private static void PrintDetails(Row row, Timing[] timings)
    {
        var table = new Table(row.Where, "this engine", row.Peer, "times as fast");
        foreach (Timing timing in timings)
        {
            table.Add(timing.Name, Table.Time(timing.Ours), Table.Time(timing.Peer), $"{timing.Speedup:0.00}");
        }

        table.Print();
    }

    private void Run(ParseResult parsed)
    {
        var input = new Input(parsed.GetValue(_folders) ?? [], parsed.GetValue(_cases) ?? [], parsed.GetValue(_rounds));
        var table = new Table("Where", "Peer", "Workloads", "Times as fast: mean", "Median", $"Losses (under {Loss})", "Worst");
        List<(string, Timing[])> panels = [];
        foreach (Row row in Rows.Where(row => IsWanted(row.Key)))
        {
            Console.Error.WriteLine($"Measuring: {row.Where}");
            Timing[] timings = [.. row.Measure(input)];
            table.Add([row.Where, row.Peer, .. Summary("all", timings)]);
            foreach (IGrouping<string, Timing> set in timings.GroupBy(timing => timing.Set).Where(set => set.Count() < timings.Length))
            {
                table.Add(["", "", .. Summary(set.Key, set)]);
            }

            if (row.Key is "jit" or "aot")
            {
                string title = row.Key == "jit" ? ".NET 10, beside RegexOptions.Compiled" : "Native AOT, beside [GeneratedRegex]";
                panels.Add((title, Array.FindAll(timings, timing => timing.Set == timings[^1].Set)));
            }

            if (parsed.GetValue(_details))
            {
                PrintDetails(row, timings);
            }
        }

        table.Print();
        if (parsed.GetValue(_chart) is { } chart)
        {
            Chart.Write(chart, panels, Loss);
        }

        if (IsWanted(SizeKey))
        {
            PrintSizes();
        }

        bool IsWanted(string key) => parsed.GetValue(_rows) is not [_, ..] keys || keys.Contains(key);
    }

    private sealed record Input(string[] Folders, string[] CaseFiles, int Rounds)
    {
        public List<Workload> Workloads => [.. Folders.SelectMany(WorkloadSets.FromFolder), .. WorkloadSets.BuiltIn()];

        public GeneratedBuilds Generated => field ??= new(Workloads);
    }

    private sealed record Row(string Key, string Where, string Peer, Func<Input, IEnumerable<Timing>> Measure);
}
