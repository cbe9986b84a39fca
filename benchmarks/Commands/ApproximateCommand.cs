using System.CommandLine;

namespace RubyRegex.Benchmarks;

/// <summary><c>approximate</c>: <c>rbre search --max-errors</c> beside <c>tre-agrep</c> on prose, start-up included.</summary>
internal sealed class ApproximateCommand : Command
{
    private const int Runs = 2;
    private const int MostErrors = 3;

    private const string Sentence =
        "the ferry from Lisbon crossed the Atlantic in October and came back by the Danube with a cargo of snow "
        + "from Kilimanjaro in its hold";

    /// <summary>Patterns that both read alike.</summary>
    private static readonly string[] Patterns =
    [
        "Kilimanjaro", "Lisbon", "(Monday|October) [a-z]+ Danube", "the Atlantic.*Lisbon",
        "September|November|December|February|Wednesday|Thursday|Saturday|January|October",
        Sentence[..63], Sentence[..64], Sentence,
    ];

    private readonly Argument<string?> _file = new("FILE")
    {
        Description = "The prose to search. By default it is generated.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public ApproximateCommand()
        : base("approximate", "Time rbre search with one to three errors beside Debian's tre-agrep.")
    {
        Add(_file);
        SetAction(Run);
    }

    private static int Compare(string prose)
    {
        var table = new Table($"{new FileInfo(prose).Length >> 10} kB", "errors", "lines", "rbre", "tre-agrep", "times as fast");
        bool isAgreed = true;
        foreach ((string pattern, int errors) in Patterns.SelectMany(_ => Enumerable.Range(1, MostErrors), ValueTuple.Create))
        {
            Usage ours = Usage.OfTool(Runs, "search", $"--max-errors={errors}", pattern, prose);
            Usage peer = Usage.Best(1, "tre-agrep", $"--max-errors={errors}", pattern, prose)
                ?? throw new IOException("tre-agrep is not installed");
            string lines = ours.Lines == peer.Lines ? $"{ours.Lines}" : $"WRONG: {ours.Lines}, {peer.Lines}";
            string speedup = $"{peer.Seconds / ours.Seconds:0.0}";
            table.Add($"`{pattern}`", $"{errors}", lines, Table.Time(ours.Seconds), Table.Time(peer.Seconds), speedup);
            isAgreed &= ours.Lines == peer.Lines;
        }

        table.Print();
        return isAgreed ? 0 : 1;
    }

    private int Run(ParseResult parsed)
    {
        if (parsed.GetValue(_file) is { } given)
        {
            return Compare(given);
        }

        string prose = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(prose, SampleText.Lines("prose.txt").Take(60_000));
            return Compare(prose);
        }
        finally
        {
            File.Delete(prose);
        }
    }
}
