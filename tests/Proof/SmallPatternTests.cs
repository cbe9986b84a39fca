using RubyRegex.Engine;
using RubyRegex.Engine.Searching;
using RubyRegex.Tests.Proof.Comparison;

namespace RubyRegex.Tests.Proof;

/// <summary>
/// Every repeated body, in every kind of group and before every kind of ending, on every short subject. A random pattern seldom has
/// the very shape that a pass rewrites.
/// </summary>
public class SmallPatternTests
{
    private const int LongestSubject = 4;

    private static readonly string[] Bodies = ["a", "[ab]", "ab", "(a)", @"a\K", "a|ab", "(a)|b", "a|", "a+", @"a\b", "a(?=a)", "^a"];
    private static readonly string[] Counts = ["", "?", "??", "*", "*?", "*+", "+", "+?", "{2}", "{2,3}", "{2,3}?", "{0,2}"];
    private static readonly string[] Endings = ["", "a", "b", "ab|aa", "$", @"\B", "a*", "(?!a)"];
    private static readonly Question[] Questions = [new(Operation.Scan, 0), new(Operation.ScanBounds, 0)];

    private static readonly char[][] Subjects =
    [
        .. from length in Enumerable.Range(0, LongestSubject + 1)
           from bits in Enumerable.Range(0, 1 << length)
           select Enumerable.Range(0, length).Select(place => "ab"[(bits >> place) & 1]).ToArray(),
    ];

    [Theory]
    [InlineData("#")]
    [InlineData("a*#")]
    [InlineData("(?:#|a)")]
    [InlineData("(?:b#|ba)")]
    [InlineData("(?:#b?)*")]
    [InlineData(@"(#)\1?")]
    [InlineData(@"(#)b\g<1>")]
    [InlineData("(?>#)")]
    [InlineData("(?=#)")]
    [InlineData("(?=b#)")]
    [InlineData("(?!#)")]
    public void The_optimiser_changes_no_answer(string frame)
    {
        string? fault = (
            from body in Bodies
            from count in Counts
            from ending in Endings
            select FindFault($"{frame.Replace("#", $"(?:{body}){count}")}(?:{ending})")).OfType<string>().FirstOrDefault();
        Assert.True(fault is null, fault);
    }

    private static string? FindFault(string pattern)
    {
        var regexp = new Regexp(pattern);
        using Searcher<char> plain = new Strategy(EngineSwitches.Reference).For(regexp).Rent<char>(regexp.Limits);
        using Searcher<char> optimised =
            new Strategy(EngineSwitches.Reference & ~EngineSwitches.NoOptimizer).For(regexp).Rent<char>(regexp.Limits);
        return (
            from subject in Subjects
            from question in Questions
            let difference = question.Compare(question.Ask(plain, subject), question.Ask(optimised, subject))
            where difference is not null
            select $"{pattern} on {new string(subject)}: {difference}").FirstOrDefault();
    }
}
