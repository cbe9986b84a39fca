using System.Buffers;
using RubyRegex.Api;
using RubyRegex.Engine.Approximation;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Cli;

/// <summary>Finds the lines of a block that match. Each line is a subject without its end, unless matches may span lines.</summary>
/// <remarks>A block is searched to its end before anything is printed, so that a slow reader of the output uses up no timeout.</remarks>
internal sealed class LineMatcher
{
    private readonly Regexp _regexp;
    private readonly ReadingSettings _reading;
    private readonly Detail _detail;
    private readonly int _offsetsPerMatch;

    /// <summary>The edits that a match may need; null for exact matching.</summary>
    private readonly EditPrices? _edits;

    /// <summary>The program that searches many lines in one call, which is several times faster; null when there is none.</summary>
    private readonly CompiledPattern? _confined;

    private readonly List<Stretch> _hits = [];
    private readonly ArrayBufferWriter<int> _offsets = new();
    private int _offsetsGivenOut;

    public LineMatcher(Regexp regexp, ReadingSettings reading, Detail detail, EditLimits? edits = null)
    {
        (_regexp, _reading, _detail, _edits) = (regexp, reading, detail, edits?.Prices);
        _offsetsPerMatch = detail == Detail.Groups ? 2 * (regexp.GroupCount + 1) : 2;

        // Ruby reads a few patterns differently for a subject that is all ASCII.
        if (!reading.IsAcrossLines && edits is null && (reading.Format.IsBytes || regexp.Pattern.ServesAllUnicode())
            && ProgramFor([]) is var program && LineConfinement.Of(program.Pattern) is { } confined)
        {
            _confined = new CompiledPattern(confined, program.Owner.Mode, program.Owner.Switches);
        }
    }

    public bool SearchesManyLinesAtOnce => _confined is not null;

    /// <summary>The regexp as it searches a whole block of UTF-8 in one call, if it can.</summary>
    public Regexp? ForBlocks => _reading.Format.IsBytes ? null
        : _confined is not null ? _regexp.WithProgram(_confined)
        : _reading.IsAcrossLines ? _regexp
        : null;

    private Wanted Wants => _detail == Detail.Groups ? Wanted.Groups : Wanted.Bounds;

    /// <summary>The stretches that match, in order, valid until the next call. Matches that share a line are in the same one.</summary>
    public IReadOnlyList<Stretch> Find(TextBlock block)
    {
        _hits.Clear();
        _offsets.ResetWrittenCount();
        _offsetsGivenOut = 0;
        if (_reading.IsAcrossLines || _confined is not null)
        {
            FindAtOnce(block);
        }
        else
        {
            FindByLine(block);
        }

        return _hits;
    }

    public static int LineEnd(ReadOnlySpan<byte> text, int index) =>
        text[index..].IndexOf((byte)'\n') is >= 0 and int distance ? index + distance : text.Length;

    private CompiledPattern ProgramFor(ReadOnlySpan<byte> subject) =>
        _reading.Format.IsBytes ? _regexp.ProgramFor(RubyEncoding.Binary, isAscii: false) : _regexp.ProgramFor(subject);

    private void FindAtOnce(TextBlock block)
    {
        ReadOnlySpan<byte> text = block.Text.Span;
        using Searcher<byte> searcher = _regexp.Rent<byte>(_confined ?? ProgramFor(text));

        // What follows the last line feed is no line. Across lines, an empty match there belongs to the last one.
        int last = text is [.., (byte)'\n'] ? text.Length - 1 : text.Length;
        int start = -1, end = -1;
        bool skipsLines = _detail == Detail.Lines && _confined is not null;
        for (var scan = new MatchScan<byte>(searcher, text, Wants); scan.MoveNext(skipsLines ? 1 : int.MaxValue);)
        {
            ReadOnlySpan<int> offsets = scan.Offsets;
            if (_confined is not null && offsets[1] > last)
            {
                break;
            }

            int firstInside = Math.Min(offsets[0], last), lastInside = Math.Max(firstInside, offsets[1] - 1);
            if (firstInside > end)
            {
                AddHit(block, start, end);
                start = text[..firstInside].LastIndexOf((byte)'\n') + 1;
            }

            end = lastInside > end ? LineEnd(text, lastInside) : end;
            if (_detail == Detail.FirstLine)
            {
                break;
            }

            AddMatch(offsets, shift: 0);
            if (skipsLines)
            {
                scan.SkipTo(end + 1);
            }
        }

        AddHit(block, start, end);
    }

    private void FindByLine(TextBlock block)
    {
        ReadOnlySpan<byte> text = block.Text.Span;
        CompiledPattern usual = ProgramFor(text);
        using Searcher<byte> searcher = _regexp.Rent<byte>(usual);
        for (int start = 0, end; start < text.Length && !(_detail == Detail.FirstLine && _hits.Count > 0); start = end + 1)
        {
            end = LineEnd(text, start);
            ReadOnlySpan<byte> line = text[start..end];
            CompiledPattern program = ProgramFor(line);
            using Searcher<byte>? other = program == usual ? null : _regexp.Rent<byte>(program);
            if (_edits is not null ? AddCheapest(other ?? searcher, line, start, _edits)
                : _detail <= Detail.Lines ? (other ?? searcher).Find(line, new(0, line.Length, Wanted.Existence))
                : AddMatches(other ?? searcher, line, start))
            {
                AddHit(block, start, end);
            }

            if (other is not null)
            {
                searcher.Budget.CheckDeadline();
            }
        }
    }

    private bool AddMatches(Searcher<byte> searcher, ReadOnlySpan<byte> line, int lineStart)
    {
        for (var scan = new MatchScan<byte>(searcher, line, Wants); scan.MoveNext();)
        {
            AddMatch(scan.Offsets, lineStart);
        }

        return _offsets.WrittenCount > _offsetsGivenOut;
    }

    private bool AddCheapest(Searcher<byte> searcher, ReadOnlySpan<byte> line, int lineStart, EditPrices edits)
    {
        bool isFound = searcher.SearchApproximately(line, 0, edits, asksExistence: _detail <= Detail.Lines) is not null;
        if (isFound)
        {
            AddMatch(searcher.Offsets, lineStart);
        }

        return isFound;
    }

    private void AddMatch(ReadOnlySpan<int> found, int shift)
    {
        if (_detail >= Detail.Matches)
        {
            Span<int> kept = _offsets.GetSpan(_offsetsPerMatch);
            for (int i = 0; i < _offsetsPerMatch; i++)
            {
                kept[i] = found[i] < 0 ? found[i] : found[i] + shift;
            }

            _offsets.Advance(_offsetsPerMatch);
        }
    }

    /// <summary>Makes a stretch of some lines and the matches since the last one; nothing, if the start is negative.</summary>
    private void AddHit(TextBlock block, int start, int lineEnd)
    {
        if (start >= 0)
        {
            _hits.Add(
                new(block, start, Math.Min(lineEnd + 1, block.Text.Length), _offsets.WrittenMemory[_offsetsGivenOut..], _offsetsPerMatch));
            _offsetsGivenOut = _offsets.WrittenCount;
        }
    }
}
