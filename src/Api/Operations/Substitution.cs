using RubyRegex.Engine.Scanning;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>Ruby's <c>sub</c> and <c>gsub</c>. When nothing is replaced, the result is the subject itself.</summary>
internal static class Substitution
{
    // A template can make far more text than the searches read, so the clock is also read after so many units of output.
    private const int UnitsPerClockCheck = 1 << 20;

    public static object First<TUnit>(Regexp regexp, Subject<TUnit> subject, Replacement<TUnit> replacement)
    {
        bool isRecording = LastMatchScope.IsRecording;
        using Searcher<TUnit> searcher = subject.Rent(regexp);
        bool found = searcher.Search(subject.Units, 0, regexp.Pattern.HasGroups && (replacement.NeedsCaptures || isRecording));
        CopyMeter copies = found ? CopyMeter.For(searcher, subject) : default;
        object? value = found ? replacement.Evaluate(regexp, subject, searcher, ref copies) : null;
        LastMatchScope.Record(found && isRecording ? subject.NewMatch(regexp, searcher) : null);
        if (value is null)
        {
            return subject.Text;
        }

        ReadOnlySpan<int> offsets = searcher.Offsets;
        if (typeof(TUnit) != typeof(char))
        {
            return EncodingRules.Splice((ByteString)subject.Text, offsets[0], offsets[1], (ByteString)value);
        }

        ReadOnlySpan<char> text = Units<TUnit, char>.Of(subject.Units);
        return Spans.Concat(text.Slice(0, offsets[0]), (string)value, text.Slice(offsets[1]));
    }

    public static object All<TUnit>(Regexp regexp, Subject<TUnit> subject, Replacement<TUnit> replacement, int limit, out int count)
    {
        count = 0;
        bool captures = regexp.Pattern.HasGroups && (replacement.NeedsCaptures || LastMatchScope.IsRecording);
        using Searcher<TUnit> searcher = subject.Rent(regexp);
        if (limit != 0 && searcher.Scan(subject.Units, 0, captures))
        {
            return ReplaceFound(regexp, subject, replacement, searcher, captures, limit, out count);
        }

        LastMatchScope.Record(null);
        return subject.Text;
    }

    /// <summary>Goes on from the first match. A subject without one never pays for the builder.</summary>
    private static object ReplaceFound<TUnit>(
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
        object? last = null;
        int copied = 0;
        int next = 0;
        int made = 0;
        int checkedLength = 0;
        var copies = CopyMeter.For(searcher, subject);
        do
        {
            ReadOnlySpan<int> offsets = searcher.Offsets;
            (int start, int end) = (offsets[0], offsets[1]);
            object? value = direct is null ? replacement.Evaluate(regexp, subject, searcher, ref copies) : null;
            if (start < next)
            {
                Require.ThrowNegativeSize();
            }

            if (direct is not null || value is not null)
            {
                builder.Append(text.Units.Slice(copied, start - copied), subject.Encoding);
                if (direct is not null)
                {
                    direct.AppendTo(ref builder, subject, offsets.Slice(0, offsetCount), ref copies);
                }
                else
                {
                    builder.Append(new Subject<TUnit>(value!));
                }

                copied = end;
                made++;
            }

            if (builder.Length - checkedLength > UnitsPerClockCheck)
            {
                searcher.Budget.CheckDeadline();
                checkedLength = builder.Length;
            }

            last = isRecording ? subject.NewMatch(regexp, searcher) : null;
            next = end > start ? end : text.After(end);
        }
        while (made != limit && next <= text.Length && searcher.Scan(text.Units, next, captures));

        builder.Append(text.Units.Slice(copied), subject.Encoding);
        object result = builder.Finish();
        LastMatchScope.Record(last);
        count = made;
        return made > 0 ? result : subject.Text;
    }
}
