using RubyRegex.Tests.Proof.Comparison;

namespace RubyRegex.Tests.Proof;

/// <summary>Whether a call is refused for size depends only on the pattern, its settings and the operation.</summary>
public class RefusalTests
{
    private const int Racers = 16;

    private static readonly (string Name, Action<Regexp> Run)[] Operations =
    [
        ("IsMatch", regexp => regexp.IsMatch("é")),
        ("Match", regexp => regexp.Match("é")),
        ("Count in UTF-8", regexp => regexp.Count("é"u8)),
        ("a long Count", regexp => regexp.Count("é ab ".Times(10_000))),
        ("MatchLast", regexp => regexp.MatchLast("é")),
        ("MatchPartial", regexp => regexp.MatchPartial("é")),
        ("MatchApproximate", regexp => regexp.MatchApproximate("é", new(1))),
        ("Facts", regexp => _ = regexp.Facts),
        ("Shift_JIS", regexp => regexp.Match(new ByteString([0x83, 0x5C], RubyEncoding.Find("Shift_JIS")))),
    ];

    [Fact]
    public void The_order_of_operations_changes_no_refusal() => Check(60, (trial, limit, random) =>
    {
        bool[] alone = Array.ConvertAll(Operations, operation => IsRefused(() => operation.Run(Build(trial, limit))));
        int[] order = [.. Enumerable.Range(0, 2 * Operations.Length).Select(index => index % Operations.Length)];
        random.Shuffle(order);
        Regexp regexp = Build(trial, limit);
        return order.Where(index => IsRefused(() => Operations[index].Run(regexp)) != alone[index])
            .Select(index => $"{Operations[index].Name} is {(alone[index] ? "" : "not ")}refused alone under {limit}").FirstOrDefault();
    });

    [Fact]
    public void First_calls_that_race_get_the_answer_of_one_alone() => Check(15, (trial, limit, random) =>
    {
        bool[] alone = Array.ConvertAll(Operations, operation => IsRefused(() => operation.Run(Build(trial, limit))));
        Regexp regexp = Build(trial, limit);
        using var barrier = new Barrier(Racers);
        int[] chosen = [.. Enumerable.Range(0, Racers).Select(racer => racer % 2 == 0 ? 1 : random.Next(Operations.Length))];
        Task<bool>[] racers = Array.ConvertAll(chosen, index => Task.Factory.StartNew(
            () => IsRefused(() =>
            {
                barrier.SignalAndWait();
                Operations[index].Run(regexp);
            }),
            default,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default));
        return chosen.Where((index, racer) => racers[racer].Result != alone[index]).Select(index => Operations[index].Name)
            .FirstOrDefault();
    });

    /// <summary>Tries patterns under the very limit from which some operation fits, or under one byte less.</summary>
    private static void Check(int count, Func<Trial, long, Random, string?> findFault) => Effort.Check(
        count,
        random => (Trial: random.OneIn(2) ? StrategyTests.Tangled(random) : StrategyTests.WithLandmarks(random), Seed: random.Next()),
        input => input.Trial.Shrink().Select(smaller => input with { Trial = smaller }),
        input =>
        {
            var random = new Random(input.Seed);
            (Trial trial, Action<Regexp> run) =
                (input.Trial with { Pattern = input.Trial.Pattern + @"(?i:ksß\w)?" }, random.Pick(Operations).Run);
            if (trial.Build() is null)
            {
                return null;
            }

            (long refused, long fits) = (1, 1 << 22);
            while (fits - refused > 1)
            {
                long middle = (refused + fits) / 2;
                (refused, fits) = IsRefused(() => run(Build(trial, middle))) ? (middle, fits) : (refused, middle);
            }

            long limit = random.Pick(refused, fits);
            return findFault(trial, IsRefused(() => Build(trial, limit)) ? fits : limit, random);
        });

    private static Regexp Build(Trial trial, long limit) =>
        new(trial.Pattern, new RegexpSettings { Syntax = trial.Syntax, SizeLimit = limit, MatchLimit = 10_000 });

    private static bool IsRefused(Action action) => Record.Exception(action) is
        RegexpLimitException { Limit: RegexpLimit.SizeLimit } or RegexpSyntaxException { Kind: RegexpErrorKind.TooComplex };
}
