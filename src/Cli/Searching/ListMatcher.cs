using System.Buffers;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Cli;

/// <summary>
/// Finds the lines of a block that any of a list's patterns matches, in one pass for all that can search a block at once.
/// </summary>
internal sealed class ListMatcher
{
    private readonly bool _isAcrossLines;
    private readonly Detail _detail;
    private readonly int _offsetsPerMatch;

    private readonly Regexp?[] _forBlocks;
    private readonly RegexpSet _together;
    private readonly int[] _togetherRules;
    private readonly (LineMatcher Matcher, int Rule)[] _apart;

    private readonly List<Finding> _findings = [];
    private readonly ArrayBufferWriter<int> _foundOffsets = new(), _offsets = new(), _rules = new();
    private readonly List<Stretch> _hits = [];

    public ListMatcher(Regexp[] regexps, ReadingSettings reading, Detail detail, EditLimits? edits)
    {
        (_isAcrossLines, _detail) = (reading.IsAcrossLines, detail);
        _offsetsPerMatch = detail == Detail.Groups ? 2 * (1 + regexps.Select(regexp => regexp.GroupCount).DefaultIfEmpty().Max()) : 2;
        (LineMatcher Matcher, int Rule)[] all =
            [.. regexps.Select((regexp, rule) => (new LineMatcher(regexp, reading, detail, edits), rule))];
        _forBlocks = Array.ConvertAll(all, each => each.Matcher.ForBlocks);
        _apart = Array.FindAll(all, each => _forBlocks[each.Rule] is null);
        _togetherRules = [.. Enumerable.Range(0, regexps.Length).Where(rule => _forBlocks[rule] is not null)];
        _together = new(_forBlocks.OfType<Regexp>());
    }

    /// <inheritdoc cref="LineMatcher.Find"/>
    public IReadOnlyList<Stretch> Find(TextBlock block)
    {
        _findings.Clear();
        _foundOffsets.ResetWrittenCount();
        FindTogether(block.Text.Span);
        foreach ((LineMatcher matcher, int rule) in _apart)
        {
            foreach (Stretch hit in matcher.Find(block))
            {
                for (int match = 0; match < Math.Max(1, hit.MatchCount); match++)
                {
                    Add(hit.Start, hit.End, rule, match < hit.MatchCount ? hit.Match(match) : []);
                }
            }
        }

        _findings.Sort();
        return Join(block);
    }

    private void FindTogether(ReadOnlySpan<byte> text)
    {
        // What follows the last line feed is no line. Across lines, an empty match there belongs to the last one.
        int last = text is [.., (byte)'\n'] ? text.Length - 1 : text.Length, start = 0, end = -1;
        foreach (RuleMatch match in _together.EnumerateMatches(text))
        {
            int firstInside = Math.Min(match.Index, last), lastInside = Math.Max(firstInside, match.Index + match.Length - 1);
            if ((!_isAcrossLines && match.Index + match.Length > last) || (_detail <= Detail.Lines && lastInside <= end))
            {
                continue;
            }

            start = firstInside > end ? text[..firstInside].LastIndexOf((byte)'\n') + 1 : start;
            end = lastInside > end ? LineMatcher.LineEnd(text, lastInside) : end;
            Add(start, Math.Min(end + 1, text.Length), _togetherRules[match.PatternIndex], match.Offsets);
            if (_detail == Detail.FirstLine)
            {
                break;
            }
        }
    }

    private void Add(int start, int end, int rule, ReadOnlySpan<int> offsets)
    {
        _findings.Add(new(offsets.IsEmpty ? start : offsets[0], rule, _foundOffsets.WrittenCount, start, end));
        if (_detail >= Detail.Matches)
        {
            offsets[..Math.Min(offsets.Length, _offsetsPerMatch)].CopyTo(_foundOffsets.GetSpan(_offsetsPerMatch));
            _foundOffsets.Advance(_offsetsPerMatch);
        }
    }

    /// <summary>Makes one stretch of the findings that share a line.</summary>
    private List<Stretch> Join(TextBlock block)
    {
        _hits.Clear();
        _offsets.ResetWrittenCount();
        _rules.ResetWrittenCount();
        for (int next = 0; next < _findings.Count;)
        {
            (int first, int start, int end) = (next, _findings[next].Start, _findings[next].Start + 1);
            for (; next < _findings.Count && _findings[next].Start < end; next++)
            {
                (start, end) = (Math.Min(start, _findings[next].Start), Math.Max(end, _findings[next].End));
            }

            int matchesBefore = _rules.WrittenCount;
            if (_detail == Detail.Matches)
            {
                TakeDisjoint(block.Text.Span, first, next, end);
            }

            for (int i = first; _detail == Detail.Groups && i < next; i++)
            {
                Take(_findings[i].Rule, OffsetsOf(_findings[i]));
            }

            ReadOnlyMemory<int> offsets = _offsets.WrittenMemory[(matchesBefore * _offsetsPerMatch)..];
            _hits.Add(new(block, start, Math.Min(end, block.Text.Length), offsets, _offsetsPerMatch)
            {
                Rules = _rules.WrittenMemory[matchesBefore..],
            });
        }

        return _hits;
    }

    /// <summary>Takes matches as grep shows them: the longest of those that begin first, and then the same from its end on.</summary>
    private void TakeDisjoint(ReadOnlySpan<byte> text, int first, int next, int end)
    {
        var waiting = new PriorityQueue<int, (int Start, int NegatedEnd)>();
        for (int i = first; i < next; i++)
        {
            waiting.Enqueue(_findings[i].Rule, (_findings[i].Index, -OffsetsOf(_findings[i])[1]));
        }

        for (int taken = 0; waiting.TryDequeue(out int rule, out (int Start, int NegatedEnd) match);)
        {
            if (match.Start >= taken)
            {
                Take(rule, [match.Start, taken = -match.NegatedEnd]);
            }
            else if (-match.NegatedEnd > taken && _forBlocks[rule] is { } regexp)
            {
                // The rule may match again in what is left of this one.
                using Searcher<byte> searcher = regexp.RentFor(text);
                if (searcher.Find(text, new(taken, -match.NegatedEnd - 1, Wanted.Bounds)) && searcher.Offsets is [int from, int to, ..] &&
                    from >= taken && to <= end)
                {
                    waiting.Enqueue(rule, (from, -to));
                }
            }
        }
    }

    private ReadOnlySpan<int> OffsetsOf(Finding finding) => _foundOffsets.WrittenSpan.Slice(finding.FirstOffset, _offsetsPerMatch);

    private void Take(int rule, ReadOnlySpan<int> offsets)
    {
        _offsets.Write(offsets);
        _rules.Write([rule]);
    }

    /// <summary>A match, or where none is wanted a matching line, with the whole lines that it lies in.</summary>
    private readonly record struct Finding(int Index, int Rule, int FirstOffset, int Start, int End) : IComparable<Finding>
    {
        public int CompareTo(Finding other) => (Index, Rule, FirstOffset).CompareTo((other.Index, other.Rule, other.FirstOffset));
    }
}
