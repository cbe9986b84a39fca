using System.CommandLine;
using System.Diagnostics;
using System.Globalization;

namespace RubyRegex.Benchmarks;

/// <summary><c>highlight</c>: whole files through TextMateSharp, on <c>RubyRegex.Onigwrap</c> and on the native Onigwrap.</summary>
internal sealed class HighlightCommand : Command
{
    private static readonly (string, string) Driver = ("Highlighting", "Highlighting");

    private readonly Argument<string[]> _files = new("FILE") { Description = "Source files. By default, those of Highlighting/samples." };
    private readonly Option<int> _rounds = Program.NewRoundsOption();

    public HighlightCommand()
        : base("highlight", "Time TextMateSharp on this engine and on the native Onigwrap, warm and in a new process.")
    {
        Add(_files);
        Add(_rounds);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        string[] files = parsed.GetValue(_files) is [_, ..] given
            ? given
            : [.. Directory.GetFiles(Path.Combine(RunnerBuild.Root, "benchmarks", "Highlighting", "samples"))
                .Order(StringComparer.Ordinal)];
        var ours = new RunnerBuild("highlight", "LibraryFrameworks=net10.0") { Project = Driver };
        var native = new RunnerBuild("highlight-native", "Native=true") { Project = Driver };
        if (!ours.Run(["tokens", .. files]).SequenceEqual(native.Run(["tokens", .. files])))
        {
            Console.WriteLine("The tokens differ.");
            return 1;
        }

        (double Ours, double Native)[] warm = [.. Warm(ours, files).Zip(Warm(native, files))];
        (double Ours, double Native)[] cold = Array.ConvertAll(files, file => Cold(ours, native, file, parsed.GetValue(_rounds)));
        var table = new Table("file", "warm", "native", "times as fast", "new process", "native", "times as fast");
        for (int file = 0; file < files.Length; file++)
        {
            table.Add([Path.GetFileName(files[file]), .. Cells(warm[file]), .. Cells(cold[file])]);
        }

        table.Add("geometric mean", "", "", Mean(warm), "", "", Mean(cold));
        table.Print();
        return 0;
    }

    private static IEnumerable<double> Warm(RunnerBuild build, string[] files) =>
        build.Run(["warm", .. files]).Select(static line => double.Parse(line, CultureInfo.InvariantCulture));

    private static (double, double) Cold(RunnerBuild ours, RunnerBuild native, string file, int rounds)
    {
        double Time(RunnerBuild build)
        {
            long start = Stopwatch.GetTimestamp();
            build.Run(["once", file]);
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        (double Ours, double Native)[] times = [.. Enumerable.Range(0, Math.Max(rounds, 1)).Select(_ => (Time(ours), Time(native)))];
        return (times.Min(static time => time.Ours), times.Min(static time => time.Native));
    }

    private static string[] Cells((double Ours, double Native) time) =>
        [Table.Time(time.Ours), Table.Time(time.Native), $"{time.Native / time.Ours:0.00}"];

    private static string Mean((double Ours, double Native)[] times) =>
        $"{Math.Exp(times.Average(static time => Math.Log(time.Native / time.Ours))):0.00}";
}
