using System.Runtime.Intrinsics;
using RubyRegex.Engine.Codecs;
using RubyRegex.Engine.Planning;
using RubyRegex.Engine.Prefilters;
using RubyRegex.Engine.Scanning;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Tests.Engine;

public class PlannerTests
{
    [Theory]
    [InlineData("Zanzibar", "a literal's rarest characters at the start")]
    [InlineData(@"\w+@\w+", "inside the match")]
    [InlineData(@"\Aab", "the pattern is anchored")]
    [InlineData(@"\w+", "nothing rarer is required")]
    public void The_plan_looks_for_the_rarest_thing_required(string pattern, string plan) =>
        Assert.Contains(plan, new Regexp(pattern).Pattern.MainProgram().Explain(), StringComparison.Ordinal);

    [Theory]
    [InlineData("quick|brown|fox|jumps", "many literals at once at the start")]
    [InlineData(@"\p{Katakana}", "a range of characters")]
    public void Scans_that_need_vectors_are_planned_only_where_there_are_vectors(string pattern, string plan) =>
        Assert.Equal(
            Vector128.IsHardwareAccelerated, new Regexp(pattern).Pattern.MainProgram().Explain().Contains(plan, StringComparison.Ordinal));

    [Fact]
    public void Rarity_is_learnt_from_the_subject()
    {
        Assert.Equal(1, FirstOffset(new string('Q', 4000)));
        Assert.Equal(0, FirstOffset(new string('e', 4000)));

        static int FirstOffset(string sample)
        {
            var regexp = new Regexp("Qe");
            var format = new TextFormat<char, Utf16Codec>(default);
            CompiledPattern program = regexp.Pattern.MainProgram();
            var plan = new Plan(program.Pattern, new(Captures: false), format, ExecutionMode.Interpreted, default, program.Owner.Account);
            Prefilter prefilter = plan.PrefilterFor(new UnitFrequencies().Add(sample.AsSpan()))!;
            return prefilter.Sieve.Offsets[0];
        }
    }

    [Fact]
    public void Loops_that_can_be_empty_match_when_nested_a_thousand_deep()
    {
        string pattern = string.Concat(Enumerable.Repeat("(?:", 1000)) + "a" + string.Concat(Enumerable.Repeat("b?)*", 1000));
        Assert.Equal("ab", new Regexp(pattern).Match("ab")?.Value);
    }
}
