using System.Runtime.CompilerServices;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>What takes the place of a match: a <see cref="Template{TUnit}"/>, a block's result, or an entry of a table.</summary>
internal abstract class Replacement<TUnit>(bool needsCaptures)
{
    public bool NeedsCaptures { get; } = needsCaptures;

    /// <summary>The text for the searcher's last match, or <see langword="null"/> to leave the match as it is.</summary>
    public abstract object? Evaluate(Regexp regexp, Subject<TUnit> subject, Searcher<TUnit> searcher, ref CopyMeter copies);
}

/// <summary>The replacements that are not templates.</summary>
internal static class Replacement
{
    public static Replacement<char> Of(Func<MatchData, string?> evaluator) => new Block<char, MatchData>(Require.NotNull(evaluator));

    public static Replacement<byte> Of(Func<ByteMatchData, ByteString?> evaluator) =>
        new Block<byte, ByteMatchData>(Require.NotNull(evaluator));

    public static Replacement<char> Of(IReadOnlyDictionary<string, string> table) => new Table<char, string>(Require.NotNull(table));

    public static Replacement<byte> Of(IReadOnlyDictionary<ByteString, ByteString> table) =>
        new Table<byte, ByteString>(Require.NotNull(table));

    private sealed class Block<TUnit, TMatch>(Func<TMatch, object?> evaluator) : Replacement<TUnit>(needsCaptures: true)
        where TMatch : class
    {
        public override object? Evaluate(Regexp regexp, Subject<TUnit> subject, Searcher<TUnit> searcher, ref CopyMeter copies)
        {
            object? value = evaluator(Unsafe.As<TMatch>(LastMatchScope.Record(subject.NewMatch(regexp, searcher)))!);
            searcher.Budget.CheckDeadline();
            return value;
        }
    }

    private sealed class Table<TUnit, TText>(IReadOnlyDictionary<TText, TText> table) : Replacement<TUnit>(needsCaptures: false)
        where TText : class
    {
        public override object Evaluate(Regexp regexp, Subject<TUnit> subject, Searcher<TUnit> searcher, ref CopyMeter copies)
        {
            ReadOnlySpan<int> offsets = searcher.Offsets;
            table.TryGetValue(Unsafe.As<TText>(subject.Slice(offsets[0], offsets[1])), out TText? value);
            return value ?? subject.Slice(0, 0);
        }
    }
}
