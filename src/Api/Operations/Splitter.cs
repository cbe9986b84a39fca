using System.Runtime.CompilerServices;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>Ruby's <c>split</c>.</summary>
internal static class Splitter
{
    // Enough for the fields of a line without going to the pool.
    private const int StackFields = 64;

    private const int FieldsBetweenChecks = 1024;

    public static TText[] Split<TUnit, TText>(Regexp regexp, Subject<TUnit> subject, int limit)
        where TText : class
    {
        if (limit == 1)
        {
            return subject.Length == 0 ? [] : [Unsafe.As<TText>(subject.Text)];
        }

        // The places are found first, so that the array is made once, at its final size.
        var places = new PooledList<Field>(stackalloc Field[StackFields]);
        int separators = limit > 0 ? limit - 1 : int.MaxValue;
        var copies = CopyMeter.Start(regexp.Limits, subject);
        int lastStart = IsPlain(regexp.Pattern, subject)
            ? FindPlainFields(regexp, subject, separators, ref places)
            : FindFields(regexp, subject, separators, ref places, ref copies);
        if (subject.Length > 0)
        {
            places.Add(new Field(lastStart, subject.Length));
        }

        while (limit == 0 && places.Items is [.., var last] && last.Start == last.End)
        {
            places.Count--;
        }

        var fields = new TText[places.Count];
        Span<TText> destination = fields;
        int count = 0;
        foreach (Field field in places.Items)
        {
            copies.Add(field.End - field.Start);
            destination[count++] = Unsafe.As<TText>(subject.Slice(field.Start, field.End));
        }

        places.Release();
        return fields;
    }

    /// <summary>
    /// Ruby splits at an empty source, and at one space, without its regexp engine: flags and a fixed encoding do not count.
    /// </summary>
    private static bool IsPlain<TUnit>(ParsedPattern pattern, Subject<TUnit> subject) =>
        pattern.Source.Length <= 1 && pattern.Syntax.IsRuby &&
        (pattern.Source.Length == 0 || (pattern.Source.Read(0).Code == ' ' && subject.View.IsAsciiCompatible));

    /// <summary>Adds the fields that end at a space, or at each character, and returns where the last field starts.</summary>
    private static int FindPlainFields<TUnit>(Regexp regexp, Subject<TUnit> subject, int separatorsLeft, ref PooledList<Field> fields)
    {
        if (subject.Text is ByteString bytes)
        {
            EncodingRules.RequireValid(bytes);
        }

        Deadline deadline = regexp.Limits.Deadline;
        deadline.Cancellation.ThrowIfCancellationRequested();
        bool atSpaces = regexp.Pattern.Source.Length > 0;
        TextView<TUnit> text = subject.View;
        int start = 0;
        for (; separatorsLeft > 0 && start < text.Length; separatorsLeft--)
        {
            int end = atSpaces ? text.IndexOf(' ', start) : text.After(start);
            if (end < 0)
            {
                break;
            }

            if (fields.Count % FieldsBetweenChecks == FieldsBetweenChecks - 1)
            {
                deadline.Check();
            }

            fields.Add(new Field(start, end));
            start = atSpaces ? end + 1 : end;
        }

        return start;
    }

    /// <summary>Adds the fields that end at a match, each with that match's captures, and returns where the last field starts.</summary>
    private static int FindFields<TUnit>(
        Regexp regexp, Subject<TUnit> subject, int separatorsLeft, ref PooledList<Field> fields, ref CopyMeter copies)
    {
        TextView<TUnit> text = subject.View;
        int groupCount = regexp.Pattern.GroupCount;
        int fieldStart = 0;
        int start = 0;
        using Searcher<TUnit> searcher = subject.Rent(regexp);
        while (separatorsLeft > 0 && start <= text.Length && searcher.Scan(text.Units, start, groupCount > 1))
        {
            ReadOnlySpan<int> offsets = searcher.Offsets;
            if (offsets[0] == fieldStart && offsets[1] == fieldStart && start == fieldStart)
            {
                // An empty separator cannot end an empty field.
                start = text.After(start);
                continue;
            }

            if (offsets[0] < fieldStart)
            {
                Require.ThrowNegativeSize();
            }

            fields.Add(new Field(fieldStart, offsets[0]));
            fieldStart = start = offsets[1];
            separatorsLeft--;
            for (int group = 1; group < groupCount; group++)
            {
                if (offsets[2 * group] >= 0)
                {
                    copies.Add(0);
                    fields.Add(new Field(offsets[2 * group], offsets[(2 * group) + 1]));
                }
            }
        }

        LastMatchScope.Record(null);
        return fieldStart;
    }

    private readonly record struct Field(int Start, int End);
}
