using System.CommandLine;
using RubyRegex.Engine;

namespace RubyRegex.Benchmarks;

/// <summary><c>linear</c>: shows that patterns which are slow in backtracking engines take time linear in the subject.</summary>
internal sealed class LinearCommand : Command
{
    private const int Short = 10_000, Long = 100_000;

    /// <summary>Ten for the length, and half as much again for caches.</summary>
    private const double MostGrowth = 15;

    /// <summary>Each pattern fails on its filling, repeated, and its ending.</summary>
    private static readonly (string Pattern, string Filling, string Ending)[] Examples =
    [
        (@"^(\w+\s?)+$", "a", "!"),
        (@"\s+$", " ", "x"),
        ("(x+x+)+[yz]", "x", "!y"),
        ("^(?:(?=a*)a)*$", "a", "x"),
        ("(.*,){11}[PQ]", "1,", "\nP"),
        ("(?i)^(ss|ß)*$", "s", "x"),
    ];

    private static readonly (string Name, RegexpSettings Settings)[] Engines =
    [
        ("auto", new()),
        ("interpreted", new() { Execution = ExecutionMode.Interpreted }),
        ("compiled", new() { Execution = ExecutionMode.Compiled }),
        ("plain vm", new() { Execution = ExecutionMode.Interpreted, Switches = EngineSwitches.Reference }),
    ];

    private readonly Option<int> _rounds = Program.NewRoundsOption();

    public LinearCommand()
        : base("linear", "Time failing searches of classic slow patterns at 10,000 and 100,000 characters.")
    {
        Add(_rounds);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var rows = (
            from example in Examples
            from engine in Engines
            let regexp = new Regexp(example.Pattern, engine.Settings with { Timeout = TimeSpan.FromSeconds(10) })
            select (example.Pattern, engine.Name, Short: Fail(regexp, example, Short), Long: Fail(regexp, example, Long))).ToList();
        Race.Run([.. rows.SelectMany(row => new[] { row.Short, row.Long })], parsed.GetValue(_rounds));

        var table = new Table("pattern", "engine", $"{Short:N0}", $"{Long:N0}", "growth");
        foreach (var row in rows)
        {
            string growth = row.Short.Problem ?? row.Long.Problem ?? $"{row.Long.Best / row.Short.Best:0.0}";
            table.Add($"`{row.Pattern}`", row.Name, Table.Time(row.Short), Table.Time(row.Long), growth);
        }

        table.Print();
        double worst =
            rows.Max(row => (row.Short.Problem ?? row.Long.Problem) is null ? row.Long.Best / row.Short.Best : double.PositiveInfinity);
        Console.WriteLine($"The worst growth is {worst:0.0} times; linear is at most {MostGrowth}.");
        return worst <= MostGrowth ? 0 : 1;
    }

    private static Trial Fail(Regexp regexp, (string Pattern, string Filling, string Ending) example, int length)
    {
        string subject = string.Concat(Enumerable.Repeat(example.Filling, length / example.Filling.Length)) + example.Ending;
        return new Trial(() => () => regexp.Match(subject) is null ? 0 : 1, expected: 0);
    }
}
