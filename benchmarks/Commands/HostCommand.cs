using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using RubyRegex.Hosting;

namespace RubyRegex.Benchmarks;

/// <summary><c>host</c>: the calls that a Ruby VM makes most, beside the same loops in the <c>ruby</c> on the <c>PATH</c>.</summary>
internal sealed class HostCommand : Command
{
    private const int Calls = 10_000, Sentences = 1800;
    private const string Line = "the tide turns at noon; the ferry leaves at 14:30 sharp";
    private const string Sentence = "満潮は正午ごろで、フェリーは14時に出ます。";

    /// <summary>Runs a loop for a second, and prints its result and its best time.</summary>
    private const string Harness = """
        best, result, stop = 1e9, nil, Process.clock_gettime(Process::CLOCK_MONOTONIC) + 1
        until (start = Process.clock_gettime(Process::CLOCK_MONOTONIC)) > stop
          result = work
          best = [best, Process.clock_gettime(Process::CLOCK_MONOTONIC) - start].min
        end
        puts result, best
        """;

    private static readonly string[] Words = ["tide", "noon", "ferry", "sharp"];

    private readonly RubyVm _vm = new();
    private readonly RubyFrame _frame = new();
    private readonly ByteString _line = new(Line), _prose = new(string.Concat(Enumerable.Repeat(Sentence, Sentences)));

    public HostCommand()
        : base("host", "Time a Ruby host's usual calls beside Debian's ruby.")
    {
        Option<int> rounds = Program.NewRoundsOption();
        Add(rounds);
        SetAction(parsed => Run(parsed.GetValue(rounds)));
    }

    private static (long Result, double Seconds) InRuby(string loop)
    {
        string setUp = $"LINE = '{Line}'; PROSE = '{Sentence}' * {Sentences}; WORDS = %w[{string.Join(' ', Words)}]";
        using Process ruby = Process.Start(new ProcessStartInfo("ruby") { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        ruby.StandardInput.Write($"{setUp}\ndef work\nsum = i = 0\n{loop}\nsum\nend\n{Harness}\n");
        ruby.StandardInput.Close();
        return ruby.StandardOutput.ReadToEnd().Split('\n') is [var result, var seconds, ..]
            ? (long.Parse(result, CultureInfo.InvariantCulture), double.Parse(seconds, CultureInfo.InvariantCulture))
            : throw new IOException("ruby gave no result");
    }

    private int Run(int rounds)
    {
        string times = $"while i < {Calls} do ";
        const string FromPosition = @"while (m = /\d+時/.match(PROSE, i)) do sum += i = m.end(0) end";
        (string Name, string Ruby, Func<long> Ours)[] loops =
        [
            ("`sub` with a new String needle", times + "sum += LINE.sub(WORDS[i & 3], 'x').bytesize; i += 1 end", SubNewNeedles),
            ("a literal evaluated in a loop", times + @"sum += LINE =~ /(\d+):(\d+)/; i += 1 end", EvaluateLiteral),
            ("an interpolated literal", times + "sum += LINE =~ /#{WORDS[i & 3]}\\b/; i += 1 end", EvaluateInterpolated),
            ("`match(s, pos)` over 100 kB of Japanese", FromPosition, () => MatchFromPositions(() => _prose)),
            ("the same, wrapping the bytes for each call", FromPosition,
                () => MatchFromPositions(() => ByteString.Wrap(_prose.Memory, RubyEncoding.Utf8, CodeRange.Valid))),
            ("`post_match` over the same", @"s = PROSE; while (m = /\d+時/.match(s)) do sum += (s = m.post_match).bytesize end",
                FollowPostMatch),
        ];
        (long Result, double Seconds)[] peers = Array.ConvertAll(loops, loop => InRuby(loop.Ruby));
        Trial[] trials = [.. loops.Zip(peers, (loop, peer) => new Trial(() => loop.Ours, peer.Result))];
        Race.Run(trials, rounds);
        var table = new Table("loop", "RubyRegex", "ruby", "times as fast", "allocated");
        foreach ((int row, Trial trial) in trials.Index())
        {
            double peer = peers[row].Seconds;
            table.Add(loops[row].Name, Table.Time(trial), Table.Time(peer), $"{peer / trial.Best:0.0}", $"{trial.Allocated >> 10} kB");
        }

        table.Print();
        return Array.TrueForAll(trials, trial => trial.Problem is null) ? 0 : 1;
    }

    private long SubNewNeedles()
    {
        (ByteString[] words, ByteString template) = (Array.ConvertAll(Words, word => new ByteString(word)), new("x"));
        long sum = 0;
        for (int i = 0; i < Calls; i++)
        {
            sum += _frame.Sub(_line, Regexp.Literal(words[i & 3]), template)!.Length;
        }

        return sum;
    }

    private long EvaluateLiteral()
    {
        long sum = 0;
        for (int i = 0; i < Calls; i++)
        {
            sum += _frame.MatchPosition(_line, _vm.Literal(@"(\d+):(\d+)"u8, RubyEncoding.Utf8))!.Value;
        }

        return sum;
    }

    private long EvaluateInterpolated()
    {
        (ByteString[] words, ByteString before, ByteString after) =
            (Array.ConvertAll(Words, word => new ByteString(word)), new(""), new(@"\b"));
        long sum = 0;
        for (int i = 0; i < Calls; i++)
        {
            sum += _frame.MatchPosition(_line, _vm.Interpolate([before, words[i & 3], after]))!.Value;
        }

        return sum;
    }

    private long MatchFromPositions(Func<ByteString> text)
    {
        long sum = 0;
        for (int position = 0; _frame.Match(text(), Hour(), position) is { } match;)
        {
            sum += position = match.End(0)!.Value;
        }

        return sum;
    }

    private long FollowPostMatch()
    {
        long sum = 0;
        for (ByteString rest = _prose; _frame.Match(rest, Hour()) is { } match;)
        {
            sum += (rest = match.PostMatch).Length;
        }

        return sum;
    }

    private Regexp Hour() => _vm.Literal(@"\d+時"u8, RubyEncoding.Utf8);
}
