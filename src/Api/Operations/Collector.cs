using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>Ruby's <c>scan</c>.</summary>
internal static class Collector
{
    public static List<TText?[]> Scan<TUnit, TText>(Regexp regexp, Subject<TUnit> subject)
        where TText : class
    {
        int firstGroup = regexp.Pattern.HasGroups ? 1 : 0;
        int groupCount = regexp.Pattern.GroupCount - firstGroup;
        var results = new List<TText?[]>();
        bool isRecording = LastMatchScope.IsRecording;
        Found<TUnit> last = default;
        using Searcher<TUnit> searcher = subject.Rent(regexp);
        var copies = CopyMeter.For(searcher, subject);
        for (var scan = new MatchScan<TUnit>(searcher, subject.Units, Wanted.Groups); scan.MoveNext();)
        {
            ReadOnlySpan<int> offsets = scan.Offsets.Slice(2 * firstGroup);
            var groups = new TText?[groupCount];
            for (int i = 0; i < groups.Length; i++)
            {
                copies.Add(offsets[(2 * i) + 1] - offsets[2 * i]);
                groups[i] = offsets[2 * i] < 0 ? null : subject.Slice(offsets[2 * i], offsets[(2 * i) + 1]).As<TText>();
            }

            results.Add(groups);
            last = isRecording ? subject.NewMatch(regexp, searcher, scan.Offsets) : default;
        }

        last.Recorded();
        return results;
    }
}
