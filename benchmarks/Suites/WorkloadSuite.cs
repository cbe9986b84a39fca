using BenchmarkDotNet.Attributes;

namespace RubyRegex.Benchmarks;

/// <summary>The built-in workloads, on this engine and on .NET's compiled one.</summary>
[MemoryDiagnoser]
public class WorkloadSuite
{
    private Func<long> _dotNet = null!, _auto = null!, _interpreted = null!, _utf8 = null!;

    public static IEnumerable<string> Names => WorkloadSets.BuiltIn().Select(workload => workload.Name);

    [ParamsSource(nameof(Names))]
    public string Workload { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        Workload workload = WorkloadSets.BuiltIn().First(each => each.Name == Workload);
        Func<long> Checked(Contender contender) => contender.Prepare(workload) is var work && work() == workload.Count
            ? work
            : throw new InvalidOperationException($"{contender.Name} miscounts {Workload}.");

        _dotNet = Checked(Contender.NetCompiled);
        _auto = Checked(Contender.Auto);
        _interpreted = Checked(Contender.Interpreted);
        _utf8 = Checked(Contender.Utf8);
    }

    [Benchmark(Baseline = true)]
    public long DotNetCompiled() => _dotNet();

    [Benchmark]
    public long Auto() => _auto();

    [Benchmark]
    public long Interpreted() => _interpreted();

    [Benchmark]
    public long Utf8() => _utf8();
}
