namespace RubyRegex.Api;

/// <summary>What takes the place of a match: a <see cref="Template{TUnit}"/>, a block's result, or an entry of a table.</summary>
internal abstract class Replacement<TUnit>(bool needsCaptures)
{
    public bool NeedsCaptures { get; } = needsCaptures;

    /// <summary>Whether the match that was last evaluated is to be the last.</summary>
    public bool Stops { get; protected set; }

    /// <summary>The text for the current match, or none to leave the match as it is.</summary>
    public abstract Subject<TUnit> Evaluate(Regexp regexp, Subject<TUnit> subject, in MatchScan<TUnit> scan, ref CopyMeter copies);
}

/// <summary>The replacements that are not templates. They run the caller's code, whose time does not count against the timeout.</summary>
internal static class Replacement
{
    public static Replacement<char> Of(Func<MatchData, string?> evaluator) =>
        new Block<char, MatchData>(Require.NotNull(evaluator), default);

    public static Replacement<byte> Of(Func<ByteMatchData, ByteString?> evaluator, Outlet outlet = default) =>
        new Block<byte, ByteMatchData>(Require.NotNull(evaluator), outlet);

    public static Replacement<char> Of(MatchReplacer<MatchData, string> replacer) =>
        new StoppingBlock<char, MatchData, string>(Require.NotNull(replacer));

    public static Replacement<byte> Of(MatchReplacer<ByteMatchData, ByteString> replacer) =>
        new StoppingBlock<byte, ByteMatchData, ByteString>(Require.NotNull(replacer));

    public static Replacement<char> Of(IReadOnlyDictionary<string, string> table) => new Table<char, string>(Require.NotNull(table));

    public static Replacement<byte> Of(IReadOnlyDictionary<ByteString, ByteString> table) =>
        new Table<byte, ByteString>(Require.NotNull(table));

    private sealed class Block<TUnit, TMatch>(Func<TMatch, object?> evaluator, Outlet outlet) : Replacement<TUnit>(needsCaptures: true)
        where TMatch : class
    {
        public override Subject<TUnit> Evaluate(Regexp regexp, Subject<TUnit> subject, in MatchScan<TUnit> scan, ref CopyMeter copies)
        {
            TMatch match = scan.NewMatch(regexp, subject).Recorded(outlet).As<TMatch>()!;
            long stoppedAt = scan.StopClock();
            var value = new Subject<TUnit>(evaluator(match));
            scan.RestartClock(stoppedAt);
            return value;
        }
    }

    private sealed class StoppingBlock<TUnit, TMatch, TText>(MatchReplacer<TMatch, TText> replacer)
        : Replacement<TUnit>(needsCaptures: true)
        where TMatch : MatchData<TText>
        where TText : class
    {
        public override Subject<TUnit> Evaluate(Regexp regexp, Subject<TUnit> subject, in MatchScan<TUnit> scan, ref CopyMeter copies)
        {
            bool stop = false;
            TMatch match = scan.NewMatch(regexp, subject).Recorded().As<TMatch>()!;
            long stoppedAt = scan.StopClock();
            var value = new Subject<TUnit>(replacer(match, ref stop));
            Stops = stop;
            scan.RestartClock(stoppedAt);
            return value;
        }
    }

    private sealed class Table<TUnit, TText>(IReadOnlyDictionary<TText, TText> table) : Replacement<TUnit>(needsCaptures: false)
        where TText : class
    {
        public override Subject<TUnit> Evaluate(Regexp regexp, Subject<TUnit> subject, in MatchScan<TUnit> scan, ref CopyMeter copies)
        {
            ReadOnlySpan<int> offsets = scan.Offsets;
            TText key = subject.Slice(offsets[0], offsets[1]).As<TText>();
            long stoppedAt = scan.StopClock();
            table.TryGetValue(key, out TText? value);
            scan.RestartClock(stoppedAt);
            return value is null ? subject.Slice(0, 0) : new(value);
        }
    }
}
