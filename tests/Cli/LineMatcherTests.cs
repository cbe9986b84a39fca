using System.Text;
using RubyRegex.Cli;
using RubyRegex.Conformance;

namespace RubyRegex.Tests.Cli;

public sealed class LineMatcherTests
{
    [Fact]
    public void Searching_many_lines_at_once_selects_the_lines_that_match_alone()
    {
        var dice = new Dice(7);
        var alphabet = Alphabet.Of("aab \n\n", ignoreCaseChance: 0);
        int byBuffer = 0;
        for (int trial = 0; trial < 3000; trial++)
        {
            if (TryBuild(new PatternGenerator(dice, alphabet).Generate()) is not { } regexp)
            {
                continue;
            }

            string text = dice.Repeat(1, 24, () => dice.Pick(alphabet.Characters));
            string[] lines = (text.EndsWith('\n') ? text[..^1] : text).Split('\n');
            string question = $"/{regexp.Source}/ on {JsonWriter.Write(text)}: ";
            Assert.Equal(
                question + string.Concat(lines.Select(line => regexp.IsMatch(line) ? '+' : '-')), question + Verdicts(regexp, text));
            byBuffer += LineIndependence.Holds(regexp) ? 1 : 0;
        }

        Assert.InRange(byBuffer, 1000, 2800);
    }

    private static Regexp? TryBuild(string pattern)
    {
        try
        {
            return new Regexp(pattern);
        }
        catch (RegexpSyntaxException)
        {
            return null;
        }
    }

    private static string Verdicts(Regexp regexp, string text)
    {
        var block = new TextBlock();
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        block.Fill(bytes, bytes, byteOffset: 0);
        var sink = new VerdictSink();
        new LineMatcher(regexp, isAcrossLines: false).Divide(block, sink);
        return sink.Verdicts.ToString();
    }

    private sealed class VerdictSink : IStretchSink
    {
        public StringBuilder Verdicts { get; } = new();

        public bool NeedsMatches => false;

        public bool Take(in Stretch stretch, bool isMatch)
        {
            Verdicts.Append(isMatch ? '+' : '-', stretch.LineCount);
            return true;
        }
    }
}
