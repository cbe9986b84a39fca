using RubyRegex.Engine.Codecs;
using RubyRegex.Text;

namespace RubyRegex.Tests.Text;

public class TextSegmentsTests
{
    [Theory]
    [InlineData("a|\r\n|\n|b")]
    [InlineData("e\u0301\u0302|\t|\u0301")]
    [InlineData("\u1100\u1161\u11A8|가\u11A8|각|\u1161")]
    [InlineData("🇯🇵|🇫🇷|🇩|x")]
    [InlineData("👩🏽\u200D🚀|a\u200D|🚀")]
    [InlineData("\u0600a|b")]
    public void Grapheme_clusters_end_at_the_bars(string marked) =>
        Assert.Equal(marked, Mark(marked, (text, index) => TextSegments.IsGraphemeBoundary(default(Utf16Codec), text.AsSpan(), index)));

    [Theory]
    [InlineData("can't|  |stop|.")]
    [InlineData("3.14|,| |1,000|:|2")]
    [InlineData("x_1y|-|カタ_a")]
    [InlineData("a\u0301.\u0301b|\r\n|\u0301|c")]
    [InlineData("🇯\u0301🇵|🇫🇷|👩\u200D🚀")]
    [InlineData("א\"ב'| |漢|字")]
    public void Words_end_at_the_bars(string marked) =>
        Assert.Equal(marked, Mark(marked, (text, index) => TextSegments.IsWordBoundary(default(Utf16Codec), text.AsSpan(), index)));

    private static string Mark(string marked, Func<string, int, bool> isBoundary)
    {
        string text = marked.Replace("|", "", StringComparison.Ordinal);
        return string.Concat(text.Select((unit, index) =>
            index > 0 && !char.IsLowSurrogate(unit) && isBoundary(text, index) ? $"|{unit}" : $"{unit}"));
    }
}
