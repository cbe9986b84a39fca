using RubyRegex.Engine;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Optimizer;

namespace RubyRegex.Tests.Engine;

/// <summary>Each rewrite, shown as the pattern that it amounts to, and beside it the patterns that it must leave alone.</summary>
public class OptimizerTests
{
    [Theory]
    [InlineData("a(?:b[c])(?:d|e)", "abc[de]")]
    [InlineData("(?:x{1})(?:y{0})z", "xz")]
    [InlineData("(?>ab)c", "abc")]
    [InlineData("a|", "a?")]
    [InlineData("|a", "a??")]
    [InlineData(".*.*=", ".*=")]
    [InlineData(@"\d{1,2}\d{2,5}\d?", @"\d{3,8}")]
    [InlineData("a*a+?", "a*a+?")]
    [InlineData("a*[ab]*", "a*[ab]*")]
    [InlineData(@"(?<d>\d)-\g<d>", @"(?<d>\d)-(?<d>\d)")]
    public void Normalising_gives_one_spelling(string pattern, string same) =>
        AssertSame(Print(Lowered(same)).Replace("capture 2", "capture 1", StringComparison.Ordinal), Print(Normalized(pattern)));

    [Fact]
    public void Groups_go_when_nothing_wants_them_and_stay_when_the_pattern_reads_them()
    {
        AssertSame(Print(Lowered("ab")), Print(Pipeline.Normalize(Lowered("(a)(b)"), captures: false, EngineSwitches.None)));
        Assert.Equal(2, Pipeline.Normalize(Lowered(@"(a)\1"), captures: false, EngineSwitches.None).GroupCount);
    }

    [Fact]
    public void A_recursive_group_stays_a_call() => Assert.True(Normalized(@"(?<p>\(\g<p>*\))").Root.Has(Traits.Call));

    [Theory]
    [InlineData("this|other|that", "th(?:is|at)|other")]
    [InlineData("ab|abc|abd", "ab(?:[cd]??)")]
    [InlineData(@"\bif|\bdo", @"\b(?:if|do)")]
    [InlineData("ax|[ab]y|az", "ax|[ab]y|az")]
    [InlineData("ax|b*y|az", "ax|b*y|az")]
    [InlineData("a+x|a+y", "a+x|a+y")]
    public void Factoring_gathers_branches_only_past_those_that_begin_otherwise(string pattern, string factored) =>
        AssertSame(Print(Normalized(factored)), Print(Pipeline.Factor(Normalized(pattern), EngineSwitches.None)));

    [Theory]
    [InlineData(@"\d+-", @"(?>\d+)-")]
    [InlineData(@"a*b?c", @"(?>a*)(?>b?)c")]
    [InlineData(@"x[a-z]*", @"x(?>[a-z]*)")]
    [InlineData(@"[^\]]*?\]", @"(?>[^\]]*)\]")]
    [InlineData(@"(\w+)\b.", @"((?>\w+))\b.")]
    [InlineData(@".*$", @"(?>.*)$")]
    [InlineData(@"(?=a+)a", @"(?=(?>a+))a")]
    [InlineData(@"(?=.*\d)", @"(?=(?>[^\n\d]*)\d)")]
    [InlineData(@"'(?:\\.|[^'\\])*'", @"'(?:\\.|(?>[^'\\]+))*'")]
    [InlineData(@"'[^']*[?!]'", @"'(?>[^']+)(?<=[?!])'")]
    [InlineData(@"\w+?ing\b", @"(?>\w{4,})(?<=ing)\b")]
    [InlineData(@".{0,5}ab$", @"(?>.{2,7})(?<=ab)$")]
    public void A_loop_becomes_atomic_when_giving_back_is_useless(string pattern, string atomic) =>
        AssertSame(Print(Normalized(atomic)), Print(AtomicLoopPass.Run(Normalized(pattern))));

    [Theory]
    [InlineData(@"\w+\d")]
    [InlineData(@"\w+ing\B")]
    [InlineData(@"(?m).*ab$")]
    [InlineData(@"(\w+)s ")]
    [InlineData(@"a*(?:bb)?a")]
    [InlineData(@"a+?")]
    [InlineData(@"\s+$")]
    [InlineData(@"\w*\b.")]
    [InlineData(@"\w+\B.")]
    [InlineData(@"a+(?!b)")]
    [InlineData(@"a+(?<=a)(?<!aa)")]
    [InlineData(@"(?:a+){2}")]
    [InlineData(@"(a+)\1")]
    [InlineData(@"(?=(.*)\d)")]
    [InlineData(@"'(?:\\.|[^'])*'")]
    [InlineData(@"'(?:\\.|[^\\])*'")]
    public void A_loop_stays_when_something_could_use_what_it_gives_back(string pattern) =>
        AssertSame(Print(Normalized(pattern)), Print(AtomicLoopPass.Run(Normalized(pattern))));

    /// <summary>Shows both trees whole, where <c>Assert.Equal</c> would cut them short.</summary>
    private static void AssertSame(string expected, string actual) =>
        Assert.True(expected == actual, $"Expected:\n{expected}\nActual:\n{actual}");

    private static IrPattern Lowered(string pattern) => new Regexp(pattern).Pattern.MainProgram().Pattern;

    private static IrPattern Normalized(string pattern) =>
        Pipeline.Normalize(Pipeline.Inline(Lowered(pattern), EngineSwitches.None), captures: true, EngineSwitches.None);

    private static string Print(IrPattern pattern) => IrPrinter.Print(pattern);
}
