using RubyRegex.Tests.Proof.Comparison;
using RubyRegex.Tests.Proof.Generation;

namespace RubyRegex.Tests.Proof;

public class NaiveMatcherTests
{
    private static readonly string[] Leaves = ["a", "b", ".", "", "$", @"\b", @"\1"];
    private static readonly string[] Wrappers =
        ["(_)", "(?:_)*", "(?:_)+", "(?:_)?", "(?:_)*?", "(?:_)??", "(?:_){2}", "(?>_)", "(?=_)", "(?!_)", "(?<=_)"];

    [Fact]
    public void Every_pass_and_strategy_agrees_with_the_naive_matcher() => Check(600, [.. Strategy.Passes, .. Strategy.Forced]);

    [Fact]
    public void Compiled_code_agrees_with_the_naive_matcher() => Check(60, Strategy.Compiled);

    [Fact]
    public void Every_small_pattern_agrees_on_every_small_string()
    {
        string[] subjects = [.. Enumerable.Range(0, 4).SelectMany(Strings)];
        var referee = new NaiveReferee();
        foreach (string pattern in Enumerable.Range(1, Effort.Scale > 1 ? 4 : 3).SelectMany(Patterns).Distinct())
        {
            Assert.Null(referee.FindFault(new(pattern, RegexpSyntax.Ruby, subjects), [.. Strategy.Passes, .. Strategy.Forced]));
        }

        Assert.True(referee.Compared > 1_000_000, $"Only {referee.Compared} answers were compared.");

        static IEnumerable<string> Strings(int length) =>
            length == 0 ? [""] : Strings(length - 1).SelectMany(text => new[] { text + "a", text + "b" });
    }

    internal static Trial Generate(Random random) =>
        Trial.Of(
            random, Language.SimpleRuby, new PatternGenerator(random, Language.SimpleRuby).Tangle(), 5, subjects => subjects.Short(10));

    private static void Check(int count, Strategy[] strategies)
    {
        var referee = new NaiveReferee();
        Effort.Check(count, Generate, trial => trial.Shrink(), trial => referee.FindFault(trial, strategies));
        Assert.True(referee.Compared > 20 * count * strategies.Length, $"Only {referee.Compared} answers were compared.");
    }

    /// <summary>Every pattern with so many nodes.</summary>
    private static IEnumerable<string> Patterns(int size) => size == 1
        ? Leaves
        : Patterns(size - 1).SelectMany(body => Wrappers.Select(wrapper => wrapper.Replace("_", body))).Concat(
            from leftSize in Enumerable.Range(1, size - 2)
            from left in Patterns(leftSize)
            from right in Patterns(size - 1 - leftSize)
            from pair in new[] { left + right, $"(?:{left}|{right})" }
            select pair);
}
