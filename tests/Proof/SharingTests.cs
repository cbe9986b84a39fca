using System.Text;

namespace RubyRegex.Tests.Proof;

public class SharingTests
{
    private const int ThreadCount = 8;

    public static TheoryData<string, ExecutionMode> PatternsInEveryMode
    {
        get
        {
            TheoryData<string, ExecutionMode> data = [];
            foreach (string pattern in new[] { @"(\w+)@(\p{L}+)\.org", @"(?i)(GRÜN|blau)\b", @"(\w)\1|(\d)", @"(?:(?=(x+))x+x)+y|(\d+)" })
            {
                Array.ForEach(Enum.GetValues<ExecutionMode>(), mode => data.Add(pattern, mode));
            }

            return data;
        }
    }

    [Theory]
    [MemberData(nameof(PatternsInEveryMode))]
    public async Task Eight_threads_that_share_a_new_regexp_each_get_their_own_answers(string pattern, ExecutionMode mode)
    {
        var shared = new Regexp(pattern, new RegexpSettings { Execution = mode });
        using var start = new Barrier(ThreadCount);
        await Task.WhenAll(Enumerable.Range(0, ThreadCount).Select(number => Task.Factory.StartNew(
            () => Search(number), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));

        void Search(int number)
        {
            start.SignalAndWait();
            string text = Subject(number);
            var own = new Regexp(pattern, new RegexpSettings { Execution = ExecutionMode.Interpreted });
            (string replaced, int count) = (own.Gsub(text, @"<\2\1>"), own.Count(text));
            for (int round = 0; round < 10; round++)
            {
                Assert.Equal(replaced, shared.Gsub(text, @"<\2\1>"));
                Assert.Equal(count, shared.Count(Encoding.UTF8.GetBytes(text)));

                // A search that is cut short must leave nothing behind for the next thread.
                Assert.True(Record.Exception(() => shared.WithLimits(stackLimit: 40).Scan(text)) is null or RegexpLimitException);
            }
        }
    }

    [Theory]
    [MemberData(nameof(LimitTests.Modes), MemberType = typeof(LimitTests))]
    public void A_callback_can_use_the_regexp_that_called_it(ExecutionMode mode)
    {
        var regexp = new Regexp(@"(?<list>\[(?:[^\[\]]|\g<list>)*\])", new RegexpSettings { Execution = mode });
        Assert.Equal("a(b(c)(d(e)))f(g)", Convert("a[b[c][d[e]]]f[g]"));

        string Convert(string text) => regexp.Gsub(text, match =>
        {
            Assert.Throws<RegexpLimitException>(() => regexp.WithLimits(stackLimit: 12).IsMatch($"[[{text}]]"));
            return $"({Convert(match.Value[1..^1])})";
        });
    }

    [Theory]
    [MemberData(nameof(PatternsInEveryMode))]
    public void Warm_searches_allocate_nothing(string pattern, ExecutionMode mode)
    {
        var regexp = new Regexp(pattern, new RegexpSettings { Execution = mode });
        string text = Subject(1);
        byte[] bytes = Encoding.UTF8.GetBytes(text);

        // The planner builds things from time to time until it settles, which takes fewer rounds than this.
        const int Rounds = 400;
        const int QuietRounds = 50;
        int quiet = 0;
        for (int round = 0; round < Rounds && quiet < QuietRounds; round++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            int found = 0;
            foreach (MatchRange range in regexp.EnumerateMatches(text))
            {
                found += range.Length > 0 ? 1 : 0;
            }

            bool agree = regexp.IsMatch(text) && regexp.IsMatch(bytes) && regexp.Count(text) == found && regexp.Count(bytes) == found;
            quiet = GC.GetAllocatedBytesForCurrentThread() == before ? quiet + 1 : 0;
            Assert.True(agree);
        }

        Assert.Equal(QuietRounds, quiet);
    }

    private static string Subject(int number) =>
        $"{"x".Times(30 + number)} user{number}@münchen.org grün {"-".Times(number)} Blau 😀 ".Times(4);
}
