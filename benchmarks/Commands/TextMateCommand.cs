using System.CommandLine;
using System.Diagnostics;
using Onigwrap;
using RubyRegex.Conformance;

namespace RubyRegex.Benchmarks;

/// <summary><c>textmate</c>: replays a highlighter's searches on <see cref="RegexpSet"/> and on Onigwrap's native scanner.</summary>
internal sealed class TextMateCommand : Command
{
    private const string Ours = "auto", Peer = "onigwrap";

    private readonly Argument<string> _file = new("CASE_FILE") { Description = "Conformance cases with the operation \"set\"." };
    private readonly Option<int> _rounds = Program.NewRoundsOption();
    private readonly Option<int> _slowest = new("--slowest")
    {
        Description = "Also list this many grammars on which this engine takes longest.",
    };

    public TextMateCommand()
        : base("textmate", "Replay recorded TextMate searches beside Onigwrap, warm and cold.")
    {
        Add(_file);
        Add(_rounds);
        Add(_slowest);
        SetAction(Run);
    }

    /// <summary>Returns the winner's position in the set and where its match starts; both -1 when nothing matches.</summary>
    private delegate (int Winner, int Start) Scanner(int set, string line, int start);

    /// <summary>The new process's side: every set is built, and every call made once.</summary>
    public static (TimeSpan Elapsed, string Result) MeasureCold(string engine, string path)
    {
        Grammar[] grammars = Load(path);
        GC.Collect();
        long start = Stopwatch.GetTimestamp();
        long wrong = grammars.Sum(grammar => grammar.Replay(Build(engine, grammar)));
        return (Stopwatch.GetElapsedTime(start), wrong == 0 ? "" : $"{wrong} calls differ from the recording");
    }

    private int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(_file);
        int rounds = parsed.GetValue(_rounds);
        Grammar[] grammars = Load(path);
        (double Seconds, string Problem) Cold(string engine) =>
            Enumerable.Range(0, Math.Clamp(rounds, 1, 3)).Min(_ => FreshProcess.Run(nameof(TextMateCommand), engine, path));
        double ColdHere(string engine) => MeasureCold(engine, path).Elapsed.TotalSeconds;
        var cold = (Ours: Cold(Ours), Peer: Cold(Peer));

        // One pass over all the grammars is one run, so that neither engine keeps a single grammar in the processor's cache.
        Trial ours = Warm(Ours, grammars), peer = Warm(Peer, grammars);
        Race.Run([ours, peer], rounds);

        var table =
            new Table($"{grammars.Length} grammars, {grammars.Sum(grammar => grammar.Calls.Length)} calls", Ours, Peer, "times as fast");
        table.Add("warm", Table.Time(ours), Table.Time(peer), $"{peer.Best / ours.Best:0.00}");
        AddRow(table, "cold, in a new process", cold.Ours.Seconds, cold.Peer.Seconds);
        AddRow(table, "cold, in a warm process", ColdHere(Ours), ColdHere(Peer));
        table.Print();
        PrintSlowest(grammars, parsed.GetValue(_slowest));

        string? Problem(string engine, Trial warm, string coldProblem) =>
            (coldProblem.Length > 0 ? coldProblem : warm.Problem) is { } problem ? $"{engine}: {problem}\n" : null;
        Console.Write(Problem(Ours, ours, cold.Ours.Problem) + Problem(Peer, peer, cold.Peer.Problem));
        return Problem(Ours, ours, cold.Ours.Problem) is null ? 0 : 1;
    }

    private static void AddRow(Table table, string name, double ours, double peer) =>
        table.Add(name, Table.Time(ours), Table.Time(peer), $"{peer / ours:0.00}");

    private static void PrintSlowest(Grammar[] grammars, int count)
    {
        if (count > 0)
        {
            var rows = Array.ConvertAll(grammars, grammar => (grammar.Name, Ours: Warm(Ours, [grammar]), Peer: Warm(Peer, [grammar])));
            Race.Run([.. rows.SelectMany(row => new[] { row.Ours, row.Peer })], rounds: 1);
            var table = new Table("grammar", Ours, Peer);
            foreach (var row in rows.OrderByDescending(row => row.Ours.Best).Take(count))
            {
                table.Add(row.Name, Table.Time(row.Ours), Table.Time(row.Peer));
            }

            table.Print();
        }
    }

    private static Trial Warm(string engine, Grammar[] grammars) => new(
        () =>
        {
            Scanner[] scanners = Array.ConvertAll(grammars, grammar => Build(engine, grammar));

            // Onigwrap answers a few calls differently from the recording. Those are reported, and its time counts all the same.
            return () => grammars.Zip(scanners).Sum(pair => pair.First.Replay(pair.Second)) is var wrong && engine == Ours ? wrong : 0;
        },
        expected: 0);

    private static Grammar[] Load(string path) =>
        CaseFile.Read(path).FindAll(testCase => testCase.Operation == "set") is [_, ..] cases
            ? [.. cases.Select(testCase => new Grammar(testCase["name"] as string ?? "", new GrammarReplay(testCase)))]
            : throw new ArgumentException($"{path} has no \"set\" case");

    private static Scanner Build(string engine, Grammar grammar) =>
        engine == Ours ? BuildSets(grammar.Source) : BuildScanners(grammar.Source);

    private static Scanner BuildSets(GrammarReplay grammar)
    {
        RegexpSet[] sets = grammar.BuildSets(RegexpSettings.Default);
        return (set, line, start) => sets[set].Search(line, start, out int winner) is { } match ? (winner, match.Index) : (-1, -1);
    }

    private static Scanner BuildScanners(GrammarReplay grammar)
    {
        OnigScanner[] scanners =
            Array.ConvertAll(grammar.Sets, set => new OnigScanner(Array.ConvertAll(set, index => grammar.Patterns[index])));
        return (set, line, start) =>
            scanners[set].FindNextMatchSync(line, start) is { } match ? (match.GetIndex(), match.GetCaptureIndices()[0].Start) : (-1, -1);
    }

    /// <summary>A grammar's calls with their positions in chars, as both engines take them.</summary>
    private sealed record Grammar(string Name, GrammarReplay Source)
    {
        public (int Set, int Line, int Start, (int, int) Answer)[] Calls { get; } = Array.ConvertAll(Source.Calls, call =>
        {
            string line = Source.Lines[call.Line];
            (int, int) answer = call is { Winner: int winner, Offsets: List<object?> and [List<object?> and [long begin, _], ..] }
                ? (winner, EitherText.CharIndex(line, (int)begin))
                : (-1, -1);
            return (call.Set, call.Line, EitherText.CharIndex(line, call.Start), answer);
        });

        /// <summary>
        /// Returns how many calls went wrong. Each line is a new string, so that nothing is remembered from the last pass.
        /// </summary>
        public long Replay(Scanner scanner)
        {
            (long wrong, int current, string text) = (0, -1, "");
            foreach ((int set, int line, int start, (int, int) answer) in Calls)
            {
                if (line != current)
                {
                    (current, text) = (line, new string(Source.Lines[line].AsSpan()));
                }

                wrong += scanner(set, text, start) == answer ? 0 : 1;
            }

            return wrong;
        }
    }
}
