using RubyRegex.Engine;

namespace RubyRegex.Cli;

/// <summary>Finds the lines of a block that match. Each line is a subject without its end, unless matches may span lines.</summary>
internal sealed class LineMatcher(Regexp regexp, bool isAcrossLines)
{
    private readonly bool _searchesManyLines = !isAcrossLines && LineIndependence.Holds(regexp);
    private readonly List<int[]> _matches = [];

    /// <summary>Passes every line of the block to the sink. Returns whether the sink wants more.</summary>
    public bool Divide(TextBlock block, IStretchSink sink)
    {
        using Searcher<byte> searcher = regexp.Rent<byte>(regexp.ProgramFor(block.Text.Span));
        var walk = new Walk(block, sink, _matches);
        bool goesOn = isAcrossLines ? DivideWhole(ref walk, searcher) : DivideByLine(ref walk, searcher);
        return goesOn && walk.SkipTo(walk.Text.Length);
    }

    private bool DivideByLine(ref Walk walk, Searcher<byte> searcher)
    {
        ReadOnlySpan<byte> text = walk.Text;
        for (int start = 0; start < text.Length;)
        {
            // The lines from start to last are to be tried alone, unless a match has been seen inside the only one.
            int last = text.Length - 1;
            bool isCertain = false;
            if (_searchesManyLines)
            {
                if (!searcher.Search(text, start, captures: false))
                {
                    break;
                }

                (int first, last) = (searcher.Offsets[0], searcher.Offsets[1]);
                start += text[start..first].LastIndexOf((byte)'\n') + 1;
                isCertain = !text[first..last].Contains((byte)'\n');
            }

            for (int end; start <= last && start < text.Length; start = end + 1)
            {
                end = LineEnd(text, start);
                ReadOnlySpan<byte> line = text[start..end];
                bool isMatch = walk.NeedsMatches ? Collect(searcher, line, start) : isCertain || searcher.IsMatch(line, 0);
                if (isMatch && !walk.Hit(start, end))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Matches that share a line make one stretch.</summary>
    private bool DivideWhole(ref Walk walk, Searcher<byte> searcher)
    {
        ReadOnlySpan<byte> text = walk.Text;
        int start = -1, end = -1;
        for (int from = 0; from <= text.Length && searcher.Search(text, from, walk.NeedsMatches); from = searcher.NextStart(text))
        {
            (int first, int last) = (searcher.Offsets[0], searcher.Offsets[1]);

            // What follows the last line feed is not a line, so an empty match there belongs to the last one.
            int firstInside = Math.Min(first, text.Length - 1);
            if (firstInside > end)
            {
                if (start >= 0 && !walk.Hit(start, end))
                {
                    return false;
                }

                start = text[..firstInside].LastIndexOf((byte)'\n') + 1;
            }

            int lastInside = Math.Max(firstInside, last - 1);
            end = lastInside > end ? LineEnd(text, lastInside) : end;
            if (walk.NeedsMatches)
            {
                _matches.Add(Groups(searcher, shift: 0));
            }
        }

        return start < 0 || walk.Hit(start, end);
    }

    private bool Collect(Searcher<byte> searcher, ReadOnlySpan<byte> line, int lineStart)
    {
        for (int from = 0; from <= line.Length && searcher.Search(line, from, captures: true); from = searcher.NextStart(line))
        {
            _matches.Add(Groups(searcher, lineStart));
        }

        return _matches.Count > 0;
    }

    private int[] Groups(Searcher<byte> searcher, int shift)
    {
        int[] offsets = [.. searcher.Offsets[..(2 * (regexp.GroupCount + 1))]];
        foreach (ref int offset in offsets.AsSpan())
        {
            offset += offset < 0 ? 0 : shift;
        }

        return offsets;
    }

    private static int LineEnd(ReadOnlySpan<byte> text, int index) =>
        text[index..].IndexOf((byte)'\n') is >= 0 and int distance ? index + distance : text.Length;

    /// <summary>Hands each hit to the sink, after the lines since the one before.</summary>
    private ref struct Walk
    {
        private readonly TextBlock _block;
        private readonly IStretchSink _sink;
        private readonly List<int[]> _matches;
        private int _position;

        public Walk(TextBlock block, IStretchSink sink, List<int[]> matches)
        {
            (_block, _sink, _matches, NeedsMatches) = (block, sink, matches, sink.NeedsMatches);
            Text = block.Text.Span;
            matches.Clear();
        }

        public ReadOnlySpan<byte> Text { get; }

        public bool NeedsMatches { get; }

        public readonly bool SkipTo(int start) =>
            start == _position || _sink.Take(new Stretch(_block, _position, start, []), isMatch: false);

        public bool Hit(int start, int lineEnd)
        {
            int end = Math.Min(lineEnd + 1, Text.Length);
            bool goesOn = SkipTo(start) && _sink.Take(new Stretch(_block, start, end, _matches), isMatch: true);
            _position = end;
            _matches.Clear();
            return goesOn;
        }
    }
}
