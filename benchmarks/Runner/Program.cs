using System.Globalization;
using System.Text.RegularExpressions;

namespace RubyRegex.Benchmarks;

/// <summary>Takes one kind of measurement, and prints a line for each <see cref="Timing"/>.</summary>
internal static class Program
{
    private static int Main(string[] arguments)
    {
        // This comes before anything else is loaded or compiled.
        if (arguments is ["first", string engine, string pattern, string subject])
        {
            return FirstMatch.Print(engine, pattern, subject);
        }

        if (arguments is ["first", string generator, string names])
        {
            return FirstMatch.PrintGenerated(generator, names);
        }

        return arguments is ["second", _, _, string options, string wantsGroups, string lines]
            ? FirstSecond.Print(arguments[1], arguments[2], Number(options), bool.Parse(wantsGroups), lines)
            : PrintTimings(arguments);
    }

    private static int PrintTimings(string[] arguments)
    {
        IEnumerable<Timing> timings = arguments switch
        {
            ["workloads", string peer, string rounds, .. string[] folders] => Workloads(Number(rounds), folders, (workload, _) =>
                (() => RubyRegexWork.OnUtf16(workload, new()), () => DotNetWork.Prepare(workload, Enum.Parse<RegexOptions>(peer)))),
            ["generated", string peer, string rounds, .. string[] folders] when GeneratedPatterns.All() is var all =>
                Workloads(Number(rounds), folders, (workload, number) => (
                    () => RubyRegexWork.With(all[number].Ours, workload),
                    () => peer == nameof(Regexp)
                        ? RubyRegexWork.OnUtf16(workload, new())
                        : DotNetWork.With(all[number].Peer ?? throw new NotSupportedException(), workload))),
            ["calls", string rounds, string file] => CallSet.Read(file).SelectMany(set => ShortCalls.Warm(set, Number(rounds))),
            ["builds", string rounds, string file] => CallSet.Read(file).SelectMany(set => ShortCalls.FromNew(set, Number(rounds))),
            ["everyday", string rounds] => EverydayCalls.Time(Number(rounds)),
            ["paths", string rounds] => SidePaths.Time(Number(rounds)),
            _ => throw new ArgumentException("This program is run by the benchmarks' \"platforms\" command."),
        };
        foreach (Timing timing in timings)
        {
            Console.WriteLine(timing);
        }

        return 0;
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static IEnumerable<Timing> Workloads(
        int rounds, string[] folders, Func<Workload, int, (Func<Func<long>> Ours, Func<Func<long>> Peer)> prepare)
    {
        List<(Workload Workload, Trial Ours, Trial Peer)> heats =
        [
            .. folders.SelectMany(WorkloadSets.FromFolder).Concat(WorkloadSets.BuiltIn()).Select((workload, number) =>
                (workload, new Trial(prepare(workload, number).Ours, workload.Count),
                    new Trial(prepare(workload, number).Peer, workload.Count))),
        ];
        Race.Run([.. heats.SelectMany(heat => new[] { heat.Ours, heat.Peer })], rounds);
        return heats.Select(heat => Timing.Of(heat.Workload.Origin, heat.Workload.Name, heat.Ours, heat.Peer)).OfType<Timing>();
    }
}
