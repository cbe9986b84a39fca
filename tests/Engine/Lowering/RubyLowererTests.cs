using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Tests.Engine.Lowering;

/// <summary>The shape of the IR. What it matches is checked against Ruby's answers in conformance/cases/ruby-oddities.jsonl.</summary>
public class RubyLowererTests
{
    [Theory]
    [InlineData("(?i)12a--", "12[Aa]--")]
    [InlineData("(?i)k", "[Kk\u212A]")]
    [InlineData("(?i)ß", "[Ssſ][Ssſ]|[ßẞ]")]
    [InlineData("(?i)afi", "[Aa](?:[Ff][Ii]|[ﬁ-ﬁ&&ﬁ])")]
    [InlineData("(?i)[^a]", "[^Aa]")]
    [InlineData(@"(?i)[\w-]", @"[\w-]")]
    [InlineData("(?i)[ﬁx]", "[ﬁxX]|[Ff][Ii]")]
    [InlineData("(?i)[ﬁfi]+", "[ﬁfiFI]+")]
    [InlineData("(?i)(?<=ß)", "(?<=[Ssſ][Ssſ])")]
    [InlineData("a*+", "(?>a*)")]
    [InlineData("(?<=a|bc)", "(?<=a)|(?<=bc)")]
    [InlineData("(?<!a|bc)", "(?<!a)(?<!bc)")]
    [InlineData(@"\R", @"(?>\r\n|[\n-\r\u0085\u2028\u2029])")]
    public void A_pattern_lowers_to_its_plain_spelling(string pattern, string plain) =>
        Assert.Equal(IrPrinter.Print(Lower(plain)), IrPrinter.Print(Lower(pattern)));

    [Theory]
    [InlineData("(?:a|b)*", nameof(EmptyRule.None), false)]
    [InlineData("(?:a|){2}", nameof(EmptyRule.None), false)]
    [InlineData("(?:a|)+", nameof(EmptyRule.Position), false)]
    [InlineData("(?:a|){20}", nameof(EmptyRule.Position), true)]
    [InlineData("(?:(?=(a))|b)*", nameof(EmptyRule.Position), false)]
    [InlineData("(a|)*", nameof(EmptyRule.RubyCaptures), false)]
    public void A_loop_gets_the_rule_for_empty_iterations_that_Ruby_gives_it(string pattern, string rule, bool checksRequired)
    {
        Loop loop = Assert.IsType<Loop>(Lower(pattern).Root);

        Assert.Equal((rule, checksRequired), (loop.EmptyRule.ToString(), loop.ChecksRequired));
    }

    [Fact]
    public void A_long_run_of_overlapping_folds_is_not_spelled_out()
    {
        FoldedLiteral run = Assert.IsType<FoldedLiteral>(Lower("(?i)" + new string('ß', 5000)).Root);

        Assert.Equal(Enumerable.Repeat<int>('s', 10_000), run.Folded);
    }

    [Theory]
    [InlineData(@"\X\X")]
    [InlineData(@"(?i)\p{L}\p{Letter}")]
    public void Large_expansions_are_shared_between_their_uses(string pattern)
    {
        Node[] items = Assert.IsType<Sequence>(Lower(pattern).Root).Items;

        Assert.Same(items[0], items[1]);
    }

    [Fact]
    public void A_called_group_stands_only_among_the_subroutines()
    {
        IrPattern lowered = Lower(@"(ab)\g<1>");

        Assert.All(Assert.IsType<Sequence>(lowered.Root).Items, item => Assert.Equal(2, Assert.IsType<Call>(item).MinLength));
        Assert.Equal(1, Assert.IsType<Capture>(lowered.Subroutines[1]).Group);
    }

    [Fact]
    public void An_invalid_unit_belongs_only_to_negated_sets()
    {
        Assert.True(Assert.IsType<OneOf>(Lower(@"\P{Alpha}").Root).Set.Contains(CodePoint.Invalid));
        Assert.False(Assert.IsType<OneOf>(Lower(@"\p{Any}").Root).Set.Contains(CodePoint.Invalid));
    }

    private static IrPattern Lower(string pattern) => new Regexp(pattern).Pattern.MainProgram().Pattern;
}
