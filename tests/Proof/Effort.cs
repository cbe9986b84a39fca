using System.Globalization;
using FsCheck;
using FsCheck.Fluent;

namespace RubyRegex.Tests.Proof;

/// <summary>Runs generated tests. <c>RUBYREGEX_SEED</c> picks other cases, and <c>RUBYREGEX_SCALE</c> multiplies them.</summary>
internal static class Effort
{
    public static int Seed { get; } = Read("RUBYREGEX_SEED");

    public static int Scale { get; } = Read("RUBYREGEX_SCALE");

    /// <summary>Checks that no generated case has a fault, and fails with the smallest one found otherwise.</summary>
    /// <param name="count">The number of cases at scale 1.</param>
    /// <param name="generate">Makes a case.</param>
    /// <param name="shrink">Gives smaller cases.</param>
    /// <param name="findFault">Describes what is wrong with a case, if anything is.</param>
    public static void Check<T>(int count, Func<Random, T> generate, Func<T, IEnumerable<T>> shrink, Func<T, string?> findFault)
    {
        const ulong Gamma = 0x9E3779B97F4A7C15;
        Arbitrary<T> cases = Arb.From(Gen.Choose(0, int.MaxValue - 1).Select(seed => generate(new Random(seed))), shrink);
        Config config = Config.QuickThrowOnFailure.WithMaxTest(count * Scale).WithReplay((ulong)Seed, Gamma).WithQuietOnSuccess(true);
        FsCheck.Check.One(config, Prop.ForAll(cases, each => findFault(each) is { } fault ? false.Label(fault) : true.ToProperty()));
    }

    private static int Read(string variable) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } value ? int.Parse(value, CultureInfo.InvariantCulture) : 1;
}
