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
        bool found = searcher.Search(subject.Units, 0, regexp.Pattern.HasGroups && (replacement.NeedsCaptures || isRecording));
        CopyMeter copies = found ? CopyMeter.For(searcher, subject) : default;
        Subject<TUnit> value = found ? replacement.Evaluate(regexp, subject, searcher, ref copies) : default;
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
        Regexp regexp, Subject<TUnit> subject, Replacement<TUnit> replacement, int limit, out int count)
    {
        count = 0;
        bool captures = regexp.Pattern.HasGroups && (replacement.NeedsCaptures || LastMatchScope.IsRecording);
        using Searcher<TUnit> searcher = subject.Rent(regexp);
        if (limit != 0 && searcher.Scan(subject.Units, default, captures))
        {
            return ReplaceFound(regexp, subject, replacement, searcher, captures, limit, out count);
        }

        LastMatchScope.Record(null);
        return subject;
    }

    public static Subject<TUnit> From<TUnit>(
        Regexp regexp, Subject<TUnit> subject, Replacement<TUnit> replacement, int startIndex, SearchOptions options)
    {
        int start = SpanFinder.StartAt(subject.View, startIndex);
        using Searcher<TUnit> searcher = subject.Rent(regexp).With(options);
        if (searcher.ScanFrom(subject.Units, start, regexp.Pattern.HasGroups))
        {
            return ReplaceFound(regexp, subject, replacement, searcher, regexp.Pattern.HasGroups, limit: -1, out _);
        }

        LastMatchScope.Record(null);
        return subject;
    }

    /// <summary>Goes on from the first match. A subject without one never pays for the builder.</summary>
    private static Subject<TUnit> ReplaceFound<TUnit>(
        Regexp regexp, Subject<TUnit> subject, Replacement<TUnit> replacement, Searcher<TUnit> searcher, bool captures, int limit,
        out int count)
    {
        TextView<TUnit> text = subject.View;
        var builder = new TextBuilder<TUnit>(stackalloc char[TextBuilder<TUnit>.StackChars], subject.Encoding);
        builder.Reserve(text.Length);

        // Ruby builds each value before it appends anything, which shows only when the encodings differ.
        Template<TUnit>? direct = replacement is Template<TUnit> template && template.Text.Encoding == subject.Encoding ? template : null;
        int offsetCount = captures ? 2 * regexp.Pattern.GroupCount : 2;
        bool isRecording = LastMatchScope.IsRecording;
        Found<TUnit> last = default;
        int copied = 0;
        ScanPoint next = default;
        int made = 0;
        int checkedLength = 0;
        var copies = CopyMeter.For(searcher, subject);
        do
        {
            ReadOnlySpan<int> offsets = searcher.Offsets;
            (int start, int end) = (offsets[0], offsets[1]);
            Subject<TUnit> value = direct is null ? replacement.Evaluate(regexp, subject, searcher, ref copies) : default;
            if (start < next.Index)
            {
                Require.ThrowNegativeSize();
            }

            if (direct is not null || !value.IsNone)
            {
                builder.Append(text.Units.Slice(copied, start - copied), subject.Encoding);
                if (direct is not null)
                {
                    direct.AppendTo(ref builder, subject, offsets.Slice(0, offsetCount), ref copies);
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
                searcher.Budget.CheckDeadline();
                checkedLength = builder.Length;
            }

            last = isRecording ? subject.NewMatch(regexp, searcher) : default;
            next = end > start ? new(end) : searcher.NextStart(text.Units);
        }
        while (made != limit && !replacement.Stops && next.Index <= text.Length && searcher.Scan(text.Units, next, captures));

        builder.Append(text.Units.Slice(copied), subject.Encoding);
        Subject<TUnit> result = builder.Finish();
        last.Recorded();
        count = made;
        return made > 0 ? result : subject;
    }
}
