using System.Text.RegularExpressions;
using RubyRegex.Engine;

namespace RubyRegex.Benchmarks;

/// <summary>An engine in one configuration: a column of the table.</summary>
/// <param name="Name">What the table and the <c>--engines</c> option call it.</param>
/// <param name="Prepare">
/// Does everything that is not timed, and returns the work that is, which returns the workload's count.
/// Throws <see cref="NotSupportedException"/> when the engine cannot run the pattern.
/// </param>
internal sealed record Contender(string Name, Func<Workload, Func<long>> Prepare)
{
    public static Contender Auto { get; } = OnUtf16("auto", ExecutionMode.Auto);

    public static Contender Interpreted { get; } = OnUtf16("interpreted", ExecutionMode.Interpreted);

    public static Contender Utf8 { get; } = new("utf8", RubyRegexWork.OnUtf8) { IsOurs = true };

    /// <summary>The workload as it is spelt for PCRE2, in that dialect.</summary>
    public static Contender PcreDialect { get; } = new("pcre-dialect", RubyRegexWork.InPcreDialect) { IsOurs = true, IsDefault = false };

    public static Contender Vm { get; } = OnUtf16("vm", ExecutionMode.Interpreted, EngineSwitches.NoAutomata);

    public static Contender NoMemo { get; } = OnUtf16("no-memo", ExecutionMode.Auto, EngineSwitches.NoMemo);

    public static Contender VmNoMemo { get; } =
        OnUtf16("vm-no-memo", ExecutionMode.Interpreted, EngineSwitches.NoAutomata | EngineSwitches.NoMemo) with { IsDefault = false };

    public static Contender NetCompiled { get; } = new("net-compiled", workload => DotNetWork.Prepare(workload, RegexOptions.Compiled));

    public static Contender NetInterpreter { get; } = new("net-interpreter", workload => DotNetWork.Prepare(workload, RegexOptions.None));

    public static Contender Oniguruma { get; } = new("oniguruma", workload => new OnigurumaMatcher(workload).Work())
    {
        IsInstalled = OnigurumaMatcher.IsInstalled,
    };

    public static Contender Pcre2 { get; } = new("pcre2-jit", workload => new Pcre2Matcher(workload).Work())
    {
        IsInstalled = Pcre2Matcher.IsInstalled,
    };

    public static IReadOnlyList<Contender> All { get; } =
    [
        Auto, Interpreted, Utf8, Vm, NoMemo, VmNoMemo, PcreDialect,
        OnUtf16("compiled", ExecutionMode.Compiled) with { IsDefault = false },
        OnUtf16("il", ExecutionMode.Compiled, EngineSwitches.NoAutomata) with { IsDefault = false },
        OnUtf16("dfa", ExecutionMode.Interpreted, EngineSwitches.ForceDfa) with { IsDefault = false },
        NetCompiled, NetInterpreter,
        new("net-nonbacktracking", workload => DotNetWork.Prepare(workload, RegexOptions.NonBacktracking)),
        Oniguruma, Pcre2,
    ];

    public bool IsOurs { get; init; }

    public bool IsInstalled { get; init; } = true;

    /// <summary>Whether it runs when no engines are named.</summary>
    public bool IsDefault { get; init; } = true;

    private static Contender OnUtf16(string name, ExecutionMode mode, EngineSwitches switches = EngineSwitches.None) =>
        new(name, workload => RubyRegexWork.OnUtf16(workload, new RegexpSettings { Execution = mode, Switches = switches }))
        {
            IsOurs = true,
        };
}
