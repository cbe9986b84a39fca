using System.Text;
using RubyRegex.Cli;
using RubyRegex.Conformance;

namespace RubyRegex.Tests.Cli;

public sealed class LineMatcherTests
{
    private static readonly ReadingSettings ByLine = new(FileEncoding.Assumed, false, false, false);

    [Fact]
    public void Searching_many_lines_at_once_finds_what_each_line_gives_alone()
    {
        var dice = new Dice(7);
        var alphabet = Alphabet.Of("aabé \n\n", ignoreCaseChance: 0);
        int atOnce = 0;
        for (int trial = 0; trial < 4000; trial++)
        {
            if (TryBuild(new PatternGenerator(dice, alphabet).Generate()) is not { } regexp)
            {
                continue;
            }

            string text = dice.Repeat(1, 24, () => dice.Pick(alphabet.Characters));
            string[] lines = (text.EndsWith('\n') ? text[..^1] : text).Split('\n');
            string question = $"/{regexp.Source}/ on {Json.Write(text)}: ";
            Assert.Equal(
                question + string.Join('|', lines.Where(line => regexp.IsMatch(line))),
                question + string.Join('|', Find(regexp, text, Detail.Lines).Select(hit => Encoding.UTF8.GetString(hit.Content))));
            Assert.Equal(
                question + string.Join('|', lines.SelectMany(regexp.Matches).Select(Offsets)),
                question + string.Join('|', Find(regexp, text, Detail.Groups).SelectMany(Offsets)));
            atOnce += new LineMatcher(regexp, ByLine, Detail.Lines).SearchesManyLinesAtOnce ? 1 : 0;
        }

        Assert.InRange(atOnce, 2000, 3900);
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

    private static IReadOnlyList<Stretch> Find(Regexp regexp, string text, Detail detail)
    {
        var block = new TextBlock(hasRawLineEnds: false);
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        block.Fill(bytes, bytes, byteOffset: 0);
        return new LineMatcher(regexp, ByLine, detail).Find(block);
    }

    private static string Offsets(MatchData match) =>
        string.Join(' ', Enumerable.Range(0, match.Size).Select(group => $"{match.ByteBegin(group)} {match.ByteEnd(group)}"));

    private static IEnumerable<string> Offsets(Stretch hit) => Enumerable.Range(0, hit.MatchCount)
        .Select(index => string.Join(' ', hit.Match(index).ToArray().Select(offset => offset < 0 ? "" : $"{offset - hit.Start}")));
}
