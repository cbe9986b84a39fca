using System.Buffers;
using System.CommandLine;
using System.Diagnostics;
using System.Text;

namespace RubyRegex.Benchmarks;

/// <summary><c>scan</c>: every match of a list of rules in source code, and replacing between streams.</summary>
internal sealed class ScanCommand : Command
{
    private const int BuiltInRules = 2000, TextBytes = 4_000_000;

    private readonly Argument<string[]> _files =
        new("FILE") { Description = "JSON with rules in PCRE's dialect. A built-in list always runs." };
    private readonly Option<string> _text = new("--text") { Description = "The file to scan. By default, 4 MB of this project's source." };
    private readonly Option<int> _rounds = Program.NewRoundsOption();

    public ScanCommand()
        : base("scan", "Time RegexpSet.EnumerateMatches beside Hyperscan, and ReplaceAsync beside Replace.")
    {
        Add(_files);
        Add(_text);
        Add(_rounds);
        SetAction(Run);
    }

    private static byte[] OwnSource()
    {
        string[] paths = [.. Directory.EnumerateFiles(Path.Combine(RunnerBuild.Root, "src"), "*.cs", SearchOption.AllDirectories)
            .Where(path => !path.Contains($"{Path.DirectorySeparatorChar}obj") && !path.EndsWith(".g.cs", StringComparison.Ordinal))
                .Order()];
        byte[] once = [.. paths.SelectMany(File.ReadAllBytes)];
        return [.. Enumerable.Repeat(once, 1 + (TextBytes / once.Length)).SelectMany(bytes => bytes).Take(TextBytes)];
    }

    private static long Count(RegexpSet set, byte[] text)
    {
        long count = 0;
        foreach (RuleMatch _ in set.EnumerateMatches(text))
        {
            count++;
        }

        return count;
    }

    private static string Ratio(Trial ours, Trial peer) => (ours.Problem ?? peer.Problem) is null ? $"{peer.Best / ours.Best:0.00}" : "-";

    private static bool CompareScans(IEnumerable<RuleWorkload> lists, byte[] source, int rounds)
    {
        var table = new Table("list", "rules", "matches", "first call", "Hyperscan's build", "scan", "Hyperscan", "times as fast");
        bool isRight = true;
        foreach (RuleWorkload list in lists)
        {
            byte[] text = [.. source, .. Encoding.UTF8.GetBytes(string.Join('\n', list.Subjects))];
            var set = new RegexpSet(list.Build());
            long start = Stopwatch.GetTimestamp();
            long count = Count(set, text);
            (double firstCall, double build) = (Stopwatch.GetElapsedTime(start).TotalSeconds, 0);
            var ours = new Trial(() => () => Count(set, text), list.Build().Sum(regexp => regexp.Count(text)));
            var peer = new Trial(
                () =>
                {
                    start = Stopwatch.GetTimestamp();
                    var scanner = new HyperscanScanner(list.Rules);
                    build = Stopwatch.GetElapsedTime(start).TotalSeconds;
                    return () => scanner.Scan(text);
                },
                0);
            Race.Run([ours, peer], rounds);
            table.Add(
                list.Name, $"{set.Count:N0}", $"{count:N0}", Table.Time(firstCall), Table.Time(build), Table.Time(ours), Table.Time(peer),
                Ratio(ours, peer));
            isRight &= ours.Problem is null;
        }

        table.Print();
        return isRight;
    }

    private static bool CompareReplacements(byte[] text, int rounds)
    {
        var table = new Table("pattern", "matches", "Replace", "ReplaceAsync", "share of the speed");
        (var buffer, var stream, bool isRight) = (new ArrayBufferWriter<byte>(), new MemoryStream(), true);
        foreach (string pattern in (string[])["hunter2", @"(?i)limit\s*=\s*(\S+)", @"(?m)<remarks>(.*?)</remarks>", @"\d+", @"(\w+)\("])
        {
            var regexp = new Regexp(pattern);
            int count = regexp.Count(text);
            var inMemory = new Trial(
                () => () =>
                {
                    buffer.ResetWrittenCount();
                    return regexp.Replace(text, @"[\1]"u8, buffer);
                },
                count);
            var streamed = new Trial(
                () => () =>
                {
                    stream.Position = 0;
                    return regexp.ReplaceAsync(new MemoryStream(text), @"[\1]", stream).GetAwaiter().GetResult();
                },
                count);
            Race.Run([inMemory, streamed], rounds);
            table.Add($"`{pattern}`", $"{count:N0}", Table.Time(inMemory), Table.Time(streamed), Ratio(streamed, inMemory));
            isRight &= (inMemory.Problem ?? streamed.Problem) is null;
        }

        table.Print();
        return isRight;
    }

    private int Run(ParseResult parsed)
    {
        byte[] text = parsed.GetValue(_text) is { } path ? File.ReadAllBytes(path) : OwnSource();
        IEnumerable<RuleWorkload> lists = (parsed.GetValue(_files) ?? []).Select(file => RuleWorkload.Read(file, RegexpSyntax.Pcre))
            .Prepend(RuleWorkload.Secrets(BuiltInRules));
        return CompareScans(lists, text, parsed.GetValue(_rounds)) & CompareReplacements(text, parsed.GetValue(_rounds)) ? 0 : 1;
    }
}
