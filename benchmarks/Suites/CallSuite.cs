using System.Text.RegularExpressions;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;

namespace RubyRegex.Benchmarks;

/// <summary>The cost of one call on one line of a log, where the search itself is a small part.</summary>
[MemoryDiagnoser]
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class CallSuite
{
    private readonly string _pattern = @"(\d\d):(\d\d)";
    private readonly string _line = SampleText.Lines("service.log").First();
    private readonly Regexp _regexp;
    private readonly Regex _regex;

    public CallSuite() => (_regexp, _regex) = (new Regexp(_pattern), new Regex(_pattern, RegexOptions.Compiled));

    [Benchmark(Baseline = true), BenchmarkCategory("test")]
    public bool DotNetIsMatch() => _regex.IsMatch(_line);

    [Benchmark, BenchmarkCategory("test")]
    public bool IsMatch() => _regexp.IsMatch(_line);

    [Benchmark(Baseline = true), BenchmarkCategory("capture")]
    public string DotNetMatch() => _regex.Match(_line).Groups[2].Value;

    [Benchmark, BenchmarkCategory("capture")]
    public string? Match() => _regexp.Match(_line)?[2];

    [Benchmark(Baseline = true), BenchmarkCategory("replace")]
    public string DotNetReplace() => _regex.Replace(_line, "$2:$1");

    [Benchmark, BenchmarkCategory("replace")]
    public string Gsub() => _regexp.Gsub(_line, @"\2:\1");

    [Benchmark(Baseline = true), BenchmarkCategory("split")]
    public object DotNetSplit() => _regex.Split(_line);

    [Benchmark, BenchmarkCategory("split")]
    public object Split() => _regexp.Split(_line, -1);

    [Benchmark(Baseline = true), BenchmarkCategory("build")]
    public bool DotNetBuildAndMatch() => new Regex(_pattern).IsMatch(_line);

    [Benchmark, BenchmarkCategory("build")]
    public bool BuildAndMatch() => new Regexp(_pattern).IsMatch(_line);
}
