using RubyRegex.Engine.Matching;

namespace RubyRegex.Api;

/// <summary>Ruby's <c>scan</c>.</summary>
internal static class Collector
{
    public static List<TText?[]> Scan<TUnit, TText>(Regexp regexp, Subject<TUnit> subject, Outlet outlet = default)
        where TText : class
    {
        var results = new List<TText?[]>();
        Scan(regexp, subject, outlet, results, block: null);
        return results;
    }

    /// <summary>Adds the groups of each match to a list, or hands them to a block, whose time does not count against the timeout.</summary>
    public static void Scan<TUnit, TText>(
        Regexp regexp, Subject<TUnit> subject, Outlet outlet, List<TText?[]>? results, Action<TText?[]>? block)
        where TText : class
    {
        RequireScannable(regexp, subject);
        int firstGroup = regexp.Shape.HasGroups ? 1 : 0;
        int groupCount = regexp.Shape.GroupCount - firstGroup;
        var last = new LastOfScan<TUnit>(outlet);
        var scan = MatchScan<TUnit>.Open(regexp, subject, Wanted.Groups);
        try
        {
            for (CopyMeter copies = scan.NewMeter(regexp, subject); scan.MoveNext();)
            {
                ReadOnlySpan<int> offsets = scan.Offsets.Slice(2 * firstGroup);
                var groups = new TText?[groupCount];
                for (int i = 0; i < groups.Length; i++)
                {
                    copies.Add(offsets[(2 * i) + 1] - offsets[2 * i]);
                    groups[i] = offsets[2 * i] < 0 ? null : subject.Slice(offsets[2 * i], offsets[(2 * i) + 1]).As<TText>();
                }

                last.Keep(regexp, in scan);
                results?.Add(groups);
                if (block is not null)
                {
                    last.Record(regexp, subject);
                    long stoppedAt = scan.StopClock();
                    block(groups);
                    scan.RestartClock(stoppedAt);

                    // The deadline has moved, and what a block gets is not piled up.
                    copies = scan.NewMeter(regexp, subject);
                }
            }

            last.Record(regexp, subject);
        }
        finally
        {
            scan.Close();
        }
    }

    /// <summary>Unlike <c>gsub</c>, <c>scan</c> refuses a broken subject even for a needle.</summary>
    public static void RequireScannable<TUnit>(Regexp regexp, Subject<TUnit> subject)
    {
        regexp.Needle?.RequireValid();
        _ = subject.Bytes is null ? null : EncodingRules.RequireValid(subject.Bytes);
    }
}
