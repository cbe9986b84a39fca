using System.Runtime.CompilerServices;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Scanning;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>Ruby's <c>sub</c> and <c>gsub</c>. When nothing is replaced, the result is the subject itself.</summary>
internal static class Substitution
{
    // A template can make far more text than the searches read, so the clock is also read after so many units of output.
    private const int UnitsPerClockCheck = 1 << 20;

    public static Subject<TUnit> First<TUnit>(Regexp regexp, Subject<TUnit> subject, Replacement<TUnit> replacement)
    {
        bool isRecording = LastMatchScope.IsRecording;
        using Searcher<TUnit> searcher = subject.Rent(regexp);
        var scan = new MatchScan<TUnit>(searcher, subject.Units, WantedFor(replacement));
        bool found = searcher.Find(subject.Units, new(0, subject.Length, WantedFor(replacement)));
        CopyMeter copies = found ? CopyMeter.For(searcher, subject) : default;
        Subject<TUnit> value = found ? replacement.Evaluate(regexp, subject, in scan, ref copies) : default;
        Finder.Result(regexp, subject, searcher, found && isRecording);
        if (value.IsNone)
        {
            return subject;
        }

        ReadOnlySpan<int> offsets = searcher.Offsets;
        if (typeof(TUnit) != typeof(char))
        {
            return new(EncodingRules.Splice(subject.Bytes!, offsets[0], offsets[1], value.Bytes!));
        }

        ReadOnlySpan<char> text = Units<TUnit, char>.Of(subject.Units);
        return new(Spans.Concat(text.Slice(0, offsets[0]), value.As<string>(), text.Slice(offsets[1])));
    }

    public static Subject<TUnit> All<TUnit>(
        Regexp regexp, Subject<TUnit> subject, Replacement<TUnit> replacement, int limit, out int count, int startIndex = 0,
        SearchOptions options = SearchOptions.None)
    {
        int start = SpanFinder.StartAt(subject.View, startIndex);
        using Searcher<TUnit> searcher = subject.Rent(regexp);
        var scan = new MatchScan<TUnit>(searcher, subject.Units, WantedFor(replacement), start, options);
        limit = limit < 0 ? int.MaxValue : limit;
        if (limit > 0 && scan.MoveNext(limit))
        {
            return ReplaceFound(regexp, subject, replacement, ref scan, limit, out count);
        }

        LastMatchScope.Record(null);
        count = 0;
        return subject;
    }

    private static Wanted WantedFor<TUnit>(Replacement<TUnit> replacement) =>
        replacement.NeedsCaptures || LastMatchScope.IsRecording ? Wanted.Groups : Wanted.Bounds;

    /// <summary>Goes on from the first match. A subject without one never pays for the builder.</summary>
    private static Subject<TUnit> ReplaceFound<TUnit>(
        Regexp regexp, Subject<TUnit> subject, Replacement<TUnit> replacement, ref MatchScan<TUnit> scan, int limit, out int count)
    {
        // The loop is apart, since the runtime does not optimise one by its profile in a method that allocates on the stack.
        var builder = new TextBuilder<TUnit>(stackalloc char[TextBuilder<TUnit>.StackChars], subject.Encoding);
        builder.Reserve(subject.Length);
        count = AppendAll(regexp, subject, replacement, scan, limit, ref builder);
        Subject<TUnit> result = builder.Finish();
        return count > 0 ? result : subject;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int AppendAll<TUnit>(
        Regexp regexp, Subject<TUnit> subject, Replacement<TUnit> replacement, scoped MatchScan<TUnit> scan, int limit,
        scoped ref TextBuilder<TUnit> builder)
    {
        ReadOnlySpan<TUnit> text = subject.Units;

        // Ruby builds each value before it appends anything, which shows only when the encodings differ.
        Template<TUnit>? direct = replacement is Template<TUnit> template && template.Text.Encoding == subject.Encoding ? template : null;
        bool isRecording = LastMatchScope.IsRecording;
        Found<TUnit> last = default;
        int copied = 0, made = 0, checkedLength = 0;
        var copies = CopyMeter.For(scan.Searcher, subject);
        do
        {
            ReadOnlySpan<int> offsets = scan.Offsets;
            (int start, int end) = (offsets[0], offsets[1]);
            Subject<TUnit> value = direct is null ? replacement.Evaluate(regexp, subject, in scan, ref copies) : default;
            if (start < scan.Origin)
            {
                Require.ThrowNegativeSize();
            }

            if (direct is not null || !value.IsNone)
            {
                builder.Append(text.Slice(copied, start - copied), subject.Encoding);
                if (direct is not null)
                {
                    direct.AppendTo(ref builder, subject, offsets, ref copies);
                }
                else
                {
                    builder.Append(value);
                }

                copied = end;
                made++;
            }

            if (builder.Length - checkedLength > UnitsPerClockCheck)
            {
                scan.Searcher.Budget.CheckDeadline();
                checkedLength = builder.Length;
            }

            last = isRecording ? subject.NewMatch(regexp, scan.Searcher, offsets) : default;
            if (end > start)
            {
                scan.ResumeAt(end);
            }
        }
        while (made != limit && !replacement.Stops && scan.MoveNext(limit - made));

        builder.Append(text.Slice(copied), subject.Encoding);
        last.Recorded();
        return made;
    }
}
