using System.Text.RegularExpressions;

namespace RubyRegex.Benchmarks;

/// <summary>Times calls on short subjects. A run goes through all the patterns of a set, so a time is their sum.</summary>
internal static class ShortCalls
{
    // Enough for this engine to have chosen its strategies.
    private const int WarmUpCalls = 50_000;
    private const int WarmCalls = 200;

    private static readonly int[] CallsAfterBuilding = [1, 30, 1_000, 30_000];

    private static readonly Operation Match = new(
        "Match",
        (regexp, text) => regexp.Match(text)?.Length ?? -1,
        (regex, text) => regex.Match(text) is { Success: true } match ? match.Length : -1);

    private static readonly Operation[] Operations =
    [
        Match,
        new("IsMatch", (regexp, text) => regexp.IsMatch(text) ? 1 : 0, (regex, text) => regex.IsMatch(text) ? 1 : 0),
        new("Sub", (regexp, text) => regexp.Sub(text, "<>").Length, (regex, text) => regex.Replace(text, "<>", 1).Length),
    ];

    public static IEnumerable<Timing> Warm(CallSet set, int rounds)
    {
        Sample[] samples = Prepare(set);
        Regexp[] ours = Array.ConvertAll(samples, sample => sample.Ours());
        Regex[] peers = Array.ConvertAll(samples, sample => sample.Peer(RegexOptions.Compiled));
        foreach (Operation operation in Operations)
        {
            long Ours(int calls) => Run(samples, index => ours[index], operation.Ours, calls);
            long Peer(int calls) => Run(samples, index => peers[index], operation.Peer, calls);
            Ours(WarmUpCalls);
            long expected = Peer(WarmCalls);
            Trial[] trials = [new(() => () => Ours(WarmCalls), expected), new(() => () => Peer(WarmCalls), expected)];
            Race.Run(trials, rounds);
            yield return Timing.Of(set.Name, operation.Name, trials[0], trials[1])!;
        }
    }

    public static IEnumerable<Timing> FromNew(CallSet set, int rounds)
    {
        Sample[] samples = Prepare(set);
        foreach (int calls in CallsAfterBuilding)
        {
            long Ours() => Run(samples, index => samples[index].Ours(), Match.Ours, calls);
            long Peer(RegexOptions engine) => Run(samples, index => samples[index].Peer(engine), Match.Peer, calls);
            long expected = Ours();
            Trial[] trials =
            [
                new(() => Ours, expected),
                new(() => () => Peer(RegexOptions.None), expected),
                new(() => () => Peer(RegexOptions.Compiled), expected),
            ];
            Race.Run(trials, rounds);
            yield return Timing.Of(set.Name, $"{calls} calls", trials[0], trials[1..])!;
        }
    }

    private static long Run<T>(Sample[] samples, Func<int, T> patternAt, Func<T, string, int> call, int calls)
    {
        long sum = 0;
        for (int index = 0; index < samples.Length; index++)
        {
            (T pattern, string[] subjects) = (patternAt(index), samples[index].Subjects);
            for (int made = 0, next = 0; made < calls; made++, next = next + 1 < subjects.Length ? next + 1 : 0)
            {
                sum += call(pattern, subjects[next]);
            }
        }

        return sum;
    }

    private static Sample[] Prepare(CallSet set) =>
        [.. set.Samples.Select(sample => new Sample(sample)).Where(sample => sample.MeansTheSame())];

    private sealed record Operation(string Name, Func<Regexp, string, int> Ours, Func<Regex, string, int> Peer);

    private sealed class Sample(CallSample sample)
    {
        private readonly RegexpOptions _options = sample.Workload.Options;
        private readonly RegexOptions _peerOptions = DotNetWork.OptionsOf(sample.Workload);

        public string[] Subjects => sample.Subjects;

        public Regexp Ours() => new(sample.Workload.Pattern, _options);

        public Regex Peer(RegexOptions engine) => new(DotNetWork.PatternOf(sample.Workload), _peerOptions | engine);

        /// <summary>Whether .NET accepts the pattern, and finds matches as long as this engine's.</summary>
        public bool MeansTheSame()
        {
            try
            {
                (Regexp ours, Regex peer) = (Ours(), Peer(RegexOptions.None));
                return Array.TrueForAll(Subjects, subject => Match.Ours(ours, subject) == Match.Peer(peer, subject));
            }
            catch (RegexParseException)
            {
                return false;
            }
        }
    }
}
