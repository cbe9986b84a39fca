using System.Runtime.CompilerServices;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Api;

/// <summary>Ruby's <c>sub</c> and <c>gsub</c>. When nothing is replaced, the result is the subject.</summary>
internal static class Substitution
{
    // A template can make far more text than the searches read, so the clock is also read after so many units of output.
    private const int UnitsPerClockCheck = 1 << 20;

    public static Subject<TUnit> First<TUnit>(Regexp regexp, Subject<TUnit> subject, Replacement<TUnit> replacement) =>
        TryFirst(regexp, subject, replacement, default) is { IsNone: false } result ? result : subject.AsResult();

    /// <summary>The same, but with no result if nothing is replaced.</summary>
    public static Subject<TUnit> TryFirst<TUnit>(Regexp regexp, Subject<TUnit> subject, Replacement<TUnit> replacement, Outlet outlet)
    {
        var scan = MatchScan<TUnit>.Open(regexp, subject, WantedFor(replacement, outlet));
        try
        {
            bool found = scan.FindOnly();
            outlet.LastMatch?.Value = found ? scan.NewMatch(regexp, subject).As<object>() : null;
            CopyMeter copies = found ? scan.NewMeter(regexp, subject) : default;
            Subject<TUnit> value = found ? replacement.Evaluate(regexp, subject, in scan, ref copies) : default;
            return value.IsNone ? default : Splice(subject, scan.Offsets[0], scan.Offsets[1], value, outlet);
        }
        finally
        {
            scan.Close();
        }
    }

    public static Subject<TUnit> All<TUnit>(
        Regexp regexp, Subject<TUnit> subject, Replacement<TUnit> replacement, int limit, out int count, int startIndex = 0,
        SearchOptions options = SearchOptions.None) =>
        TryAll(regexp, subject, replacement, limit, out count, startIndex, options, default) is { IsNone: false } result
            ? result
            : subject.AsResult();

    /// <inheritdoc cref="TryFirst"/>
    public static Subject<TUnit> TryAll<TUnit>(
        Regexp regexp, Subject<TUnit> subject, Replacement<TUnit> replacement, int limit, out int count, int startIndex,
        SearchOptions options, Outlet outlet)
    {
        int start = SpanFinder.StartAt(subject.View, startIndex);
        var scan = MatchScan<TUnit>.Open(regexp, subject, WantedFor(replacement, outlet), start, options);
        try
        {
            limit = limit < 0 ? int.MaxValue : limit;
            if (limit > 0 && scan.MoveNext(limit))
            {
                return ReplaceFound(regexp, subject, replacement, ref scan, limit, outlet, out count);
            }

            outlet.LastMatch?.Value = null;
            count = 0;
            return default;
        }
        finally
        {
            scan.Close();
        }
    }

    private static Wanted WantedFor<TUnit>(Replacement<TUnit> replacement, Outlet outlet) =>
        replacement.NeedsCaptures || outlet.LastMatch is not null ? Wanted.Groups : Wanted.Bounds;

    private static Subject<TUnit> Splice<TUnit>(Subject<TUnit> subject, int start, int end, Subject<TUnit> value, Outlet outlet)
    {
        if (subject.Bytes is { } bytes)
        {
            RubyEncoding encoding = EncodingRules.OfSub(bytes, start, end, value.Bytes!);
            return new(outlet.Give(encoding, bytes.Bytes.Slice(0, start), value.Bytes!.Bytes, bytes.Bytes.Slice(end)));
        }

        ReadOnlySpan<char> text = Units<TUnit, char>.Of(subject.Units);
        return new(Spans.Concat(text.Slice(0, start), value.As<string>(), text.Slice(end)));
    }

    /// <summary>Goes on from the first match. A subject without one never pays for the builder.</summary>
    private static Subject<TUnit> ReplaceFound<TUnit>(
        Regexp regexp, Subject<TUnit> subject, Replacement<TUnit> replacement, ref MatchScan<TUnit> scan, int limit, Outlet outlet,
        out int count)
    {
        // The loop is apart, since the runtime does not optimise one by its profile in a method that allocates on the stack.
        var builder = new TextBuilder<TUnit>(stackalloc char[TextBuilder<TUnit>.StackChars], subject.Encoding);
        builder.Reserve(subject.Length);
        count = AppendAll(regexp, subject, replacement, scan, limit, outlet, ref builder);
        Subject<TUnit> result = builder.Finish(outlet);
        return count > 0 ? result : default;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int AppendAll<TUnit>(
        Regexp regexp, Subject<TUnit> subject, Replacement<TUnit> replacement, scoped MatchScan<TUnit> scan, int limit, Outlet outlet,
        scoped ref TextBuilder<TUnit> builder)
    {
        ReadOnlySpan<TUnit> text = subject.Units;

        // Ruby builds each value before it appends anything, which shows only when the encodings differ.
        Template<TUnit>? direct = replacement is Template<TUnit> template && template.Text.Encoding == subject.Encoding ? template : null;
        var last = new LastOfScan<TUnit>(outlet);
        int copied = 0, made = 0, checkedLength = 0;
        CopyMeter copies = scan.NewMeter(regexp, subject);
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
                scan.CheckDeadline();
                checkedLength = builder.Length;
            }

            last.Keep(regexp, in scan);
            if (end > start)
            {
                scan.ResumeAt(end);
            }
        }
        while (made != limit && !replacement.Stops && scan.MoveNext(limit - made));

        builder.Append(text.Slice(copied), subject.Encoding);
        last.Record(regexp, subject);
        return made;
    }
}
